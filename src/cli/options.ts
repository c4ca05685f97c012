import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Address } from '../envelope/batch.js';
import { checkAddress } from '../envelope/record.js';
import { UsageError, describeError } from '../system/errors.js';
import { FILE_ENCODINGS } from '../text/encodings.js';

/** The end of a command's help. */
export function example(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n  ${lines.join('\n  ')}`;
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

export function jsonOption(): Option {
  return new Option('--json', 'print JSON, for scripts');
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

export function setOption(): Option {
  return new Option(
    '--set <field=value>',
    'a value that NDJSON or CSV lacks; may be repeated',
  ).argParser((text, values: Record<string, string> = {}) => {
    const equals = text.indexOf('=');
    if (equals < 1) throw new InvalidArgumentError('It must be field=value.');
    return { ...values, [text.slice(0, equals)]: text.slice(equals + 1) };
  });
}

export interface AddressFlags {
  readonly to: string;
  readonly class: string;
  readonly batchId?: string;
}

export function addAddressOptions(command: Command): Command {
  return command
    .requiredOption('--to <mailbox>', 'the destination, such as TG71900')
    .requiredOption('--class <class>', 'the message class')
    .option('--batch-id <id>', "the envelope's batch id");
}

/** Throws a UsageError unless an envelope can carry what the flags say. */
export function addressOf(flags: AddressFlags): Address {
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
  return address;
}
