import { type Command, Option } from 'commander';
import { STATES, type State } from '../../ledger/states.js';
import type { BatchView } from '../../operate/views.js';
import { DAY_MS } from '../../system/durations.js';
import { UsageError } from '../../system/errors.js';
import { momentOf } from '../../system/time-zone.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { formatTable } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

const TABLE_ROWS = 50;

interface HistoryOptions extends ReportOptions {
  readonly mailbox?: string;
  readonly class?: string;
  readonly state?: State;
  readonly direction?: 'in' | 'out';
  readonly since?: string;
  readonly until?: string;
  readonly limit?: number;
}

export function addHistory(program: Command): void {
  program
    .command('history')
    .description('list batches, oldest first')
    .addOption(configOption())
    .option('--mailbox <id>', 'only this mailbox')
    .option('--class <class>', 'only this message class, or a glob such as "IDSA*"')
    .addOption(new Option('--state <state>', 'only this state').choices(STATES))
    .addOption(
      new Option('--direction <direction>', 'only received or only sent').choices(['in', 'out']),
    )
    .option('--since <date>', "from this day on, as 2026-03-01, in the settings' time zone")
    .option('--until <date>', 'up to and including this day')
    .option(
      '--limit <n>',
      `only the latest so many (a table shows ${TABLE_ROWS}, --json all)`,
      wholeNumber(1),
    )
    .addOption(jsonOption())
    .addHelpText('after', example('saigd history -c saigd.yaml --class "IDSA*" --since 2026-03-01'))
    .action(history);
}

async function history(options: HistoryOptions): Promise<void> {
  const { viewOf } = await import('../../operate/views.js');
  const { writeOut } = await import('../streams.js');

  await withLedger(options.config, async ({ ledger, settings: { timeZone } }) => {
    const limit = options.limit ?? (options.json ? undefined : TABLE_ROWS);
    const batches = ledger.reports.history({
      ...options,
      mailbox: options.mailbox?.toUpperCase(),
      messageClass: options.class,
      since:
        options.since === undefined
          ? undefined
          : momentOf(dayOf(options.since, '--since'), timeZone),
      until:
        options.until === undefined
          ? undefined
          : momentOf(dayOf(options.until, '--until') + DAY_MS, timeZone),
      limit,
    });

    if (options.json) {
      let separator = '';
      await writeOut('[');
      for await (const batch of batches) {
        await writeOut(`${separator}\n${JSON.stringify(viewOf(batch))}`);
        separator = ',';
      }
      return writeOut('\n]\n');
    }

    const views: BatchView[] = [];
    for await (const batch of batches) views.push(viewOf(batch));
    if (views.length === 0) return console.log('No batches.');
    const headings = ['batch', 'time', 'mailbox', 'way', 'class', 'state', 'records', 'note'];
    const rows = views.map((view) => [
      view.batch,
      localTime(view.created, timeZone),
      view.mailbox,
      view.direction,
      view.class,
      view.state,
      view.records,
      noteOn(view),
    ]);
    await writeOut(formatTable(headings, rows));
    if (views.length === limit) console.log(`These are the latest ${limit}; --limit shows more.`);
  });
}

function noteOn({ reason, receiptFor, receiptStatus, batchId }: BatchView): string {
  const receipt = receiptFor !== null && `receipt ${receiptStatus} for batch ${receiptFor}`;
  return [receipt, batchId && `batch id ${batchId}`, reason].filter(Boolean).join('; ');
}

function dayOf(date: string, flag: string): number {
  const day = Date.parse(`${date}T00:00Z`);
  if (!Number.isNaN(day) && new Date(day).toISOString().startsWith(`${date}T`)) return day;
  throw new UsageError(`${flag} must be a date such as 2026-03-01`);
}
