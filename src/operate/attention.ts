import { describeBatch, describeDelivery } from '../ledger/describe.js';
import { UPLOAD } from '../ledger/destination.js';
import type { Ledger } from '../ledger/ledger.js';
import { expiringPasswords } from '../ledger/passwords.js';
import { type OpenCount, isOverdue, overdueMessage } from '../ledger/reports.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import type { EventName } from '../log/events.js';
import { type Entry, type Fields, entryOf } from '../log/log.js';
import { DAY_MS } from '../system/durations.js';
import { counted } from '../system/plural.js';
import { backOffSeconds } from '../tries/limits.js';
import { entryOfStep } from './step-events.js';

/** A rejection that no one answers needs attention for this long. */
const REJECTION_MS = 7 * DAY_MS;
/** A file may wait this long for its name to come free. */
const STALLED_MS = DAY_MS;
/** Other channels hear of a failing one after so many tries in a row. */
const CHANNEL_FAILURES = 5;
/** A message that failed for good needs attention for this long. */
const LOSS_MS = DAY_MS;

const STOPPED: readonly EventName[] = [
  'batch.held',
  'archive.damaged',
  'batch.quarantined',
  'batch.uncertain',
];

/** Something that needs attention. */
export interface Condition {
  /** The same for as long as it lasts. */
  readonly key: string;
  /** With `batches` where it stands for several alike. */
  readonly entry: Entry;
  /** It shows in status, but no notification says that it began or ended. */
  readonly quiet?: boolean;
}

export interface KnownMailboxes {
  readonly mailboxes: readonly { id: string; enabled: boolean }[];
  readonly timeZone?: string;
}

/** Everything that needs attention, from the ledger alone. Status and the notifications both ask here. */
export async function needingAttention(
  ledger: Ledger,
  settings: KnownMailboxes,
  now: number,
): Promise<Condition[]> {
  const open = await ledger.reports.openCounts();
  return [
    ...(await ofMailboxes(ledger, settings)),
    ...missingMailboxes(open, settings).map((entry) => keyed(entry, entry.mailbox)),
    ...(await ofFailures(ledger, open, now)),
    ...(await ofStoppedBatches(ledger)),
    ...(await ofRejections(ledger, now)),
    ...(await ledger.reports.unacknowledged())
      .filter((batch) => isOverdue(batch, now))
      .map((batch) => {
        const fields = { fileId: batch.fileId, to: batch.peer };
        const entry = aboutBatch('receipt.overdue', batch, overdueMessage(batch), fields);
        return keyed(entry, batch.id, batch.generation);
      }),
    ...(await expiringPasswords(ledger, settings, now)).map((entry) => keyed(entry, entry.mailbox)),
    ...(await ofChannels(ledger, now)),
  ];
}

export function conditionKey(event: EventName, ...subject: Fields[string][]): string {
  return [event, ...subject].join(' ').trim();
}

/** The key of the condition that a batch's step begins or joins, if any. */
export function stoppedKeyOf(entry: Entry): string | undefined {
  return STOPPED.includes(entry.event)
    ? conditionKey(entry.event, entry.mailbox, entry.class)
    : undefined;
}

/** The mailboxes that have left the settings, and still have work. */
export function missingMailboxes(open: readonly OpenCount[], settings: KnownMailboxes): Entry[] {
  const ids = [...new Set(open.map((row) => row.mailbox))];
  return ids
    .filter((mailbox) => !settings.mailboxes.some(({ id }) => id === mailbox))
    .map((mailbox) => {
      const batches = open.reduce(
        (sum, row) => sum + (row.mailbox === mailbox ? row.batches : 0),
        0,
      );
      const message = `${mailbox} is not in the settings, but has ${counted(batches, 'unfinished batch', 'unfinished batches')}`;
      return entryOf('mailbox.missing', message, { mailbox, batches });
    });
}

async function ofMailboxes(ledger: Ledger, settings: KnownMailboxes): Promise<Condition[]> {
  const found = [...(await ledger.conditions.found())].map(([key, entry]) => ({ key, entry }));
  const conditions: Condition[] = [...found];
  for (const { id: mailbox, refusedCredentials, pollFailure } of await ledger.mailboxes.all()) {
    const has = (...events: EventName[]): boolean =>
      conditions.some(({ entry }) => entry.mailbox === mailbox && events.includes(entry.event));
    // An upload or `saigd check` can be refused too.
    if (refusedCredentials && !has('login.refused')) {
      const message = 'the log-in was refused, and is not tried again';
      conditions.push(keyed(entryOf('login.refused', message, { mailbox }), mailbox));
    }
    // A poll records its failure a moment before its complaints, which say more and are the news.
    if (pollFailure && !has('poll.failed', 'login.refused', 'file.failed'))
      conditions.push({ ...keyed(entryOf('poll.failed', pollFailure, { mailbox })), quiet: true });
  }
  return conditions.filter(({ entry }) =>
    settings.mailboxes.some(({ id, enabled }) => id === entry.mailbox && enabled),
  );
}

/** A destination is one condition, however many batches wait for it and however often it is tried. */
async function ofFailures(
  ledger: Ledger,
  open: readonly OpenCount[],
  now: number,
): Promise<Condition[]> {
  const conditions: Condition[] = [];
  for (const first of await ledger.due.firstOfEachLine()) {
    const isStalled = first.waitingSince !== null && now - first.waitingSince >= STALLED_MS;
    if (first.failures === 0 && !isStalled) continue;
    const entry = aboutLine(first, (await ledger.batches.get(first.batch))!);
    conditions.push(keyed(entry, first.destination));
  }
  for (const { mailbox, state, failing } of open) {
    const id =
      state === 'received' && failing && (await ledger.conditions.firstFailingCheck(mailbox));
    if (!id || conditions.some(({ entry }) => entry.batch === id)) continue;
    const batch = (await ledger.batches.get(id))!;
    const message = `${describeBatch(batch)} cannot be checked: ${batch.reason}`;
    conditions.push(keyed(aboutBatch('delivery.failed', batch, message), 'check', mailbox));
  }
  return conditions;
}

async function ofStoppedBatches(ledger: Ledger): Promise<Condition[]> {
  const conditions: Condition[] = [];
  for (const { id, batches } of await ledger.conditions.stopped()) {
    const batch = (await ledger.batches.get(id))!;
    const step = { step: batch.state, detail: batch.reason, at: batch.changedAt };
    // On PostgreSQL the batch may have moved on since it was counted.
    const entry = await entryOfStep(ledger, batch, step, (event) => STOPPED.includes(event));
    if (entry) conditions.push({ key: stoppedKeyOf(entry)!, entry: standingFor(batches, entry) });
  }
  return conditions;
}

/** Each is told when it happens, from its step. */
async function ofRejections(ledger: Ledger, now: number): Promise<Condition[]> {
  const conditions: Condition[] = [];
  for (const { id, batches } of await ledger.conditions.rejections(now - REJECTION_MS)) {
    const step = await ledger.reports.step(id);
    const entry = await entryOfStep(ledger, (await ledger.batches.get(step.batch!))!, step);
    if (entry) conditions.push({ ...keyed(standingFor(batches, entry), id), quiet: true });
  }
  return conditions;
}

async function ofChannels({ channels }: Ledger, now: number): Promise<Condition[]> {
  return (await channels.all()).flatMap(({ id, name, reason, failures, loss, lostAt }) => {
    const hasLost = loss !== null && Math.abs(now - lostAt) < LOSS_MS;
    if (reason === null && !hasLost) return [];
    const message = reason
      ? `${name} cannot be notified, and is tried again: ${reason}`
      : `${name} missed a message in the last day, which is not sent again: ${loss}`;
    const entry = entryOf('notify.failed', message, { channel: name });
    return { ...keyed(entry, id), quiet: !hasLost && failures < CHANNEL_FAILURES };
  });
}

/** About the first delivery that waits for a destination, where it fails or has stalled. */
function aboutLine(first: Delivery, batch: Batch): Entry {
  const destination = describeDelivery(first);
  if (first.failures === 0) {
    const message = `${describeBatch(batch)} has been ready for over a day, and still ${first.reason}`;
    return aboutBatch('delivery.stalled', batch, message, { destination });
  }
  const message = `${destination} is failing, from ${describeBatch(batch)} on: ${first.reason}`;
  const fields = { destination, retrySeconds: backOffSeconds(first.failures - 1) };
  return first.type === UPLOAD
    ? aboutBatch('upload.failed', batch, message, { ...fields, to: batch.peer })
    : aboutBatch('delivery.failed', batch, message, fields);
}

function aboutBatch(event: EventName, batch: Batch, message: string, fields?: Fields): Entry {
  const { mailbox, messageClass, id } = batch;
  return entryOf(event, message, { mailbox, class: messageClass, batch: id, ...fields });
}

function standingFor(batches: number, entry: Entry): Entry {
  if (batches === 1) return entry;
  return { ...entry, batches, message: `${entry.message} (one of ${batches} such batches)` };
}

function keyed(entry: Entry, ...subject: Fields[string][]): Condition {
  return { key: conditionKey(entry.event, ...subject), entry };
}
