import { type Command, Option } from 'commander';
import type { Batch } from '../../ledger/tables.js';
import { printable } from '../../system/mask.js';
import type { Chunks } from '../../text/chunks.js';
import { example, wholeNumber } from '../options.js';
import { type ConfigOption, configOption } from './options.js';
import { type Opened, withLedger } from './with-ledger.js';

interface GetOptions extends ConfigOption {
  readonly envelope?: boolean;
  readonly skipped?: boolean;
}

export function addGet(program: Command): void {
  program
    .command('get')
    .description("print a batch's data from the archive")
    .argument('<batch>', 'its number, from saigd history', wholeNumber(1))
    .addOption(configOption())
    .addOption(
      new Option('--envelope', 'include the O*N05 header and O*N95 trailer').conflicts('skipped'),
    )
    .option('--skipped', 'only the lines that `onError: skip` leaves out')
    .addHelpText(
      'after',
      example('saigd get 41 --envelope > idsa27op.dat', 'saigd get 41 --skipped > skipped.txt'),
    )
    .action(get);
}

async function get(id: number, options: GetOptions): Promise<void> {
  const { batchNumbered } = await import('../../operate/views.js');
  const { copyOut } = await import('../streams.js');
  await withLedger(options.config, async (opened) => {
    const batch = await batchNumbered(opened.ledger, id);
    await copyOut(await contentOf(opened, batch, options));
    if (batch.fault !== null)
      console.error(printable(`warning: this may be incomplete or wrong: ${batch.fault}`));
  });
}

async function contentOf(opened: Opened, batch: Batch, options: GetOptions): Promise<Chunks> {
  const { envelopedOf, handedInOf, payloadOf, skippedLinesOf } =
    await import('../../inbound/get.js');
  if (options.skipped) {
    const { loadSite } = await import('../../config/load-site.js');
    return skippedLinesOf(opened, loadSite(options.config), batch);
  }
  if (batch.file !== null) return (options.envelope ? envelopedOf : payloadOf)(opened, batch);
  if (batch.receiptFor === null) return handedInOf(opened, batch);

  const { wrapPayload } = await import('../../envelope/wrap.js');
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { addressOf, receiptOf } = await import('../../outbound/content.js');
  const { settings } = opened;
  const receipt = receiptOf({ settings, catalogue: openCatalogue(settings.layoutDirs) }, batch);
  return options.envelope ? wrapPayload(receipt, addressOf(batch)) : receipt;
}
