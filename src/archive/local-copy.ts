import { createHash } from 'node:crypto';
import { type Scan, type ScanOptions, scanFile } from '../envelope/scan.js';
import { DurableFile } from '../system/durable.js';

/** A whole, synced file under `dataDir`, and what is in it. */
export interface LocalCopy {
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
  readonly scan: Scan;
}

/** Writes, hashes and scans bytes in one pass. On failure nothing is left. */
export async function copyLocally(
  source: AsyncIterable<Uint8Array>,
  path: string,
  options?: ScanOptions,
): Promise<LocalCopy> {
  const file = await DurableFile.create(path);
  async function* written(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      await file.write(chunk);
      yield chunk;
    }
  }
  try {
    return await completeCopy(file, written(), options);
  } catch (error) {
    await file.discard();
    throw error;
  }
}

/** Hashes and scans `content`, which is all that `file` comes to hold, and syncs the file. */
export async function completeCopy(
  file: DurableFile,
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
    await file.finish();
  } catch (error) {
    await file.discard(); // After a failed sync, what the disk holds is unknown.
    throw error;
  }
  return { path: file.path, bytes, sha256: hash.digest('hex'), scan };
}
