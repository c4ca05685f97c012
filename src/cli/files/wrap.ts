import type { Command } from 'commander';
import { InputError } from '../../system/errors.js';
import type { FileEncoding } from '../../text/encodings.js';
import {
  type AddressFlags,
  addAddressOptions,
  addressOf,
  encodingOption,
  example,
} from '../options.js';

export function addWrap(program: Command): void {
  addAddressOptions(program.command('wrap'))
    .description('print a file with an envelope: the O*N05 header and O*N95 trailer')
    .argument('<file>', 'the file, or - for standard input')
    .addOption(encodingOption())
    .addHelpText(
      'after',
      example('saigd wrap awards.xml --to TG71900 --class COMRECIN > batch.dat'),
    )
    .action(wrap);
}

async function wrap(
  file: string,
  flags: AddressFlags & { encoding?: FileEncoding },
): Promise<void> {
  const { wrapFile } = await import('../../envelope/wrap-file.js');
  const { batchIdProblem } = await import('../../library/batch-id.js');
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { copyOut, openInput, warnOfOutputOnFailure } = await import('../streams.js');

  const address = addressOf(flags);
  const problem = batchIdProblem(openCatalogue(), address);
  if (problem) throw new InputError(`${problem}; give it with --batch-id`);
  const { chunks } = await openInput(file, 'wrap');
  warnOfOutputOnFailure();
  await copyOut(wrapFile(chunks, address, flags.encoding));
}
