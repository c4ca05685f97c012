import type { Command } from 'commander';
import { actor } from '../../system/actor.js';
import { example, jsonOption } from '../options.js';
import { printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

interface Options extends ReportOptions {
  readonly changed?: string | true;
}

export function addPassword(program: Command): void {
  program
    .command('password')
    .description("say when a mailbox's SAIG password expires, or record that it was changed")
    .argument('<mailbox>', 'your mailbox')
    .addOption(configOption())
    .option('--changed [date]', 'it was changed today, or on this day, as 2026-03-01')
    .addOption(jsonOption())
    .addHelpText('after', '\nsaigd records only the date. Change the password itself at ED.')
    .addHelpText('after', example('saigd password TG12345 --changed', 'saigd password TG12345'))
    .action(password);
}

async function password(id: string, { config, json, changed }: Options): Promise<void> {
  const { mailboxNamed } = await import('../../config/settings.js');
  const passwords = await import('../../ledger/passwords.js');
  await withLedger(
    config,
    async ({ ledger, settings }) => {
      const mailbox = mailboxNamed(settings, id).id;
      const today = passwords.today(Date.now(), settings.timeZone);
      if (changed !== undefined) {
        const change = { mailbox, changed: changed === true ? today : changed };
        await passwords.recordPasswordChange(ledger, { ...change, today, actor: actor() });
      }
      const date = (await ledger.mailboxes.get(mailbox))?.passwordChanged;
      const age = date ? passwords.passwordAge(date, today) : undefined;
      if (json) printJson({ mailbox, changed: null, expires: null, daysLeft: null, ...age });
      else if (age) console.log(passwords.describePassword(mailbox, age));
      else console.log(`no date is on record; run \`saigd password ${mailbox} --changed DATE\``);
    },
    { create: changed !== undefined },
  );
}
