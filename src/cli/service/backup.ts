import path from 'node:path';
import type { Command } from 'commander';
import { example, jsonOption } from '../options.js';
import { printJson } from '../print.js';
import { Progress } from '../progress.js';
import { type ReportOptions, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

const MORE_HELP = `
The daemon may be running. Updating a backup copies only what is new.
It copies neither the settings nor any key.

Exit codes: 0 done, 1 failed, or some archived files are missing or damaged.`;

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description('back up the ledger and the archive')
    .argument('<dir>', 'a new folder, or an earlier backup to update', (dir) => path.resolve(dir))
    .addOption(configOption())
    .addOption(jsonOption())
    .addHelpText('after', MORE_HELP)
    .addHelpText('after', example('saigd backup /var/backups/saigd'))
    .action(async (dir: string, { config, json }: ReportOptions) => {
      const { backUp } = await import('../../operate/backup/backup.js');
      await withLedger(config, async (opened) => {
        const progress = new Progress({ label: 'copying' });
        const result = await backUp(opened, dir, (bytes) => progress.advance(bytes)).finally(() =>
          progress.clear(),
        );
        const { files, copied, faults } = result;
        if (faults.length > 0) process.exitCode = 1;
        if (json) return printJson(result);
        for (const { archive, fault } of faults) console.log(`${archive}: ${fault}`);
        const lacking = faults.length > 0 ? `; ${faults.length} more could not be copied` : '';
        console.log(
          `${dir} has the ledger and ${files} files, ${copied.files} of them new${lacking}`,
        );
      });
    });
}
