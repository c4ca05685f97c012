import { InputError } from '../system/errors.js';
import { BYTE_ORDER_MARK, type Chunks, peek } from '../text/chunks.js';
import type { FileEncoding } from '../text/encodings.js';
import { describeBinary, openText } from '../text/open-text.js';
import type { Address } from './batch.js';
import { wrapPayload } from './wrap.js';

const HEAD_BYTES = 1024;

/** Wraps a file's text. The envelope is ASCII, so gzip, UTF-16 and EBCDIC are undone first. */
export async function* wrapFile(
  file: Chunks,
  address: Address,
  encoding?: FileEncoding,
): AsyncGenerator<Buffer> {
  const text = await openText(file, encoding);
  const { head, chunks } = await peek(text.chunks, HEAD_BYTES);
  try {
    if (text.binary !== undefined) throw new InputError(describeBinary(text.binary));
    const skipped = head.toString().startsWith('\ufeff') ? BYTE_ORDER_MARK.length : 0;
    // A command that fails earlier in a pipe leaves nothing, which must not become a batch.
    if (head.length < HEAD_BYTES && head.toString().trim() === '') {
      throw new InputError('the payload is empty');
    }
    yield* wrapPayload(dropBytes(chunks, skipped), address);
  } finally {
    await chunks.return?.();
  }
}

async function* dropBytes(chunks: Chunks, count: number): Chunks {
  for await (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}
