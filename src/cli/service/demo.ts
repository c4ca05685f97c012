import type { Command } from 'commander';
import { example } from '../options.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description("play a school's day, with made-up files and an SFTP server on loopback")
    .addHelpText('after', example('saigd demo'))
    .action(async () => {
      const { runDemo } = await import('../../demo/demo.js');
      await runDemo((line) => console.log(line));
    });
}
