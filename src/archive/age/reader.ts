import type { FileHandle } from 'node:fs/promises';
import { type Range, readOpenFile } from '../../text/read-file.js';
import { AgeDamaged, CHUNK_BYTES, SEALED_BYTES, chunkCount, unseal } from './chunks.js';
import type { Sealing } from './keys.js';

const CHUNKS_A_READ = 16;

/**
 * Decrypts a range of a payload of `size` bytes, and reads only the chunks that hold it. No byte is
 * given before its chunk's tag is checked. The buffer is reused.
 */
export async function* readSealed(
  handle: FileHandle,
  { header, payloadKey }: Sealing,
  size: number,
  range: Range = { start: 0, end: size },
): AsyncGenerator<Buffer> {
  const [start, end] = [range.start, Math.min(range.end, size)];
  if (start > end) return;
  const last = chunkCount(size) - 1;
  const stop = chunkCount(end);
  let index = Math.min(Math.floor(start / CHUNK_BYTES), last);
  const sealed = {
    start: header.length + index * SEALED_BYTES,
    end: header.length + stop * SEALED_BYTES,
  };
  const plain = Buffer.allocUnsafe(Math.min(end - start, CHUNKS_A_READ * CHUNK_BYTES));

  for await (const block of readOpenFile(handle, sealed, CHUNKS_A_READ * SEALED_BYTES)) {
    let filled = 0;
    for (let at = 0; at < block.length; at += SEALED_BYTES, index++) {
      const chunk = unseal(
        payloadKey,
        index,
        index === last,
        block.subarray(at, at + SEALED_BYTES),
      );
      const offset = index * CHUNK_BYTES;
      filled += chunk.subarray(Math.max(0, start - offset), end - offset).copy(plain, filled);
    }
    if (filled > 0) yield plain.subarray(0, filled);
  }
  if (index < stop) throw new AgeDamaged('it is cut short');
}
