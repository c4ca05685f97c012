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
    .description('print a valid file of made-up records')
    .argument('<id>', 'the layout, from saigd layouts')
    .option('--records <n>', 'how many detail records', wholeNumber(0), 10)
    .option('--seed <seed>', 'the same seed gives the same bytes', '1')
    .addOption(layoutDirOption())
    .addHelpText('after', example('saigd sample isir/2025-26 --records 100 > idsa26op.dat'))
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
