import path from 'node:path';
import type { Command } from 'commander';
import type { Destination } from '../../config/mailbox.js';
import { MAILBOX_ID, MESSAGE_CLASS } from '../../envelope/batch.js';
import { describeFinding } from '../../layout/findings.js';
import { UsageError } from '../../system/errors.js';
import { printable } from '../../system/mask.js';
import { type ReportOptions, actor, configOption, jsonOption } from './options.js';

interface SendOptions extends ReportOptions {
  readonly mailbox: string;
  readonly to: string;
  readonly class: string;
  readonly layout?: string;
  readonly batchId?: string;
  readonly set?: readonly string[];
}

export function addSend(program: Command): void {
  program
    .command('send')
    .description('check a file and queue it for the daemon to upload')
    .argument('<file>', 'a ready payload, NDJSON, CSV, or a wrapped batch; - is standard input')
    .addOption(configOption())
    .requiredOption('--mailbox <id>', 'your mailbox')
    .requiredOption('--to <id>', 'the destination mailbox')
    .requiredOption('--class <class>', 'the message class')
    .option('--layout <id>', 'the layout to check against, or none')
    .option('--batch-id <id>', "the envelope's batch id")
    .option('--set <field=value...>', 'a header or trailer value that NDJSON or CSV leaves out')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExample:\n  saigd send week52.csv -c saigd.yaml --mailbox TG12345 --to TG79363 --class WKPARTIN',
    )
    .action(send);
}

async function send(file: string, options: SendOptions): Promise<void> {
  const { loadSite } = await import('../../config/site.js');
  const { mailboxNamed } = await import('../../config/settings.js');
  const { openContext } = await import('../../daemon/open-context.js');
  const { Log } = await import('../../log/log.js');
  const { sendFile } = await import('../../outbound/send-file.js');
  const { findingsOf } = await import('../../pipeline/findings.js');
  const { openInput } = await import('../files/streams.js');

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

  const findings = findingsOf(batch);
  if (options.json) console.log(JSON.stringify({ batch: batch.id, state: batch.state, findings }));
  else
    for (const finding of findings)
      console.error(`${finding.severity}: ${describeFinding(finding)}`);
  if (batch.state === 'rejected') process.exitCode = 1;
}

/** A send folder for the same class and destination lends its settings. */
function destinationOf(options: SendOptions, folders: readonly Destination[]): Destination {
  const [to, messageClass] = [options.to.toUpperCase(), options.class.toUpperCase()];
  if (!MAILBOX_ID.test(to))
    throw new UsageError('--to must be TG or FT and five letters or digits');
  if (!MESSAGE_CLASS.test(messageClass))
    throw new UsageError('--class must be eight letters or digits');
  const folder = folders.find((each) => each.class === messageClass && each.to === to);
  const values = (options.set ?? []).map((pair) => {
    const [, field, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (field === undefined || value === undefined) throw new UsageError('--set takes field=value');
    return [field, value] as const;
  });
  return {
    ...folder,
    to,
    class: messageClass,
    layout: options.layout ?? folder?.layout,
    batchId: options.batchId ?? folder?.batchId,
    values: { ...folder?.values, ...Object.fromEntries(values) },
  };
}
