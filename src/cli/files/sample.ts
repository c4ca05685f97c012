import type { Command } from 'commander';
import { example, layoutDirOption, wholeNumber } from '../options.js';

interface Flags {
  records: number;
  seed: string;
  layoutDir?: string[];
}

export function addSample(program: Command): void {
  program
    .command('sample')
    .description('write a valid payload of made-up records to standard output')
    .argument('<id>', 'the layout')
    .option('--records <n>', 'how many detail records', wholeNumber(0), 10)
    .option('--seed <seed>', 'the same seed gives the same bytes', '1')
    .addOption(layoutDirOption())
    .addHelpText('after', example('saigd sample cod/send --records 1000 > send.dat'))
    .action(sample);
}

async function sample(id: string, flags: Flags): Promise<void> {
  const { samplePayload } = await import('../../layout/sample/sample-payload.js');
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { Progress } = await import('../progress.js');
  const { copyOut, warnOfOutputOnFailure } = await import('../streams.js');

  const payload = samplePayload(openCatalogue(flags.layoutDir).get(id), flags);
  warnOfOutputOnFailure();
  await copyOut(new Progress({ label: 'sample', usesStdout: true }).track(payload));
}
