import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { unlessMissing } from '../system/errors.js';
import { sha256Of } from '../text/chunks.js';
import { readChunks } from '../text/read-file.js';

/** The archive's files as `DAY/SHA-256`, the latest day first, whether the ledger has them or not. */
export async function* namesOnDisk(archiveDir: string): AsyncGenerator<string> {
  const list = async (folder: string, pattern: RegExp): Promise<string[]> => {
    const names = (await unlessMissing(readdir(path.join(archiveDir, folder)))) ?? [];
    return names.filter((name) => pattern.test(name)).sort();
  };
  for (const day of (await list('.', /^\d{4}-\d\d-\d\d$/)).reverse())
    for (const name of await list(day, /^[0-9a-f]{64}$/)) yield path.join(day, name);
}

/** The size of a sound plain file, whose name is the hash of its own bytes. Undefined for any other. */
export async function sizeIfPlain(file: string): Promise<number | undefined> {
  const isPlain = (await sha256Of(readChunks(file))) === path.basename(file);
  return isPlain ? (await stat(file)).size : undefined;
}
