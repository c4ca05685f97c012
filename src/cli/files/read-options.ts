import { type Command, Option } from 'commander';
import type { FileEncoding } from '../../text/encodings.js';
import { encodingOption, layoutDirOption, wholeNumber } from '../options.js';

/** The flags of the commands that decode a file. */
export interface ReadFlags {
  layout?: string;
  layoutDir?: string[];
  encoding?: FileEncoding;
  onError: 'reject' | 'skip';
  threads?: number;
}

export function addReadOptions(command: Command): Command {
  return command
    .argument('<file>', 'a file with or without envelopes, or - for standard input')
    .option('--layout <id>', "the layout (default: by the class, the file's name or its content)")
    .addOption(layoutDirOption())
    .addOption(encodingOption())
    .addOption(
      new Option('--on-error <action>', 'what an unreadable record does to its batch')
        .choices(['reject', 'skip'])
        .default('reject'),
    )
    .option('--threads <n>', 'the most worker threads to use; 0 uses none', wholeNumber(0));
}
