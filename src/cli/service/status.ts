import type { Command } from 'commander';
import { unsaidFix } from '../../operate/fixes.js';
import type { MailboxStatus } from '../../operate/status.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption } from '../options.js';
import { formatTable, printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

const WIDTH = 80;
const INDENT = '  ';

export function addStatus(program: Command): void {
  program
    .command('status')
    .description('show how each mailbox is doing, and what needs attention')
    .addOption(configOption())
    .addOption(jsonOption())
    .option('--check', 'exit 1 if anything needs attention, or the daemon has stopped')
    .addHelpText('after', example('saigd status -c saigd.yaml'))
    .action(status);
}

async function status({ config, json, check }: ReportOptions & { check?: boolean }): Promise<void> {
  const { pollingStatusOf } = await import('../../daemon/polling-status.js');
  const { isLocked } = await import('../../ledger/data-dir.js');

  await withLedger(config, async ({ ledger, settings }) => {
    const { timeZone } = settings;
    const running = settings.ledger.type === 'sqlite' ? isLocked(settings.dataDir) : null;
    const statuses = await pollingStatusOf(ledger, settings, { now: Date.now(), running });
    if (check && statuses.some(({ needsAttention }) => needsAttention)) process.exitCode = 1;
    if (json) return printJson(statuses);

    const rows = statuses.map((each) => [
      each.mailbox,
      each.needsAttention && ['ok', 'new'].includes(each.state) ? 'attention' : each.state,
      toTheMinute(each.lastGoodPoll, timeZone),
      toTheMinute(each.nextPoll, timeZone),
      each.waiting,
      each.pending,
    ]);
    const headings = ['mailbox', 'state', 'last good poll', 'next poll', 'waiting', 'pending'];
    process.stdout.write(formatTable(headings, rows));
    if (running === false) console.log('The daemon is not running.');
    for (const note of new Set(statuses.flatMap((each) => notesOn(each, timeZone))))
      console.log(`\n${note}`);
  });
}

function notesOn(status: MailboxStatus, timeZone: string): string[] {
  const { mailbox, state, attention, unacknowledged, lastCommand } = status;
  const pausedBy = state === 'paused' && lastCommand;
  const remarks = [
    pausedBy && `paused by ${pausedBy.by} at ${localTime(pausedBy.at, timeZone)}`,
    ...status.waitingForName
      .filter(
        ({ batch }) =>
          !attention.some((each) => each.batch === batch && each.event === 'delivery.stalled'),
      )
      .map(({ batch, reason }) => `batch ${batch} ${reason}`),
    unacknowledged > 0 && `${unacknowledged} sent and not yet acknowledged`,
  ].flatMap((remark) => remark || []);
  return [
    ...attention.map((each) =>
      [
        wrapped(`${each.mailbox ?? 'notify'}: ${each.message}`, ''),
        wrapped(unsaidFix(each) ?? '', INDENT),
      ]
        .filter(Boolean)
        .join('\n'),
    ),
    ...remarks.map((remark) => wrapped(`${mailbox}: ${remark}`, '')),
  ];
}

/** Breaks lines between words, and never inside a command, which is there to be copied. */
function wrapped(text: string, firstIndent: string): string {
  const room = WIDTH - INDENT.length;
  const words = new RegExp(`\`[^\`]{1,${room - 3}}\`\\S?|\\S{1,${room}}`, 'gu');
  const lines: string[] = [];
  for (const word of printable(text).match(words) ?? []) {
    const last = lines.at(-1);
    if (last && last.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push((last ? INDENT : firstIndent) + word);
  }
  return lines.join('\n');
}

function toTheMinute(iso: string | null, timeZone: string): string | null {
  return iso && String(localTime(iso, timeZone)).slice(0, -3);
}
