import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { example } from '../options.js';
import { type ConfigOption, configOption } from './options.js';

export function addRun(program: Command): void {
  program
    .command('run')
    .description('run the daemon, which receives, delivers and sends files')
    .addOption(configOption())
    .option('--once', 'receive, deliver and send what is waiting, then exit')
    .addHelpText('after', example('saigd run -c saigd.yaml --once'))
    .action(async ({ config, once }: ConfigOption & { once?: boolean }) => {
      // V8 would grow its space for new objects to 32 MB, and dead buffers would wait for it to fill.
      // Kept small, it is collected sooner by one thread than by several.
      setFlagsFromString('--semi-space-growth-factor=1');
      setFlagsFromString('--no-parallel-scavenge');
      const { runService } = await import('../../daemon/service.js');
      // A download leaves ssh2's buffers behind at 1 GB a second, and V8 answers by marking the heap
      // without pause, at a third of the CPU. The heap is small, so one stop to mark it is short.
      setFlagsFromString('--no-incremental-marking');
      process.exitCode = await runService(config, once ?? false);
    });
}
