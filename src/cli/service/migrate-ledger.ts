import type { Command } from 'commander';
import { actor } from '../../system/actor.js';
import { UsageError } from '../../system/errors.js';
import { example, jsonOption } from '../options.js';
import { printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';

export function addMigrateLedger(program: Command): void {
  program
    .command('migrate-ledger')
    .description('move the ledger from SQLite to the PostgreSQL database in the settings')
    .addOption(configOption())
    .addOption(jsonOption())
    .addHelpText('after', example('saigd migrate-ledger -c saigd.yaml'))
    .action(async ({ config, json }: ReportOptions) => {
      const { readSettings } = await import('../../config/settings.js');
      const { dataDir, ledger } = readSettings(config).settings;
      if (ledger.type !== 'postgres')
        throw new UsageError(
          `${config} must first have \`ledger: {type: postgres, urlEnv: NAME}\``,
        );

      const { moveLedger } = await import('../../ledger/move.js');
      const moved = await moveLedger(dataDir, ledger, actor());
      if (json) return printJson(moved);
      console.log(
        `ledger ${moved.ledger} is now in schema ${ledger.schema}: ${moved.files} files, ${moved.batches} batches`,
      );
    });
}
