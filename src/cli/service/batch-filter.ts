import { type Command, Option } from 'commander';
import type { HistoryFilter } from '../../ledger/reports.js';
import { DAY_MS } from '../../system/durations.js';
import { UsageError } from '../../system/errors.js';
import { momentOf } from '../../system/time-zone.js';

export interface FilterOptions {
  readonly mailbox?: string;
  readonly class?: string;
  readonly direction?: 'in' | 'out';
  readonly since?: string;
  readonly until?: string;
}

/** The flags with which `history` and `find` choose batches. */
export function addFilterOptions(command: Command): Command {
  command
    .option('--mailbox <id>', 'only this mailbox')
    .option('--class <class>', 'only this message class, or a pattern such as "IDSA*"')
    .addOption(
      new Option('--direction <direction>', 'only received or only sent').choices(['in', 'out']),
    );
  return addDateOptions(command);
}

export function addDateOptions(command: Command): Command {
  return command
    .option('--since <date>', "from this day on, as 2026-03-01, in the settings' time zone")
    .option('--until <date>', 'up to and including this day');
}

export function filterOf(options: FilterOptions, timeZone: string): HistoryFilter {
  const { since, until } = options;
  return {
    mailbox: options.mailbox?.toUpperCase(),
    messageClass: options.class,
    direction: options.direction,
    since: since === undefined ? undefined : momentOf(dayOf(since, '--since'), timeZone),
    until: until === undefined ? undefined : momentOf(dayOf(until, '--until') + DAY_MS, timeZone),
  };
}

function dayOf(date: string, flag: string): number {
  const day = Date.parse(`${date}T00:00Z`);
  if (!Number.isNaN(day) && new Date(day).toISOString().startsWith(`${date}T`)) return day;
  throw new UsageError(`${flag} must be a date such as 2026-03-01`);
}
