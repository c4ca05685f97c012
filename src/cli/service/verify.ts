import type { Command } from 'commander';
import { example, jsonOption } from '../options.js';
import { printJson } from '../print.js';
import { Progress } from '../progress.js';
import { type ReportOptions, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('check that no file in the archive is missing or changed')
    .addOption(configOption())
    .addOption(jsonOption())
    .addHelpText('after', example('saigd verify -c saigd.yaml'))
    .action(async ({ config, json }: ReportOptions) => {
      const { verifyArchive } = await import('../../operate/verify.js');
      await withLedger(config, async ({ ledger, archive }) => {
        const progress = new Progress({ label: 'verifying' });
        const result = await verifyArchive(ledger, archive, (bytes) =>
          progress.advance(bytes),
        ).finally(() => progress.clear());
        if (result.faults.length > 0) process.exitCode = 1;
        if (json) return printJson(result);
        for (const { archive, fault } of result.faults) console.log(`${archive}: ${fault}`);
        console.log(`${result.files} files checked, ${result.faults.length} missing or damaged`);
      });
    });
}
