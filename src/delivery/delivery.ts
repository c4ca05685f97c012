import type { z } from 'zod';
import type { Output } from '../layout/decoding.js';
import type { Layout } from '../layout/layout.js';

/** All that the rest of saigd knows of one `type` of delivery. */
export interface DeliveryKind<Settings> {
  schema(base: string): z.ZodType<Settings>;
  /** Whether it takes decoded records, and not the payload's bytes. */
  readonly needsLayout: boolean;
  /** The folder of this host that it writes in. */
  folder?(settings: Settings): string;
  /** For `check --connect`. Changes nothing. Resolves to a line for the operator, or throws. */
  check?(settings: Settings): Promise<string>;
  /** Starts to take a batch as it is read. */
  stage?(settings: Settings, batch: BatchToDeliver): Promise<Staging>;
}

/** The batch, as a delivery sees it. */
export interface BatchToDeliver {
  /** `<CLASS>-<ledger number>` */
  readonly name: string;
  readonly ledgerId: string;
  readonly batch: number;
  /** Above 0 for a replay, which replaces what was delivered before. */
  readonly generation: number;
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
  /** The hidden name of a whole file. Once recorded, its absence proves the rename. */
  readonly temporary?: string;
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

export function outputsOf(batch: { readonly outputs: string | null }): DeliveryOutput[] {
  return JSON.parse(batch.outputs ?? '[]') as DeliveryOutput[];
}
