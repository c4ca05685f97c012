import type { Address } from '../envelope/batch.js';
import { readBatches } from '../envelope/read-batches.js';
import { wrapFile } from '../envelope/wrap-file.js';
import { LIBRARY_NAMES } from '../layout/option-names.js';
import { UsageError } from '../system/errors.js';
import type { FileEncoding } from '../text/encodings.js';
import { LayoutChooser, type LayoutOptions } from './choose-layout.js';
import { warnIfPath } from './path-hint.js';
import { type Source, toChunks, copyChunks } from './source.js';

export interface WrapOptions {
  /** The destination, such as `TG71900`. */
  readonly mailbox: string;
  readonly messageClass: string;
  /** Empty unless set. */
  readonly batchId?: string;
  readonly encoding?: FileEncoding;
}

/** Puts a payload in an envelope. It refuses one that holds an envelope record of its own. */
export function wrap(payload: Source, options: WrapOptions): AsyncGenerator<Buffer> {
  const { mailbox, messageClass, batchId = '', encoding } = options;
  warnIfPath(payload);
  return copyChunks(wrapFile(toChunks(payload), { mailbox, messageClass, batchId }, encoding));
}

/** A layout matters only in a file with no line ends, to tell where the payload starts. */
export interface UnwrapOptions extends Omit<LayoutOptions, 'fileName'> {
  readonly encoding?: FileEncoding;
}

export interface Batch {
  /** Its place in the file, from 1. */
  readonly number: number;
  /** Undefined where the file has no envelope. */
  readonly address: Address | undefined;
  /** To be read before the next batch is asked for. It throws if the batch is not whole. */
  readonly payload: AsyncIterable<Buffer>;
}

/** Splits a file into batches. A bad one throws, from its payload or else from the loop. */
export async function* unwrap(source: Source, options: UnwrapOptions = {}): AsyncGenerator<Batch> {
  warnIfPath(source);
  const { encoding } = options;
  const { recordLength } = new LayoutChooser(options, LIBRARY_NAMES);
  for await (const batch of readBatches(toChunks(source), { encoding, recordLength })) {
    let reported = false;
    let passed = false;
    const payload = async function* (): AsyncGenerator<Buffer> {
      try {
        yield* copyChunks(batch.payload);
      } catch (error) {
        reported = true;
        throw error;
      }
      // The file has moved on, so a late reader would take a part, or nothing, for the whole.
      if (passed) throw new UsageError('a payload must be read before the next batch is asked for');
    };
    yield { number: batch.number, address: batch.address, payload: payload() };
    passed = true;
    const error = await batch.finish();
    if (error && !reported) throw error;
  }
}
