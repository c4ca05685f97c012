import type { z } from 'zod';
import type { Output } from '../layout/decoding.js';
import type { Layout } from '../layout/layout.js';
import { describeError } from '../system/errors.js';
import type { NameFacts } from '../system/name-template.js';
import type { Folder } from './files/folder.js';

/** All that the rest of saigd knows of one `type` of delivery. */
export interface DeliveryKind<Settings> {
  schema(base: string): z.ZodType<Settings>;
  /** Whether it takes decoded records, and not the payload's bytes. */
  readonly needsLayout: boolean;
  /** Where it delivers. Deliveries of one type, place and name are one destination. The ledger keeps it. */
  place(settings: Settings): string;
  /** The folder of this host that it writes in. */
  folder?(settings: Settings): string | undefined;
  /** For `check --connect`. Changes nothing. Resolves to a line for the operator, or throws. */
  check?(settings: Settings): Promise<string>;
  /** Starts to take a batch as it is read. */
  stage?(settings: Settings, batch: BatchToDeliver, into: () => IntoFolder): Promise<Staging>;
  /** Where `stage` writes under hidden names. Without this, `seal` itself delivers. */
  readonly hiddenFiles?: HiddenFiles;
  /** Takes the place of `stage`: works on a file that holds the payload. It may run again. */
  run?(settings: Settings, input: RunInput): Promise<DeliveryOutput[]>;
}

/** These need no settings, because they must also work for a delivery that has left its route. */
export interface HiddenFiles {
  areThere(folder: Folder, outputs: readonly DeliveryOutput[]): Promise<boolean>;
  /** The first file whose name, of the site's choosing, another file has. */
  firstTaken(
    folder: Folder,
    outputs: readonly DeliveryOutput[],
    rules: NameRules,
  ): Promise<string | undefined>;
  /** Gives the files their real names. Throws `NotPublished` where it is sure how far it got. */
  publish(folder: Folder, outputs: readonly DeliveryOutput[], how: PublishOptions): Promise<void>;
  /** Removes what a row's tries before `attempt` left. */
  sweep(folder: Folder, current: RowTry): Promise<void>;
}

/** What a hidden name is made of. */
export interface RowTry extends Pick<
  BatchToDeliver,
  'ledgerId' | 'batch' | 'generation' | 'attempt'
> {
  readonly row: number;
}

export interface PublishOptions {
  /** Whether an earlier try may have renamed some. Only then does a missing one count as renamed. */
  readonly mayHaveRun: boolean;
  readonly rules: NameRules;
}

/** Who may have a name. */
export interface NameRules {
  /** Whether the file that has the name, and this stamp, may be overwritten. */
  mayReplace(output: DeliveryOutput, present: string): Promise<boolean>;
  /** Records that the name is this output's. */
  hold(output: DeliveryOutput): Promise<void>;
}

/** The reader has yet to remove another file of this name. */
export class NameTaken extends Error {
  override readonly name = 'NameTaken';

  constructor(readonly file: string) {
    super(`${file} is taken`);
  }
}

/** A rename that certainly did not happen, and what the row is to record of that. */
export class NotPublished extends Error {
  override readonly name = 'NotPublished';
  /** The file that is in the way, where waiting will help. */
  readonly taken: string | undefined;

  /** There is no `cause` where this try has only synced what an earlier one had renamed. */
  constructor(
    readonly state: 'staged' | 'publishing',
    readonly outputs: readonly DeliveryOutput[],
    cause: unknown,
  ) {
    super(describeError(cause), { cause });
    this.taken = cause instanceof NameTaken ? cause.file : undefined;
  }
}

export interface RunInput {
  /** The payload without its envelope. It is there only for the length of the run. */
  readonly file: string;
  /** The daemon's environment and the batch's facts. */
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal;
  /** Keeps a failed run's last lines of standard error. Without any, drops those that were kept. */
  readonly keepErrors: (lines?: Buffer) => Promise<void>;
}

/** The batch, as a delivery sees it. */
export interface BatchToDeliver {
  /** `<CLASS>-<ledger number>` */
  readonly name: string;
  readonly ledgerId: string;
  readonly batch: number;
  /** Above 0 for a replay, which replaces what was delivered before. */
  readonly generation: number;
  /** When this generation's delivery was first owed. */
  readonly owedSince: number;
  readonly attempt: number;
  /** Of the payload. */
  readonly sha256: string;
  readonly layout: Layout | undefined;
  readonly signal: AbortSignal;
}

/** What a delivery of files needs beside the batch. */
export interface IntoFolder {
  readonly folder: Folder;
  /** The id of the delivery's row. */
  readonly row: number;
  readonly facts: NameFacts;
  envelope(): Promise<Envelope | undefined>;
}

export interface Envelope {
  readonly header: Buffer;
  readonly trailer: Buffer;
}

/** One try at one delivery. Nothing that it does shows before `seal`. */
export interface Staging {
  /** Takes the decoded records. */
  readonly output?: Output;
  /** Takes the payload's bytes, and may use them only until it resolves. */
  copy?(bytes: Uint8Array): Promise<void>;
  /** The batch is good: makes what was written durable, and says where it is. */
  seal(): Promise<DeliveryOutput[]>;
  /** Leaves nothing behind. Never throws. */
  discard(): Promise<void>;
}

/** Stored in the ledger. */
export interface DeliveryOutput {
  readonly type: string;
  /** A file's path, a database schema, or a command line. */
  readonly target: string;
  /** The hidden name of a whole file. */
  readonly temporary?: string;
  /** The renames stopped before this file, so its absence proves nothing. */
  readonly notRenamed?: true | undefined;
  /** Of the folder that the hidden name was made in, to tell it from another at the same path. */
  readonly inode?: string;
  /** Only under a name of the site's choosing: tells this file from others that get that name. */
  readonly stamp?: string;
  /** Stands for the settings that the hidden file was written under. */
  readonly madeWith?: string;
}

/** The names that are `prefix` and the number of a try before `attempt`. */
export function ofEarlierTries(
  names: readonly string[],
  prefix: string,
  attempt: number,
): string[] {
  return names.filter(
    (name) => name.startsWith(prefix) && parseInt(name.slice(prefix.length)) < attempt,
  );
}

export function outputsOf(delivery: { readonly outputs: string | null }): DeliveryOutput[] {
  return JSON.parse(delivery.outputs ?? '[]') as DeliveryOutput[];
}

export function published({ type, target }: DeliveryOutput): DeliveryOutput {
  return { type, target };
}
