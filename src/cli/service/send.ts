import path from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { SendOptions } from '../../config/mailbox.js';
import { actor } from '../../system/actor.js';
import { UsageError } from '../../system/errors.js';
import { printable } from '../../system/mask.js';
import { nameTemplateProblem } from '../../system/name-template.js';
import { type AddressFlags, addressOf, example, jsonOption, setOption } from '../options.js';
import { type ReportOptions, configOption } from './options.js';

interface SendFlags extends ReportOptions, Partial<AddressFlags> {
  readonly mailbox: string;
  readonly layout?: string;
  readonly schema?: string;
  readonly name?: string;
  readonly set?: Readonly<Record<string, string>>;
}

export function addSend(program: Command): void {
  program
    .command('send')
    .description('check a file, and give it to the daemon to send')
    .argument('<file>', "a file in ED's format, or CSV or NDJSON; - is standard input")
    .addOption(configOption())
    .requiredOption('--mailbox <id>', 'your mailbox')
    .option('--to <mailbox>', "the destination, such as TG71900 (default: each envelope's)")
    .option('--class <class>', "the message class (default: each envelope's)")
    .option('--batch-id <id>', "the envelope's batch id")
    .option('--layout <id>', 'the layout to check against, or none')
    .option('--schema <file>', 'an XML Schema (XSD) to check against too')
    .option('--name <template>', "the file's name in the outbox", nameTemplate)
    .addOption(setOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      example(
        'saigd send awards.xml --mailbox TG12345 --to TG71900 --class COMRECIN',
        'saigd send wrapped.dat -c saigd.yaml --mailbox TG12345',
      ),
    )
    .action(send);
}

function nameTemplate(text: string): string {
  const problem = nameTemplateProblem(text, { sending: true });
  if (problem) throw new InvalidArgumentError(`It ${problem}.`);
  return text;
}

async function send(file: string, flags: SendFlags): Promise<void> {
  const { loadSite } = await import('../../config/load-site.js');
  const { mailboxNamed } = await import('../../config/settings.js');
  const { openContext } = await import('../../daemon/open-context.js');
  const { Log } = await import('../../log/log.js');
  const { findingLines, isAtFault } = await import('../../outbound/new-batches.js');
  const { sendFile } = await import('../../outbound/send-file.js');
  const { findingsOf } = await import('../../ledger/findings.js');
  const { openInput } = await import('../streams.js');

  const options = optionsOf(flags);
  const site = loadSite(flags.config);
  const mailbox = mailboxNamed(site.settings, flags.mailbox);
  const log = new Log();
  if (!flags.json) log.listen(({ message }) => console.log(printable(message)));

  const { fileName = 'standard input', chunks } = await openInput(file, 'reading', false);
  const handed = { name: path.basename(fileName), content: chunks, actor: actor() };
  const context = await openContext(site, log);
  const all = await sendFile(context, mailbox, options, handed).finally(() =>
    context.ledger.close(),
  );

  if (all.some(isAtFault)) process.exitCode = 1;
  if (!flags.json) return findingLines(all).forEach((line) => console.error(printable(line)));
  const batches = all.map((batch) => {
    const { id, peer: to, messageClass, state, reason, duplicateOf } = batch;
    return {
      batch: id,
      to,
      class: messageClass,
      state,
      reason,
      duplicateOf,
      findings: findingsOf(batch),
    };
  });
  // The keys at the top are those of the batch that tells most of what became of the file.
  const chief = batches[all.findIndex((batch) => isAtFault(batch) || batch.state === 'queued')];
  console.log(JSON.stringify({ ...(chief ?? batches[0]), batches }));
}

function optionsOf(flags: SendFlags): SendOptions {
  const { to, class: messageClass, batchId, layout, schema, name, set: values } = flags;
  const options = { batchId, layout, schema, name, values };
  if (to !== undefined && messageClass !== undefined) {
    const address = addressOf({ to, class: messageClass, batchId });
    return { ...options, to: address.mailbox, class: address.messageClass };
  }
  if ((to ?? messageClass) !== undefined)
    throw new UsageError('give both --to and --class, or neither for a wrapped file');
  if ((batchId ?? values) !== undefined)
    throw new UsageError(
      '--batch-id and --set need --to and --class; a wrapped file is sent as it is',
    );
  return options;
}
