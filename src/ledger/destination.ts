import { createHash } from 'node:crypto';
import type { Batch } from './tables.js';

// These keys are stored, and name jobs. A change to them needs a migration.

/** The `type` of an outbound batch's row in `deliveries`. */
export const UPLOAD = 'upload';

/** The place is hashed because a command line can be long, and a job's name is logged. */
export function destinationOf(type: string, place: string): string {
  return `${type} ${createHash('sha256').update(place).digest('hex').slice(0, 16)}`;
}

export function uploadDestinationOf({
  mailbox,
  peer,
  messageClass,
}: Pick<Batch, 'mailbox' | 'peer' | 'messageClass'>): string {
  return `${UPLOAD} ${mailbox} ${peer} ${messageClass}`;
}

/** The mailbox that a destination's files leave through. Undefined for a delivery's destination. */
export function uploadingMailbox(destination: string): string | undefined {
  const [type, mailbox] = destination.split(' ');
  return type === UPLOAD ? mailbox : undefined;
}
