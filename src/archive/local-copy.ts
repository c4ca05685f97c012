import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { type Scan, type ScanOptions, scanFile } from '../envelope/scan.js';
import type { FileWriter } from '../system/durable.js';
import type { ByteSource } from '../text/read-file.js';
import type { Storage } from './storage.js';

/** A whole, synced file under `dataDir`, and what is in it. It may be encrypted, so only `read` reads it. */
export interface LocalCopy extends ByteSource {
  readonly bytes: number;
  readonly sha256: string;
  readonly scan: Scan;
}

/** Writes, hashes and scans bytes in one pass. On failure nothing is left. */
export async function copyLocally(
  { storage }: { readonly storage: Storage },
  source: AsyncIterable<Uint8Array>,
  path: string,
  options?: ScanOptions,
): Promise<LocalCopy> {
  const writer = await storage.create(path);
  async function* written(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      await writer.write(chunk);
      yield chunk;
    }
  }
  try {
    return await completeCopy(storage, { path, writer }, written(), options);
  } catch (error) {
    await writer.discard();
    throw error;
  }
}

/** Hashes and scans `content`, which is all that the file comes to hold, and syncs the file. */
export async function completeCopy(
  storage: Storage,
  { path, writer }: { readonly path: string; readonly writer: FileWriter },
  content: AsyncIterable<Uint8Array>,
  options?: ScanOptions,
): Promise<LocalCopy> {
  const hash = createHash('sha256');
  let bytes = 0;
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of content) {
      hash.update(chunk);
      bytes += chunk.length;
      yield chunk;
    }
  }

  const scan = await scanFile(hashed(), options);
  try {
    await writer.finish();
  } catch (error) {
    await writer.close();
    await rm(path, { force: true }); // After a failed sync, what the disk holds is unknown.
    throw error;
  }
  return { ...storage.source({ path, size: bytes }), bytes, sha256: hash.digest('hex'), scan };
}
