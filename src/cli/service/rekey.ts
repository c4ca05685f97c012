import path from 'node:path';
import type { Command } from 'commander';
import type { Rekeyed } from '../../operate/rekey.js';
import { example, jsonOption } from '../options.js';
import { printJson } from '../print.js';
import { Progress } from '../progress.js';
import { type ReportOptions, configOption } from './options.js';

interface RekeyFlags extends ReportOptions {
  readonly oldIdentity?: string;
}

const MORE_HELP = `
Use it to start encrypting or to change keys. With no encryption in the settings, it decrypts.
Stop the daemon first. If rekey is interrupted, run the same command again.`;

export function addRekey(program: Command): void {
  program
    .command('rekey')
    .description('encrypt the whole archive with the keys in the settings')
    .addOption(configOption())
    .option('--old-identity <file>', 'the previous key')
    .addOption(jsonOption())
    .addHelpText('after', MORE_HELP)
    .addHelpText(
      'after',
      example('saigd rekey -c saigd.yaml', 'saigd rekey --old-identity /etc/saigd/old.key'),
    )
    .action(async (flags: RekeyFlags) => {
      const result = await runRekey(flags);
      if (result.faults.length > 0) process.exitCode = 1;
      if (flags.json) printJson(result);
      else for (const line of linesOf(result)) console.log(line);
    });
}

async function runRekey({ config, oldIdentity }: RekeyFlags): Promise<Rekeyed> {
  const { Archive } = await import('../../archive/archive.js');
  const { readSettings } = await import('../../config/settings.js');
  const { rekey } = await import('../../operate/rekey.js');
  const { withoutDaemon } = await import('../../operate/without-daemon.js');

  // Not the basic settings: a misspelt `encryption` must not pass for the wish to decrypt.
  const { settings } = readSettings(config);
  const archive = new Archive(settings.dataDir, Date.now, settings.encryption);
  const progress = new Progress({ label: 'converting' });
  return withoutDaemon(settings, (ledger) =>
    rekey(
      { archive, ledger, settings },
      {
        oldIdentityFile: oldIdentity && path.resolve(oldIdentity),
        onBytes: (bytes) => progress.advance(bytes),
      },
    ),
  ).finally(() => progress.clear());
}

function* linesOf({ keys, converted, unchanged, faults }: Rekeyed): Generator<string> {
  for (const { archive, fault } of faults) yield `${archive}: ${fault}`;
  yield `${converted} files converted, ${unchanged} needed no change, ${faults.length} damaged`;
  if (faults.length > 0)
    yield 'Damaged files are left as they were, plain or under the old key. Keep that key, copy them back from a backup, and run this again.';
  else if (keys.length === 0) yield 'The archive is not encrypted.';
  else yield `The archive is encrypted to ${keys.join(', ')}.`;
}
