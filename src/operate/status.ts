import { describeDelivery } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import { isOverdue } from '../ledger/reports.js';
import { PENDING, type State } from '../ledger/states.js';
import { isoTime } from './views.js';

/** The keys are `saigd status --json`. Times are ISO 8601. */
export interface MailboxStatus {
  readonly mailbox: string;
  readonly state: 'ok' | 'new' | 'failing' | 'login-refused' | 'paused' | 'disabled' | 'removed';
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
  /** The batches that keep others to the same destination waiting. */
  readonly blocking: readonly {
    readonly batch: number;
    readonly destination: string;
    readonly reason: string | null;
  }[];
  readonly lastCommand: {
    readonly command: string;
    readonly by: string | null;
    readonly at: string | null;
  } | null;
}

export async function statusOf(
  ledger: Ledger,
  settings: { readonly mailboxes: readonly { id: string; enabled: boolean }[] },
  now: number,
): Promise<MailboxStatus[]> {
  const counts = await ledger.reports.openCounts();
  const unacknowledged = await ledger.reports.unacknowledged();
  const statuses: MailboxStatus[] = [];
  const blocking = [];
  for (const first of await ledger.due.firstOfEachLine())
    if (first.failures > 0)
      blocking.push({ first, mailbox: (await ledger.batches.get(first.batch))?.mailbox });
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
      blocking: blocking
        .filter(({ mailbox }) => mailbox === id)
        .map(({ first }) => ({
          batch: first.batch,
          destination: describeDelivery(first),
          reason: first.reason,
        })),
      lastCommand: command
        ? { command: command.step, by: command.actor, at: isoTime(command.at) }
        : null,
    });
  }
  return statuses;
}
