import { getSystemErrorMap } from 'node:util';
import type { Settings } from '../config/settings.js';
import { describeClass } from '../layout/message-classes.js';
import type { EventName } from '../log/events.js';
import type { Entry } from '../log/log.js';
import { matchesGlob } from '../system/glob.js';
import { printable } from '../system/mask.js';
import { counted } from '../system/plural.js';

// Email and chat leave the site. A file's name, a batch id, a finding or a server's error can hold
// a person's name, which no mask can find. So only saigd's own words go out, with numbers, classes
// and mailboxes. An event that is not listed here goes out as its name.

/** Their messages quote nothing else. */
const OWN_WORDS: readonly EventName[] = [
  'daemon.started',
  'daemon.stopping',
  'daemon.stopped',
  'settings.reloaded',
  'listener.started',
  'archive.purged',
  'password.expiring',
  'mailbox.missing',
  'job.recovered',
  'job.lost',
  'notify.failed',
  'notify.trial',
  'condition.ended',
  'poll.finished',
  'class.waiting',
  'class.late',
  'set.late',
  'set.complete',
  'batch.held',
  'batch.quarantined',
  'batch.delivered',
  'batch.passed',
  'batch.sent',
  'batch.acknowledged',
  'batch.refused',
  'response.rejections',
  'receipt.overdue',
];

type Words = (batch: string, entry: Entry) => string;

const WORDS: Partial<Record<EventName, Words>> = {
  'batch.rejected': (batch, { errors = 1, line, field }) => {
    const place = [line && `line ${String(line)}`, field].filter(Boolean).join(', ');
    return `${batch} is rejected: ${counted(Number(errors), 'error')}${place && `, ${errors === 1 ? '' : 'the first '}at ${place}`}`;
  },
  'batch.findings': (batch, { warnings = 0, skipped = 0 }) =>
    `${batch} has ${counted(Number(warnings), 'warning')}, and ${counted(Number(skipped), 'record is', 'records are')} left out`,
  'batch.duplicate': (batch) => `${batch} came before, and is not delivered again`,
  'archive.damaged': (batch) => `${batch} is held: its file in the archive is missing or damaged`,
  'delivery.failed': (batch, entry) =>
    `${batch} cannot be ${entry.destination ? `delivered to ${String(entry.destination)}` : 'checked'}${causeOf(entry)}`,
  'delivery.waiting': (batch) => `${batch} waits until the reader has removed an earlier file`,
  'delivery.stalled': (batch, { destination }) =>
    `${batch} has waited a day for the reader of ${String(destination)} to remove an earlier file`,
  'send.queued': (batch) => `${batch} is queued to be sent`,
  'send.rejected': (batch) => `${batch} failed its check, and is not sent`,
  'send.duplicate': (batch) => `${batch} was handed in before, and is not sent`,
  'send.failed': (_, entry) => `a send folder cannot be read${causeOf(entry)}`,
  'upload.failed': (batch, entry) => `${batch} cannot be uploaded${causeOf(entry)}`,
  'batch.uncertain': (batch) => `${batch} may or may not have been sent`,
  'receipt.sent': (_, { status, receiptFor }) =>
    `receipt ${String(status)} for batch ${String(receiptFor)} is sent`,
  'receipt.unmatched': (batch) => `${batch} is a receipt that no sent batch waits for`,
  'receipt.ambiguous': (batch) => `${batch} is a receipt that several sent batches wait for`,
  'poll.failed': (_, entry) => `the mailbox cannot be polled${causeOf(entry)}`,
  'login.refused': () => 'the log-in was refused, and is not tried again',
  'login.blocked': () => 'no log-in is tried, because the last was refused',
  'file.archived': () => 'a file is archived',
  'file.left': () => 'a file is left in the mailbox',
  'file.failed': (_, entry) => `a file cannot be taken${causeOf(entry)}`,
  'file.unremoved': (_, entry) => `a file cannot be removed${causeOf(entry)}`,
  'job.failed': (_, entry) => `some of saigd's own work has failed${causeOf(entry)}`,
  'settings.refused': () => 'the new settings have a mistake, so the old ones stay',
};

const KNOWN_CAUSES =
  /exited with code \d{1,3}\b|killed at its time limit|could not be started|host key|timed out|log-in was refused|minFreeMegabytes/;

/** What an entry says, in words that may leave the site. */
export function publicMessage(entry: Entry): string {
  const { event, message, batch, batches, more } = entry;
  if (more || OWN_WORDS.includes(event)) return printable(message);
  const subject = batchIn(entry);
  const words =
    WORDS[event]?.(subject, entry) ?? `${batch ? `${subject}: ` : ''}${event}; see the log`;
  return printable(batches ? `${words} (one of ${String(batches)} such batches)` : words);
}

/** `IDSA27OP batch 41` */
export function batchIn(entry: Entry): string {
  return [entry.class, 'batch', entry.batch].filter(Boolean).join(' ');
}

/** A file with no envelope has its class from its name, so `jrobinso.txt` is of class JROBINSO. */
export function isStrangeClass(name: string, { mailboxes }: Settings): boolean {
  if (describeClass(name)) return false;
  return !mailboxes
    .flatMap(({ routes, send }) => [...routes, ...send].flatMap((each) => each.class ?? []))
    .some((pattern) => /[^*?]/.test(pattern) && matchesGlob(pattern, name));
}

export function withoutStrangeClass(entry: Entry, settings: Settings): Entry {
  const name = entry.class;
  if (typeof name !== 'string' || !(entry.batch ?? entry.file)) return entry;
  if (!isStrangeClass(name, settings)) return entry;
  return { ...entry, class: undefined, message: withoutClass(entry.message, name) };
}

export function withoutClass(message: string, name: string): string {
  const shorter = message.replaceAll(`class ${name}`, 'its class').replaceAll(`${name} `, '');
  return shorter.replaceAll(name, 'its class');
}

/** ` (permission denied, EACCES)`, or nothing for a cause that saigd has no words of its own for. */
export function causeOf({ message }: Pick<Entry, 'message'>): string {
  const words = new Set(message.match(/\bE[A-Z_]+\b/g));
  const system = [...getSystemErrorMap().values()].find(([code]) => words.has(code));
  const cause = system ? `${system[1]}, ${system[0]}` : KNOWN_CAUSES.exec(message)?.[0];
  return cause ? ` (${cause})` : '';
}
