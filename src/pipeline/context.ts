import type { Mailbox } from '../config/mailbox.js';
import type { Site } from '../config/site.js';
import type { DeliveryOutput } from '../delivery/delivery.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Batch } from '../ledger/tables.js';
import type { Log } from '../log/log.js';
import type { Archive } from './archive.js';
import type { Sessions } from './sessions.js';

/** What a step works with. It keeps the settings that it started with through a reload. */
export interface Context extends Site {
  readonly ledger: Ledger;
  readonly archive: Archive;
  readonly sessions: Sessions;
  readonly log: Log;
  readonly now: () => number;
  /** Asks the step to stop at the next safe point. */
  readonly signal: AbortSignal;
  /** Says that the ledger holds new work. */
  readonly wake: () => void;
}

/** Undefined where the settings no longer have the mailbox, or have turned it off. */
export function enabledMailbox({ settings }: Site, id: string): Mailbox | undefined {
  return settings.mailboxes.find((mailbox) => mailbox.id === id && mailbox.enabled);
}

export function batchLog(log: Log, batch: Batch): Log {
  return log.with({ mailbox: batch.mailbox, class: batch.messageClass, batch: batch.id });
}

/** `NSLCDROP batch 41` */
export function describeBatch({ messageClass, id }: Batch): string {
  return messageClass === null ? `batch ${id}` : `${messageClass} batch ${id}`;
}

/** `NSLCDROP-41`: how a batch's files are named. */
export function nameOf({ messageClass, id }: Batch): string {
  return `${messageClass}-${id}`;
}

/** `NSLCDROP-41`, and after each replay or resend `NSLCDROP-41-1` and so on. */
export function generationNameOf(batch: Batch): string {
  return batch.generation === 0 ? nameOf(batch) : `${nameOf(batch)}-${batch.generation}`;
}

export function outputsOf(batch: Batch): DeliveryOutput[] {
  return JSON.parse(batch.outputs ?? '[]') as DeliveryOutput[];
}
