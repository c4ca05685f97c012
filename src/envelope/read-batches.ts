import { InputError } from '../system/errors.js';
import type { Chunks } from '../text/chunks.js';
import type { FileForm } from '../text/encodings.js';
import { openText } from '../text/open-text.js';
import type { Address, Fault } from './batch.js';
import { type ScanOptions, splitText } from './split.js';

/** A batch, or the stretch of a file that should have been one, is not whole. */
export class EnvelopeError extends InputError {
  override readonly name: string = 'EnvelopeError';

  constructor(
    readonly fault: Fault,
    /** The earlier batches of the file cannot be trusted either. */
    readonly wholeFile: boolean,
  ) {
    super(fault.message + (wholeFile ? '; the batches before it cannot be trusted either' : ''));
  }
}

/** A batch that is being read. It is good only once its payload has ended without an error. */
export interface StreamedBatch {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly address: Address | undefined;
  readonly line: number;
  readonly form: FileForm;
  /** Where the payload starts in the file's text. */
  readonly start: number;
  /** Reused chunks, then an EnvelopeError if the batch is not whole. */
  readonly payload: AsyncIterable<Buffer>;
  /** The number of records that the trailer gives, once the payload has ended. */
  readonly trailerCount: () => number | undefined;
  /** Passes over what is left of the payload. */
  finish(): Promise<EnvelopeError | undefined>;
}

/** Reads a file's batches one after the other, in a single pass that hashes and copies nothing. */
export async function* readBatches(
  source: Chunks,
  options: ScanOptions = {},
): AsyncGenerator<StreamedBatch> {
  const text = await openText(source, options.encoding);
  let wholeFile = false;
  const pieces = splitText(text, options.recordLength, () => (wholeFile = true));
  let number = 0;

  for await (const opened of pieces) {
    if (opened.kind !== 'open') continue;
    let closed = false;
    let count: number | undefined;
    let error: EnvelopeError | undefined;

    const nextChunk = async (): Promise<Buffer | undefined> => {
      if (closed) return undefined;
      const next = await pieces.next();
      if (next.done) throw new Error('the file was closed before this batch was read');
      if (next.value.kind === 'payload') return next.value.bytes;
      closed = true;
      if (next.value.kind === 'close') count = next.value.trailerCount;
      if (next.value.fault) error = new EnvelopeError(next.value.fault, wholeFile && number > 1);
      return undefined;
    };
    const finish = async (): Promise<EnvelopeError | undefined> => {
      while (await nextChunk());
      return error;
    };
    const payload = async function* (): AsyncGenerator<Buffer> {
      if (opened.fault) await finish();
      for (let chunk; (chunk = await nextChunk());) yield chunk;
      if (error) throw error;
    };

    const { address, line, start } = opened;
    yield {
      number: ++number,
      address,
      line,
      form: text.form,
      start,
      payload: payload(),
      trailerCount: () => count,
      finish,
    };
    await finish();
  }
}

/** Puts a batch's name before a message, as in `NSLCDROP batch 2, line 7: …`. */
export function describeInBatch(
  { number, address }: Pick<StreamedBatch, 'number' | 'address'>,
  message: string,
): string {
  const name = `${address ? `${address.messageClass} ` : ''}batch ${number}`;
  return `${name}${message.startsWith('line ') ? ',' : ':'} ${message}`;
}
