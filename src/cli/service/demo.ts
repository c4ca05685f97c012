import type { Command } from 'commander';
import { example } from '../options.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('run the whole path against an SFTP server on loopback, with made-up batches')
    .addHelpText('after', example('saigd demo'))
    .action(async () => {
      const { runDemo } = await import('../../demo/demo.js');
      await runDemo((line) => console.log(line));
    });
}
