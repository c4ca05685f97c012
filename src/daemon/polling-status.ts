import type { BasicSettings } from '../config/basic-settings.js';
import type { Ledger } from '../ledger/ledger.js';
import { RUNS_AS_DAEMON } from '../ledger/notices.js';
import { ALL_MAILBOXES } from '../ledger/steps.js';
import type { Entry } from '../log/log.js';
import { type Attention, type MailboxStatus, statusOf } from '../operate/status.js';
import { DAY_MS, HOUR_MS } from '../system/durations.js';
import { nextTick, ticksBetween } from './schedule.js';

/** A poll is on record only once it has ended, and one of a large file takes long. */
const LONGEST_POLL_HOURS = 2;
const LOOK_BACK_MS = 62 * DAY_MS;

export interface PollingStatus extends MailboxStatus {
  /** Null where other hosts may run it. */
  readonly running: boolean | null;
  readonly nextPoll: string | null;
}

interface Options {
  readonly now: number;
  readonly running: boolean | null;
  readonly reword?: (entry: Entry) => Entry;
}

/** Each mailbox's status, with its next poll, and with whether the daemon still polls it. */
export async function pollingStatusOf(
  ledger: Ledger,
  { mailboxes, timeZone }: Pick<BasicSettings, 'mailboxes' | 'timeZone'>,
  { now, running, reword }: Options,
): Promise<PollingStatus[]> {
  // Where cron or a timer starts `run --once`, no daemon is missed and `schedule` means nothing.
  const wantsDaemon = (await ledger.notices.givenAt(RUNS_AS_DAEMON)) !== undefined;
  // A reload may turn a mailbox on or change its schedule, and does not poll it at once.
  const settingsChangedAt = (await ledger.reports.lastCommand(ALL_MAILBOXES, 'settings'))?.at ?? 0;
  const earliest = Math.max(settingsChangedAt, now - LOOK_BACK_MS);
  const schedules = new Set(mailboxes.flatMap(({ schedule }) => schedule ?? []));
  const nextPolls = new Map([...schedules].map((each) => [each, nextTick(each, timeZone)]));

  return (await statusOf(ledger, { mailboxes, timeZone }, now, reword)).map((status) => {
    const { mailbox, state } = status;
    const isPolled = !['paused', 'disabled', 'removed'].includes(state);
    const schedule = isPolled && mailboxes.find(({ id }) => id === mailbox)?.schedule;
    const attention = [...status.attention];
    if (wantsDaemon && isPolled && running === false) attention.unshift(stopped(mailbox));
    else if (wantsDaemon && schedule && hasMissedPoll(status, schedule, timeZone, earliest, now))
      attention.unshift(missed(mailbox));
    return {
      ...status,
      needsAttention: attention.length > 0,
      attention,
      running,
      nextPoll: (schedule && nextPolls.get(schedule)?.toISOString()) || null,
    };
  });
}

function hasMissedPoll(
  { lastPoll, lastCommand }: MailboxStatus,
  schedule: string,
  timeZone: string,
  earliest: number,
  now: number,
): boolean {
  if (lastPoll === null) return false;
  const resumed = lastCommand?.command === 'resume' ? Date.parse(lastCommand.at!) : 0;
  const from = Math.max(Date.parse(lastPoll), resumed, earliest);
  const to = now - LONGEST_POLL_HOURS * HOUR_MS;
  return from < to && ticksBetween(schedule, timeZone, from, to);
}

function stopped(mailbox: string): Attention {
  return notPolled(
    mailbox,
    'it is not polled, because the daemon has stopped',
    'Run `sudo systemctl start saigd`. If it stops again, `saigd check` or the log says why.',
  );
}

function missed(mailbox: string): Attention {
  return notPolled(
    mailbox,
    `a poll was due over ${LONGEST_POLL_HOURS} hours ago, and none has ended since`,
    '`systemctl status saigd` shows whether the daemon runs. If it does, the log shows what it is doing.',
  );
}

function notPolled(mailbox: string, message: string, fix: string): Attention {
  return { event: 'poll.missed', mailbox, class: null, batch: null, message, fix };
}
