import path from 'node:path';
import type { Command } from 'commander';
import type { Settings } from '../../config/settings.js';
import type { Restored } from '../../operate/backup/restore.js';
import type { Outlook } from '../../operate/backup/set-aside.js';
import { actor } from '../../system/actor.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { printJson } from '../print.js';
import { Progress } from '../progress.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';

interface Options extends ReportOptions {
  readonly nextNumber?: number;
  readonly skipSeq: number;
}

export function addRestore(program: Command): void {
  program
    .command('restore')
    .description('restore a backup into an empty dataDir, with every mailbox paused')
    .argument('<dir>', 'the folder that saigd backup wrote', (dir) => path.resolve(dir))
    .addOption(configOption())
    .option('--next-number <n>', "the next batch's number (default: far ahead)", wholeNumber(1))
    .option(
      '--skip-seq <n>',
      'how many numbers to skip in each {seq} of a name',
      wholeNumber(0),
      100,
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nIt lists the batches that need your decision. If it is interrupted, run it again.',
    )
    .addHelpText('after', example('saigd restore /var/backups/saigd'))
    .action(run);
}

async function run(dir: string, { config, json, nextNumber, skipSeq }: Options): Promise<void> {
  const { loadSite } = await import('../../config/load-site.js');
  const { passesThrough } = await import('../../delivery/deliveries.js');
  const { routeOf, routingOf } = await import('../../inbound/routing-of.js');
  const { restore } = await import('../../operate/backup/restore.js');

  const site = loadSite(config);
  const { settings } = site;
  const outlook: Outlook = (batch) => ({
    isRouted: routingOf(site, batch).kind === 'routed',
    passesThrough: routeOf(site, batch)?.deliver.some(passesThrough) ?? false,
  });
  const progress = new Progress({ label: 'copying' });
  const restored = await restore(dir, {
    dataDir: settings.dataDir,
    mailboxes: settings.mailboxes.map(({ id }) => id),
    outlook,
    actor: actor(),
    nextNumber,
    skipSeq,
    onBytes: (bytes) => progress.advance(bytes),
  }).finally(() => progress.clear());

  if (restored.missing.length > 0) process.exitCode = 1;
  if (json) return printJson(restored);
  for (const line of linesOf(restored, settings)) console.log(printable(line));
}

function* linesOf(restored: Restored, { dataDir, ledger, timeZone }: Settings): Generator<string> {
  const { files, missing, nextNumber, decisions, counters, spooled } = restored;
  const taken = localTime(restored.takenAt, timeZone);
  yield `${dataDir} has the ledger of ${taken} and ${files} files. The next batch will be number ${nextNumber}.`;
  yield `Paused: ${restored.paused.join(', ')}.`;
  for (const name of missing) yield `${name} is missing from the backup.`;

  const open = [
    ...decisions.map(
      (one) => `${one.class ?? 'a'} batch ${one.batch} is ${one.state}: ${one.advice}`,
    ),
    ...spooled.map((file) => `${file}: move it one folder up, unless it was archived since`),
    ...counters.map(
      ({ counter, next }) =>
        `{seq} of ${counter} goes on at ${next}: if the log shows that number or a higher one, restore again with a larger --skip-seq`,
    ),
  ];
  yield '';
  yield open.length > 0
    ? `Compare these with the log since ${taken}:`
    : 'No batch needs a decision.';
  for (const line of open) yield `  ${line}`;
  yield '';
  yield `The ledger knows nothing of what was received or sent after ${taken}.`;
  if (ledger.type === 'postgres')
    yield 'First name a new, empty schema under `ledger`, and run `saigd migrate-ledger`.';
  yield 'Run `saigd verify`, start the daemon, and run `saigd resume`.';
}
