import { type Command, InvalidArgumentError, Option } from 'commander';
import { type MaxSkipped, parseMaxSkipped } from '../../layout/skipping.js';
import type { FileEncoding } from '../../text/encodings.js';
import { encodingOption, layoutDirOption, wholeNumber } from '../options.js';

/** The flags of the commands that decode a file. */
export interface ReadFlags {
  layout?: string;
  layoutDir?: string[];
  encoding?: FileEncoding;
  onError: 'reject' | 'skip';
  maxSkipped?: MaxSkipped;
  shortLines: 'check' | 'pad';
  threads?: number;
}

function maxSkipped(text: string): MaxSkipped {
  try {
    return parseMaxSkipped(text);
  } catch {
    throw new InvalidArgumentError('It must be a whole number, or a percentage such as 1%.');
  }
}

export function addReadOptions(command: Command): Command {
  return command
    .argument('<file>', 'a file with or without envelopes, or - for standard input')
    .option('--layout <id>', "the layout (default: by the class, the file's name or its content)")
    .addOption(layoutDirOption())
    .addOption(encodingOption())
    .addOption(
      new Option(
        '--on-error <action>',
        'reject a batch with an unreadable record, or skip the record',
      )
        .choices(['reject', 'skip'])
        .default('reject'),
    )
    .option(
      '--max-skipped <n|n%>',
      'with --on-error skip, reject a batch with more bad records than this',
      maxSkipped,
    )
    .addOption(
      new Option('--short-lines <action>', 'pad reads a short line even if it looks cut off')
        .choices(['check', 'pad'])
        .default('check'),
    )
    .option('--threads <n>', 'the most worker threads to use; 0 uses none', wholeNumber(0));
}
