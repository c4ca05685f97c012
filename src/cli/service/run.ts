import type { Command } from 'commander';
import { example } from '../options.js';
import { type ConfigOption, configOption } from './options.js';

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run the daemon')
    .addOption(configOption())
    .option('--once', 'poll every mailbox, process, send, and exit')
    .addHelpText('after', example('saigd run -c saigd.yaml --once'))
    .action(async ({ config, once }: ConfigOption & { once?: boolean }) => {
      const { runService } = await import('../../daemon/service.js');
      process.exitCode = await runService(config, once ?? false);
    });
}
