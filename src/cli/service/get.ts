import type { Command } from 'commander';
import { example, wholeNumber } from '../options.js';
import { type ConfigOption, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

export function addGet(program: Command): void {
  program
    .command('get')
    .description("write a batch's payload from the archive to standard output; no delivery runs")
    .argument('<batch>', 'its ledger number', wholeNumber(1))
    .addOption(configOption())
    .option('--skipped', 'only the lines that `onError: skip` leaves out')
    .addHelpText('after', example('saigd get 41 -c saigd.yaml --skipped > skipped.txt'))
    .action(get);
}

async function get(
  id: number,
  { config, skipped }: ConfigOption & { skipped?: boolean },
): Promise<void> {
  const { loadSite } = await import('../../config/load-site.js');
  const { payloadOf, skippedLinesOf } = await import('../../inbound/get.js');
  const { batchNumbered } = await import('../../operate/views.js');
  const { copyOut } = await import('../streams.js');

  await withLedger(config, async (stores) => {
    const batch = await batchNumbered(stores.ledger, id);
    await copyOut(
      skipped ? skippedLinesOf(stores, loadSite(config), batch) : payloadOf(stores, batch),
    );
  });
}
