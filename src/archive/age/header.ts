import { type FileHandle, open } from 'node:fs/promises';
import { AgeDamaged } from './chunks.js';

const FIRST_LINE = Buffer.from('age-encryption.org/v1\n');
const LAST_LINE_START = '\n--- ';
const LONGEST_BYTES = 64 * 1024;

/** The payload's nonce follows the header's text. Here it counts as a part of the header. */
export const NONCE_BYTES = 16;

/** Undefined where the file does not start as an age file does. */
export async function readHeader(handle: FileHandle): Promise<Buffer | undefined> {
  const buffer = Buffer.allocUnsafe(LONGEST_BYTES);
  const { bytesRead } = await handle.read(buffer, 0, LONGEST_BYTES, 0);
  const head = buffer.subarray(0, bytesRead);
  if (!head.subarray(0, FIRST_LINE.length).equals(FIRST_LINE)) return undefined;

  const lastLine = head.indexOf(LAST_LINE_START);
  const lineEnd = lastLine < 0 ? -1 : head.indexOf('\n', lastLine + 1);
  const length = lineEnd + 1 + NONCE_BYTES;
  if (lineEnd < 0 || length > head.length) throw new AgeDamaged('its age header has no end');
  return head.subarray(0, length);
}

export async function readHeaderOf(file: string): Promise<Buffer | undefined> {
  const handle = await open(file, 'r');
  return readHeader(handle).finally(() => handle.close());
}
