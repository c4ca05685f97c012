import type { z } from 'zod';
import type { Output } from '../layout/decoding.js';
import type { Layout } from '../layout/layout.js';
import { describeError } from '../system/errors.js';

/** All that the rest of saigd knows of one `type` of delivery. */
export interface DeliveryKind<Settings> {
  schema(base: string): z.ZodType<Settings>;
  /** Whether it takes decoded records, and not the payload's bytes. */
  readonly needsLayout: boolean;
  /** Where it delivers. Deliveries of one type and place are one destination. The ledger keeps it. */
  place(settings: Settings): string;
  /** The folder of this host that it writes in. */
  folder?(settings: Settings): string;
  /** For `check --connect`. Changes nothing. Resolves to a line for the operator, or throws. */
  check?(settings: Settings): Promise<string>;
  /** Starts to take a batch as it is read. */
  stage?(settings: Settings, batch: BatchToDeliver): Promise<Staging>;
  /** Where `stage` writes under hidden names. Without this, `seal` itself delivers. */
  readonly hiddenFiles?: HiddenFiles;
  /** Takes the place of `stage`: works on a file that holds the payload. It may run again. */
  run?(settings: Settings, input: RunInput): Promise<DeliveryOutput[]>;
}

/** These need no settings, because they must also work for a delivery that has left its route. */
export interface HiddenFiles {
  areThere(outputs: readonly DeliveryOutput[]): Promise<boolean>;
  /** Gives the files their real names. Throws `NotPublished` where it is sure how far it got. */
  publish(outputs: readonly DeliveryOutput[], how: PublishOptions): Promise<void>;
  /** Removes what a batch's tries before `attempt` left in a place. */
  sweep(
    place: string,
    current: Pick<BatchToDeliver, 'ledgerId' | 'batch' | 'attempt'>,
  ): Promise<void>;
}

export interface PublishOptions {
  /** Whether an earlier try may have renamed some. Only then does a missing one count as renamed. */
  readonly mayHaveRun: boolean;
  /** Whether a file of the same name may be overwritten, as by a replay. */
  readonly replace: boolean;
}

/** A rename that certainly did not happen. In `outputs`, those that did have no hidden name. */
export class NotPublished extends Error {
  override readonly name = 'NotPublished';

  constructor(
    readonly outputs: readonly DeliveryOutput[],
    cause: unknown,
  ) {
    super(describeError(cause));
  }
}

export interface RunInput {
  /** The payload without its envelope. It is there only for the length of the run. */
  readonly file: string;
  /** The daemon's environment and the batch's facts. */
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal;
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
  /** Of the folder that the hidden name was made in, to tell it from another at the same path. */
  readonly inode?: string;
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
