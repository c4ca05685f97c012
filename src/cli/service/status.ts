import type { Command } from 'commander';
import type { MailboxStatus } from '../../operate/status.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption } from '../options.js';
import { formatTable, printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

const COUNTS = ['waiting', 'pending', 'held', 'failing', 'unacknowledged'] as const;

export function addStatus(program: Command): void {
  program
    .command('status')
    .description('show how each mailbox is doing')
    .addOption(configOption())
    .addOption(jsonOption())
    .addHelpText('after', example('saigd status -c saigd.yaml'))
    .action(status);
}

async function status({ config, json }: ReportOptions): Promise<void> {
  const { nextTick } = await import('../../daemon/schedule.js');
  const { isLocked } = await import('../../ledger/data-dir.js');
  const { statusOf } = await import('../../operate/status.js');

  await withLedger(config, async ({ ledger, settings }) => {
    const { timeZone, mailboxes } = settings;
    const running = settings.ledger.type === 'sqlite' ? isLocked(settings.dataDir) : null;
    const statuses = (await statusOf(ledger, settings, Date.now())).map((status) => {
      const schedule =
        status.state !== 'paused' &&
        status.state !== 'disabled' &&
        mailboxes.find(({ id }) => id === status.mailbox)?.schedule;
      return {
        ...status,
        running,
        nextPoll: (schedule && nextTick(schedule, timeZone)?.toISOString()) || null,
      };
    });
    if (json) return printJson(statuses);

    const rows = statuses.map((each) => [
      each.mailbox,
      each.state,
      localTime(each.lastGoodPoll, timeZone),
      localTime(each.nextPoll, timeZone),
      ...COUNTS.map((count) => each[count]),
    ]);
    process.stdout.write(
      formatTable(['mailbox', 'state', 'last good poll', 'next poll', ...COUNTS], rows),
    );
    if (running === false) console.log('The daemon is not running.');
    for (const each of statuses) {
      for (const note of notesOn(each, timeZone))
        console.log(printable(`${each.mailbox}: ${note}`));
    }
  });
}

function notesOn(status: MailboxStatus, timeZone: string): string[] {
  const { state, failure, quarantined, uncertain, overdue, lastCommand } = status;
  const pausedBy = state === 'paused' && lastCommand;
  return [
    failure && `the last poll failed: ${failure}`,
    state === 'removed' &&
      `it is not in the settings, but has unfinished work; see saigd history --mailbox ${status.mailbox}`,
    ...status.blocking.map(
      ({ batch, destination, reason }) =>
        `${destination} is failing, from batch ${batch} on: ${reason}`,
    ),
    pausedBy && `paused by ${pausedBy.by} at ${localTime(pausedBy.at, timeZone)}`,
    quarantined > 0 && `${quarantined} set aside; see saigd history --state quarantined`,
    uncertain > 0 &&
      `${uncertain} may or may not have been sent; see saigd history --state uncertain`,
    overdue > 0 && `${overdue} overdue for a receipt; see saigd history --state sent`,
  ].flatMap((note) => note || []);
}
