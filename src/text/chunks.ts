import { createHash } from 'node:crypto';

/**
 * A stream of bytes. Chunks are reused: the source may overwrite one as soon as the next is
 * asked for, so whoever needs it longer copies it.
 */
export type Chunks = AsyncIterable<Uint8Array>;

export const NO_BYTES: Buffer = Buffer.alloc(0);
export const BYTE_ORDER_MARK: Buffer = Buffer.from('\ufeff');

/** The same memory, with Buffer's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export interface Peeked {
  /** As many bytes as were asked for, or the whole of a shorter stream. */
  readonly head: Buffer;
  /** The stream from its start. Leaving it early closes the source. */
  readonly chunks: AsyncIterableIterator<Buffer>;
}

/** The start of a stream, which is then closed. */
export async function readHead(source: Chunks, size: number): Promise<Buffer> {
  const { head, chunks } = await peek(source, size);
  await chunks.return?.();
  return head;
}

/** Looks at the start of a stream without using it up. */
export async function peek(source: Chunks, size: number): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  let length = 0;
  while (length < size) {
    const next = await iterator.next();
    if (next.done) break;
    length += next.value.length;
    seen.push(length < size ? Buffer.from(next.value) : next.value);
  }
  const head = Buffer.concat(seen, Math.min(length, size));
  const ended = length < size;
  seen.reverse();

  // Not a generator, which would leave the source open if it were closed before its first step.
  const chunks: AsyncIterableIterator<Buffer> = {
    [Symbol.asyncIterator]: () => chunks,
    async next() {
      const early = seen.pop();
      if (early) return { done: false, value: asBuffer(early) };
      const next = ended ? undefined : await iterator.next();
      if (next === undefined || next.done) return { done: true, value: undefined };
      return { done: false, value: asBuffer(next.value) };
    },
    async return() {
      await iterator.return?.();
      return { done: true, value: undefined };
    },
  };
  return { head, chunks };
}

/** The rest of an iterator, for a reader that may stop early but must not close it. */
export function keepOpen<T>(iterator: AsyncIterator<T>): AsyncIterable<T> {
  return { [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) };
}

export async function sha256Of(chunks: Chunks): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** Reads an iterator to its end. */
export async function drain(iterator: AsyncIterator<unknown>): Promise<void> {
  while (!(await iterator.next()).done);
}
