import type { Log } from '../log/log.js';
import { UPLOAD } from './destination.js';
import type { Batch, Delivery } from './tables.js';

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

/** `csv /srv/isirs`. A command's arguments are left out, since this may be logged. */
export function describeDelivery({ type, place, destination }: Delivery): string {
  if (type === UPLOAD) return destination;
  return `${type} ${place && withoutArguments(place)}`;
}

/** A command's place is its whole command line, as JSON. */
export function withoutArguments(place: string): string {
  return place.startsWith('[') ? (JSON.parse(place) as string[])[0]! : place;
}
