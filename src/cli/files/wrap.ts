import type { Command } from 'commander';
import { UsageError, describeError } from '../../system/errors.js';
import type { FileEncoding } from '../../text/encodings.js';
import { encodingOption, example } from './options.js';

interface Flags {
  to: string;
  class: string;
  batchId?: string;
  encoding?: FileEncoding;
}

export function addWrap(program: Command): void {
  program
    .command('wrap')
    .description('put a payload in an O*N05/O*N95 envelope, to standard output')
    .argument('<file>', 'the payload, or - for standard input')
    .requiredOption('--to <mailbox>', 'the destination, such as TG71900')
    .requiredOption('--class <class>', 'the message class')
    .option('--batch-id <id>', 'the batch id (default: empty)')
    .addOption(encodingOption())
    .addHelpText('after', example('saigd wrap rates.dat --to TG71900 --class NSLCDROP > batch.dat'))
    .action(wrap);
}

async function wrap(file: string, flags: Flags): Promise<void> {
  const { checkAddress } = await import('../../envelope/record.js');
  const { wrapFile } = await import('../../envelope/wrap-file.js');
  const { copyOut, openInput } = await import('./streams.js');
  const address = {
    mailbox: flags.to.toUpperCase(),
    messageClass: flags.class.toUpperCase(),
    batchId: flags.batchId ?? '',
  };
  try {
    checkAddress(address);
  } catch (error) {
    throw new UsageError(describeError(error));
  }
  const { chunks } = await openInput(file, 'wrap');
  await copyOut(wrapFile(chunks, address, flags.encoding));
}
