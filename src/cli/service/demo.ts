import type { Command } from 'commander';
import { example } from '../options.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description("play a school's day, with made-up files and a stand-in for ED on this host")
    .option('--page', 'play five weeks, then serve their status page until Ctrl-C')
    .addHelpText('after', example('saigd demo --page'))
    .action(async ({ page }: { page?: boolean }) => {
      const { runDemo } = await import('../../demo/demo.js');
      await runDemo((line) => console.log(line), { page });
    });
}
