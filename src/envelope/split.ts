import type { FileEncoding } from '../text/encodings.js';
import { type Text, describeBinary } from '../text/open-text.js';
import { TextError } from '../text/text-error.js';
import type { Fault } from './batch.js';
import type { RecordLength } from './header.js';
import { type Piece, Splitter } from './splitter.js';

export interface ScanOptions {
  readonly encoding?: FileEncoding;
  /** Tells where the payload starts in a file that has no line ends. */
  readonly recordLength?: RecordLength;
}

/**
 * Splits a text into at least one extent. Bad data becomes a fault on the current extent. Where it
 * also spoils the earlier ones, as a wrong gzip checksum does, `onWholeFileFault` is called.
 */
export async function* splitText(
  text: Text,
  recordLength: RecordLength | undefined,
  onWholeFileFault?: (fault: Fault) => void,
): AsyncGenerator<Piece> {
  const splitter = new Splitter(recordLength);
  if (text.binary !== undefined) splitter.refuseRest(describeBinary(text.binary));
  let failure: Fault | undefined;
  try {
    for await (const chunk of text.chunks) yield* splitter.push(chunk);
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    failure = { kind: error.kind, message: error.message };
    if (failure.kind === 'broken') onWholeFileFault?.(failure);
  }
  yield* splitter.end(failure);
}
