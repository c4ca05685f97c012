import type { Command } from 'commander';
import type { FileEncoding } from '../../text/encodings.js';
import { encodingOption, example, layoutDirOption } from '../options.js';

interface Flags {
  out?: string;
  layout?: string;
  layoutDir?: string[];
  encoding?: FileEncoding;
}

export function addUnwrap(program: Command): void {
  program
    .command('unwrap')
    .description("print a file's batches without their envelopes")
    .argument('<file>', 'the file, or - for standard input')
    .option('--out <dir>', 'write each batch to a file in this folder instead')
    .option('--layout <id>', 'the layout, which helps with a file that has no line ends')
    .addOption(layoutDirOption())
    .addOption(encodingOption())
    .addHelpText('after', example('saigd unwrap mailbox.dat --out payloads'))
    .action(unwrap);
}

async function unwrap(file: string, flags: Flags): Promise<void> {
  const { EnvelopeError, describeInBatch, readBatches } =
    await import('../../envelope/read-batches.js');
  const { LayoutChooser } = await import('../../library/choose-layout.js');
  const { PayloadFolder } = await import('./payload-folder.js');
  const { copyOut, openInput, warnOfOutputOnFailure, writeOut } = await import('../streams.js');

  const { recordLength } = new LayoutChooser({ layout: flags.layout, layoutDirs: flags.layoutDir });
  const input = await openInput(file, 'unwrap', flags.out === undefined);
  const folder = flags.out === undefined ? undefined : new PayloadFolder(flags.out, input.fileName);
  if (!folder) warnOfOutputOnFailure();
  try {
    for await (const batch of readBatches(input.chunks, { ...flags, recordLength })) {
      try {
        await (folder ? folder.add(batch) : copyOut(batch.payload));
      } catch (error) {
        if (!(error instanceof EnvelopeError)) throw error;
        if (error.wholeFile) await folder?.discard();
        input.progress.clear();
        process.stderr.write(`${describeInBatch(batch, error.message)}\n`);
        process.exitCode = 1;
      }
    }
    for (const written of (await folder?.publish()) ?? []) await writeOut(`${written}\n`);
  } finally {
    await folder?.discard();
  }
}
