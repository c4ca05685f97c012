import type { Command } from 'commander';
import { actor } from '../../system/actor.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

interface Options extends ReportOptions {
  readonly thisHost?: boolean;
  readonly wait: number;
}

export function addReload(program: Command): void {
  program
    .command('reload')
    .description('make the running daemon use changed settings')
    .addOption(configOption())
    .option('--this-host', 'with several hosts, only the daemon on this one')
    .option('--wait <seconds>', 'how long to wait for an answer', wholeNumber(1), 30)
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExit codes: 0 done, 1 no daemon answered, 2 the settings have a mistake.',
    )
    .addHelpText('after', example('saigd reload -c saigd.yaml'))
    .action(reload);
}

async function reload({ config, json, thisHost = false, wait }: Options): Promise<void> {
  const { requestReload } = await import('../../operate/reload.js');
  await withLedger(
    config,
    async ({ ledger, settings }) => {
      const options = { actor: actor(), thisHost, waitSeconds: wait };
      const answers = await requestReload(ledger, settings, options);
      if (answers.some(({ taken }) => !taken)) process.exitCode = 2;
      if (json) return printJson(answers);
      for (const { host, taken, message } of answers) {
        const lines = `${host}: ${message}`.split('\n').map(printable);
        (taken ? console.log : console.error)(lines.join('\n'));
      }
    },
    { warn: false }, // The daemon's answer names any mistake.
  );
}
