import { type Command, Option } from 'commander';
import { STATES, type State } from '../../ledger/states.js';
import type { ListedBatch } from '../../operate/views.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { formatNotedTable } from '../print.js';
import { type FilterOptions, addFilterOptions, filterOf } from './batch-filter.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

const TABLE_ROWS = 50;

interface HistoryOptions extends ReportOptions, FilterOptions {
  readonly state?: State;
  readonly limit?: number;
}

export function addHistory(program: Command): void {
  const command = program
    .command('history')
    .description('list batches, oldest first')
    .addOption(configOption());
  addFilterOptions(command)
    .addOption(new Option('--state <state>', 'only this state').choices(STATES))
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
  const { historyOf } = await import('../../operate/views.js');
  const { writeOut } = await import('../streams.js');

  await withLedger(options.config, async ({ ledger, settings: { timeZone } }) => {
    const limit = options.limit ?? (options.json ? undefined : TABLE_ROWS);
    const filter = { ...filterOf(options, timeZone), state: options.state, limit };
    const batches = historyOf(ledger, filter);

    if (options.json) {
      let separator = '';
      await writeOut('[');
      for await (const view of batches) {
        await writeOut(`${separator}\n${JSON.stringify(view)}`);
        separator = ',';
      }
      return writeOut('\n]\n');
    }

    const views: ListedBatch[] = [];
    for await (const view of batches) views.push(view);
    if (views.length === 0) return console.log('No batches.');
    const headings = ['batch', 'time', 'mailbox', 'way', 'class', 'state', 'records', 'file'];
    const rows = views.map((view) => ({
      cells: [
        view.batch,
        localTime(view.created, timeZone),
        view.mailbox,
        view.direction,
        view.class,
        view.state,
        view.records,
      ],
      notes: notesOn(view),
    }));
    await writeOut(formatNotedTable(headings, rows));
    if (views.length === limit) console.log(`These are the latest ${limit}; --limit shows more.`);
  });
}

function notesOn({ file, reason, receiptFor, receiptStatus, batchId }: ListedBatch): string[] {
  const receipt = receiptFor !== null && `receipt ${receiptStatus} for batch ${receiptFor}`;
  const cause = reason?.startsWith(`${file}: `) ? reason.slice(`${file}: `.length) : reason;
  return [file, receipt, batchId && `batch id ${batchId}`, cause].flatMap((note) => note || []);
}
