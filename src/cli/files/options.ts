import { type Command, InvalidArgumentError, Option } from 'commander';
import { FILE_ENCODINGS, type FileEncoding } from '../../text/encodings.js';

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function layoutDirOption(): Option {
  return new Option(
    '--layout-dir <dir>',
    'a folder of your own layouts; may be repeated',
  ).argParser((dir, dirs: string[] = []) => [...dirs, dir]);
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'the character set, where it cannot be detected').choices(
    FILE_ENCODINGS,
  );
}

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
    .option('--threads <n>', 'the most worker threads to use; 0 uses none', wholeNumber);
}

export function example(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n  ${lines.join('\n  ')}`;
}
