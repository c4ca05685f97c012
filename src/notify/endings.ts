import type { EventName } from '../log/events.js';
import { type Entry, entryOf } from '../log/log.js';
import { batchIn, publicMessage } from './wording.js';

// An end may also come of a cancelled batch or changed settings, so none claims a success.
const ENDS: Partial<Record<EventName, (batch: string, entry: Entry) => string>> = {
  'batch.held': (batch) => `${batch} is no longer held, nor is any like it`,
  'archive.damaged': (batch) => `${batch} is no longer held for its damaged file`,
  'batch.quarantined': (batch) => `${batch} is no longer set aside, nor is any like it`,
  'batch.uncertain': (batch) => `${batch} is no longer in doubt, nor is any like it`,
  'delivery.failed': (_, { destination }) =>
    `${destination ? `deliveries to ${String(destination)}` : 'checks of batches'} no longer fail`,
  'delivery.stalled': (batch) => `${batch} no longer waits for an earlier file to be removed`,
  'upload.failed': (_, entry) => `uploads to ${String(entry.to)} no longer fail`,
  'receipt.overdue': (batch) => `the answer to ${batch} is no longer overdue`,
  'poll.failed': () => 'polls no longer fail',
  'login.refused': () => 'the log-in is no longer refused',
  'file.failed': () => 'no file fails to be taken any longer',
  'send.failed': () => 'the send folders no longer fail',
  'class.waiting': (_, entry) => `${String(entry.class)} is no longer left in the mailbox`,
  'class.late': (_, entry) => `${String(entry.class)} is no longer late`,
  'mailbox.missing': () => 'no batch waits any longer for this mailbox to be in the settings',
  'notify.failed': (_, { channel }) => `${String(channel)} no longer fails`,
};

/** The `condition.ended` of what `began` told. Its words may leave the site. */
export function endOf(began: Entry): Entry {
  const words =
    ENDS[began.event]?.(batchIn(began), began) ?? `no longer reported: ${publicMessage(began)}`;
  return { ...began, ...entryOf('condition.ended', words, { ended: began.event }) };
}
