import { describeDelivery } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import { isOverdue } from '../ledger/reports.js';
import { PENDING, type State } from '../ledger/states.js';
import type { Delivery } from '../ledger/tables.js';
import type { EventName } from '../log/events.js';
import type { Entry } from '../log/log.js';
import { type KnownMailboxes, needingAttention } from './attention.js';
import { fixFor } from './fixes.js';
import { isoTime } from './views.js';

/** One thing that needs attention. With no mailbox, it is the whole site's. */
export interface Attention {
  /** `poll.missed` is never logged, since it says that the daemon is not at work. */
  readonly event: EventName | 'poll.missed';
  readonly mailbox: string | null;
  readonly class: string | null;
  readonly batch: number | null;
  readonly message: string;
  readonly fix: string | null;
}

interface FirstInLine {
  readonly batch: number;
  readonly destination: string;
  readonly reason: string | null;
}

/** The keys are `saigd status --json`. Times are ISO 8601. */
export interface MailboxStatus {
  readonly mailbox: string;
  /** How its polls go. A mailbox that is `ok` may still need attention. */
  readonly state: 'ok' | 'new' | 'failing' | 'login-refused' | 'paused' | 'disabled' | 'removed';
  readonly needsAttention: boolean;
  readonly attention: readonly Attention[];
  /** Why the last poll failed. */
  readonly failure: string | null;
  readonly lastPoll: string | null;
  readonly lastGoodPoll: string | null;
  /** Files, or under TDClient classes, that the last poll left in the mailbox. */
  readonly waiting: number;
  /** Batches on their way in or out. */
  readonly pending: number;
  /** Those of the pending whose last try failed. */
  readonly failing: number;
  readonly held: number;
  readonly quarantined: number;
  readonly uncertain: number;
  readonly unacknowledged: number;
  readonly overdue: number;
  /** Batches that were lately rejected, here or by the other side, and still need attention. */
  readonly rejected: number;
  /** Classes and sets. */
  readonly late: number;
  /** The failing batches that keep others to the same destination waiting. */
  readonly blocking: readonly FirstInLine[];
  /** The batches that wait until a reader has removed the file that has their name. */
  readonly waitingForName: readonly FirstInLine[];
  readonly lastCommand: {
    readonly command: string;
    readonly by: string | null;
    readonly at: string | null;
  } | null;
}

/** `reword` may change what each thing that needs attention says. */
export async function statusOf(
  ledger: Ledger,
  settings: KnownMailboxes,
  now: number,
  reword: (entry: Entry) => Entry = (entry) => entry,
): Promise<MailboxStatus[]> {
  const counts = await ledger.reports.openCounts();
  const unacknowledged = await ledger.reports.unacknowledged();
  const entries = (await needingAttention(ledger, settings, now)).map(({ entry }) => entry);
  const statuses: MailboxStatus[] = [];
  const stuck: { first: Delivery; mailbox: string | undefined }[] = [];
  for (const first of await ledger.due.firstOfEachLine())
    if (first.failures > 0 || first.waitingSince !== null)
      stuck.push({ first, mailbox: (await ledger.batches.get(first.batch))?.mailbox });
  const removed = [...new Set([...counts, ...unacknowledged].map(({ mailbox }) => mailbox))].filter(
    (mailbox) => !settings.mailboxes.some(({ id }) => id === mailbox),
  );
  for (const { id, enabled } of [
    ...settings.mailboxes,
    ...removed.map((id) => ({ id, enabled: false })),
  ]) {
    const known = await ledger.mailboxes.get(id);
    const command = await ledger.reports.lastCommand(id);
    const sent = unacknowledged.filter(({ mailbox }) => mailbox === id);
    const count = (states: readonly State[], column: 'batches' | 'failing' = 'batches'): number =>
      counts
        .filter((row) => row.mailbox === id && states.includes(row.state))
        .reduce((sum, row) => sum + row[column], 0);
    const firsts = stuck.filter(({ mailbox }) => mailbox === id).map(({ first }) => first);
    const own = entries.filter(({ mailbox = id }) => mailbox === id);
    const total = (events: readonly EventName[]): number =>
      own
        .filter(({ event }) => events.includes(event))
        .reduce((sum, { batches = 1 }) => sum + Number(batches), 0);
    const conditions = [
      ['removed', removed.includes(id)],
      ['disabled', !enabled],
      ['paused', known?.paused],
      ['login-refused', known?.refusedCredentials],
      ['failing', known?.pollFailure],
      ['new', !known?.lastPollAt],
    ] as const;
    statuses.push({
      mailbox: id,
      state: conditions.find(([, holds]) => holds)?.[0] ?? 'ok',
      needsAttention: own.length > 0,
      attention: own.map(reword).map(attentionOf),
      failure: known?.pollFailure ?? null,
      lastPoll: isoTime(known?.lastPollAt),
      lastGoodPoll: isoTime(known?.lastGoodPollAt),
      waiting: known?.waiting ?? 0,
      pending: count(PENDING),
      failing: count(PENDING, 'failing'),
      held: count(['held']),
      quarantined: count(['quarantined']),
      uncertain: count(['uncertain']),
      unacknowledged: sent.length,
      overdue: sent.filter((batch) => isOverdue(batch, now)).length,
      rejected: total(['batch.rejected', 'send.rejected', 'batch.refused', 'response.rejections']),
      late: total(['class.late', 'set.late']),
      blocking: firsts.filter(({ failures }) => failures > 0).map(firstInLineOf),
      waitingForName: firsts.filter(({ failures }) => failures === 0).map(firstInLineOf),
      lastCommand: command
        ? { command: command.step, by: command.actor, at: isoTime(command.at) }
        : null,
    });
  }
  return statuses;
}

function firstInLineOf(first: Delivery): FirstInLine {
  return { batch: first.batch, destination: describeDelivery(first), reason: first.reason };
}

function attentionOf(entry: Entry): Attention {
  return {
    event: entry.event,
    mailbox: (entry.mailbox as string | undefined) ?? null,
    class: (entry.class as string | undefined) ?? null,
    batch: (entry.batch as number | undefined) ?? null,
    message: entry.message,
    fix: fixFor(entry) ?? null,
  };
}
