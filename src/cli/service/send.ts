import path from 'node:path';
import type { Command } from 'commander';
import type { Destination } from '../../config/mailbox.js';
import { describeFinding } from '../../layout/findings.js';
import { printable } from '../../system/mask.js';
import {
  type AddressFlags,
  addAddressOptions,
  addressOf,
  example,
  jsonOption,
  setOption,
} from '../options.js';
import { type ReportOptions, actor, configOption } from './options.js';

interface SendOptions extends ReportOptions, AddressFlags {
  readonly mailbox: string;
  readonly layout?: string;
  readonly set?: Readonly<Record<string, string>>;
}

export function addSend(program: Command): void {
  addAddressOptions(program.command('send'))
    .description('check a file and queue it for the daemon to upload')
    .argument('<file>', 'a ready payload, NDJSON, CSV, or a wrapped batch; - is standard input')
    .addOption(configOption())
    .requiredOption('--mailbox <id>', 'your mailbox')
    .option('--layout <id>', 'the layout to check against, or none')
    .addOption(setOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      example(
        'saigd send week52.csv -c saigd.yaml --mailbox TG12345 --to TG79363 --class WKPARTIN',
      ),
    )
    .action(send);
}

async function send(file: string, options: SendOptions): Promise<void> {
  const { loadSite } = await import('../../config/load-site.js');
  const { mailboxNamed } = await import('../../config/settings.js');
  const { openContext } = await import('../../daemon/open-context.js');
  const { Log } = await import('../../log/log.js');
  const { sendFile } = await import('../../outbound/send-file.js');
  const { findingsOf } = await import('../../ledger/findings.js');
  const { openInput } = await import('../streams.js');

  const site = loadSite(options.config);
  const mailbox = mailboxNamed(site.settings, options.mailbox);
  const destination = destinationOf(options, mailbox.send);
  const log = new Log();
  if (!options.json) log.listen(({ message }) => console.log(printable(message)));

  const { fileName = 'standard input', chunks } = await openInput(file, 'reading', false);
  const handed = { name: path.basename(fileName), content: chunks, actor: actor() };
  const context = await openContext(site, log);
  const batch = await sendFile(context, mailbox, destination, handed).finally(() =>
    context.ledger.close(),
  );

  const { state, reason, duplicateOf } = batch;
  const findings = findingsOf(batch);
  if (options.json)
    console.log(JSON.stringify({ batch: batch.id, state, reason, duplicateOf, findings }));
  else
    for (const finding of findings)
      console.error(`${finding.severity}: ${describeFinding(finding)}`);
  if (state === 'rejected') process.exitCode = 1;
}

/** A send folder for the same class and destination lends its settings. */
function destinationOf(options: SendOptions, folders: readonly Destination[]): Destination {
  const { mailbox: to, messageClass } = addressOf(options);
  const folder = folders.find((each) => each.class === messageClass && each.to === to);
  return {
    ...folder,
    to,
    class: messageClass,
    layout: options.layout ?? folder?.layout,
    batchId: options.batchId ?? folder?.batchId,
    values: { ...folder?.values, ...options.set },
  };
}
