import { Argument, type Command, InvalidArgumentError } from 'commander';
import { type SiteKind, TEMPLATES, initialSettings } from '../../config/templates/templates.js';
import { MAILBOX_ID } from '../../envelope/batch.js';
import { packageFile } from '../../system/installation.js';
import { example } from '../options.js';

export function addInit(program: Command): void {
  program
    .command('init')
    .description('print commented settings to start from')
    .addArgument(
      new Argument('<site>', 'your kind of organization').choices(Object.keys(TEMPLATES)),
    )
    .option(
      '--mailbox <id>',
      'your mailbox: FT… for ISIRs, TG… for the rest; may be repeated',
      addMailbox,
    )
    .addHelpText('after', () => `\nThe guide for a school is ${packageFile('docs/school.md')}`)
    .addHelpText(
      'after',
      example('saigd init school --mailbox FT12345 --mailbox TG12345 > saigd.yaml'),
    )
    .action((kind: SiteKind, { mailbox }: { mailbox?: string[] }) => {
      process.stdout.write(initialSettings(kind, mailbox));
    });
}

function addMailbox(id: string, ids: string[] = []): string[] {
  if (MAILBOX_ID.test(id.toUpperCase())) return [...ids, id.toUpperCase()];
  throw new InvalidArgumentError('It must be TG or FT and five letters or digits.');
}
