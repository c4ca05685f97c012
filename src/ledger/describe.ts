import type { Log } from '../log/log.js';
import type { Batch } from './tables.js';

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

/** A log whose every event names the batch. */
export function batchLog(log: Log, batch: Batch): Log {
  return log.with({ mailbox: batch.mailbox, class: batch.messageClass, batch: batch.id });
}
