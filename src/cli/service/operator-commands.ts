import { type Command, InvalidArgumentError } from 'commander';
import { MESSAGE_CLASS } from '../../envelope/batch.js';
import { actor } from '../../system/actor.js';
import { UsageError } from '../../system/errors.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

interface BatchOptions extends ReportOptions {
  readonly class?: string;
}

const ON_A_BATCH = {
  replay: "check and deliver a received batch again, with today's settings",
  resend: 'send a batch or a receipt again',
  confirm: 'record that an uncertain or unanswered batch did arrive',
  cancel: 'give up on an unfinished batch; replay or resend undoes this',
  dismiss: 'take a rejected or refused batch off the list in saigd status',
} as const;

const ON_MAILBOXES = {
  poll: [
    'look for new files now, and retry whatever has failed',
    'will be polled in a moment, if the daemon is running',
  ],
  pause: ['stop receiving and sending until saigd resume, even after a restart', 'is paused'],
  resume: ['end a pause, and try a refused log-in again', 'is resumed'],
} as const;

/** Commands that change the ledger. They work whether or not the daemon runs, and are recorded. */
export function addOperatorCommands(program: Command): void {
  const addCommand = (name: string, description: string, args: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(configOption())
      .addOption(jsonOption())
      .addHelpText('after', example(`saigd ${name} ${args} -c saigd.yaml`));

  for (const name of keysOf(ON_A_BATCH)) {
    const command = addCommand(name, ON_A_BATCH[name], '41')
      .argument('<batch>', 'its number, from saigd history', wholeNumber(1))
      .action((id: number, options: BatchOptions) => runOnBatch(name, id, options));
    if (name === 'replay')
      command.option(
        '--class <class>',
        'the message class of a batch that has no envelope',
        parseClass,
      );
  }
  for (const name of keysOf(ON_MAILBOXES)) {
    addCommand(name, ON_MAILBOXES[name][0], '--mailbox TG12345')
      .argument('[mailbox]', 'the same as --mailbox')
      .option('--mailbox <id>', 'only this mailbox (default: all)')
      .action((id: string | undefined, options: ReportOptions & { mailbox?: string }) => {
        if (id !== undefined && options.mailbox !== undefined)
          throw new UsageError('name one mailbox, or none for all');
        return runOnMailboxes(name, id ?? options.mailbox, options);
      });
  }
}

async function runOnBatch(
  name: keyof typeof ON_A_BATCH,
  id: number,
  { config, json, class: messageClass }: BatchOptions,
): Promise<void> {
  const commands = await import('../../operate/commands.js');
  await withLedger(config, async ({ ledger }) => {
    const run = name === 'replay' ? commands.replayAs(messageClass) : commands[name];
    const { state, reason } = await run(ledger, id, actor());
    if (json) printJson({ batch: id, state, ...(reason && { reason }) });
    else if (name === 'dismiss') console.log(`batch ${id} needs no more attention`);
    else console.log(printable(`batch ${id} is now ${state}${reason ? `: ${reason}` : ''}`));
  });
}

async function runOnMailboxes(
  name: keyof typeof ON_MAILBOXES,
  id: string | undefined,
  { config, json }: ReportOptions,
): Promise<void> {
  const commands = await import('../../operate/commands.js');
  const { mailboxNamed } = await import('../../config/settings.js');
  await withLedger(
    config,
    async ({ ledger, settings }) => {
      const chosen = id === undefined ? settings.mailboxes : [mailboxNamed(settings, id)];
      // Polling all mailboxes skips the paused ones. Naming a paused one is an error.
      const states = name === 'poll' && id === undefined ? await ledger.mailboxes.all() : [];
      const paused = states.filter((state) => state.paused).map((state) => state.id);
      const all = chosen.map((mailbox) => mailbox.id);
      const mailboxes = all.filter((mailbox) => !paused.includes(mailbox));
      for (const mailbox of mailboxes) await commands[name](ledger, mailbox, actor());
      if (json) return printJson({ command: name, mailboxes });
      for (const mailbox of all)
        console.log(`${mailbox} ${ON_MAILBOXES[paused.includes(mailbox) ? 'pause' : name][1]}`);
    },
    { create: true },
  );
}

function parseClass(value: string): string {
  if (MESSAGE_CLASS.test(value.toUpperCase())) return value.toUpperCase();
  throw new InvalidArgumentError('It must be eight letters or digits, such as IDSA27OP.');
}

function keysOf<Table extends object>(table: Table): (keyof Table)[] {
  return Object.keys(table) as (keyof Table)[];
}
