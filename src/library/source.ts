import { Readable } from 'node:stream';
import type { Chunks } from '../text/chunks.js';

/** A file's content, whole or as a stream such as `createReadStream` gives. Strings are UTF-8. */
export type Source =
  string | Uint8Array | Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

export function isContent(value: unknown): value is string | Uint8Array {
  return typeof value === 'string' || ArrayBuffer.isView(value);
}

/** Whether a stream is known to be of bytes even if it gives none, as an empty file's is. */
export function isByteStream(value: unknown): boolean {
  return value instanceof Readable && !value.readableObjectMode;
}

export async function* toChunks(source: Source): Chunks {
  for await (const chunk of isContent(source) ? [source] : source) {
    yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
  }
}

/** Inside saigd, chunks are reused. The library hands out copies, which the caller may keep. */
export async function* copyChunks(chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}
