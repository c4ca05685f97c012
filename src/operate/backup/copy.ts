import { type Stats, constants } from 'node:fs';
import { chmod, copyFile, open, readdir, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { PRIVATE_FILE, makeFolder, syncFolder } from '../../system/durable.js';
import { UsageError, unlessMissing } from '../../system/errors.js';
import { realPathOf } from '../../system/real-path.js';

/** Some file systems keep times only to the nearest two seconds. */
const SAME_TIME_MS = 2000;
/** Each small file waits for its own sync, so several go at once. */
const AT_ONCE = 16;

/** Copies files byte for byte, with their times. A file has its name only once it is whole. */
export class Copier {
  readonly copied = { files: 0, bytes: 0 };
  private readonly folders = new Set<string>();

  constructor(private readonly onBytes: (bytes: number) => void) {}

  /** Resolves to false where `from` is not there. `beforeReplacing` may throw, to keep an older copy. */
  async copy(from: string, to: string, beforeReplacing?: () => Promise<void>): Promise<boolean> {
    const [source, earlier] = await Promise.all(
      [from, to].map((file) => unlessMissing(stat(file))),
    );
    if (!source) return false;
    this.folders.add(path.dirname(to)); // Also for a copy that a killed run has renamed.
    if (earlier && isSame(source, earlier)) return true;
    if (earlier) await beforeReplacing?.();

    await makeFolder(path.dirname(to));
    const temporary = unfinished(to);
    try {
      await copyFile(from, temporary, constants.COPYFILE_FICLONE);
      await chmod(temporary, PRIVATE_FILE).catch(() => undefined); // A share may refuse it.
      await syncFile(temporary, source.mtime);
      await rename(temporary, to);
    } catch (error) {
      await rm(temporary, { force: true });
      if (await unlessMissing(stat(from))) throw error;
      return false;
    }
    this.copied.files++;
    this.copied.bytes += source.size;
    this.onBytes(source.size);
    return true;
  }

  /** The files that lie directly in a folder. `placeOf` says where each name goes. */
  async copyFolder(from: string, placeOf: (name: string) => string): Promise<string[]> {
    const entries = (await unlessMissing(readdir(from, { withFileTypes: true }))) ?? [];
    const places: string[] = [];
    for (const { name } of entries.filter((entry) => entry.isFile()))
      if (await this.copy(path.join(from, name), placeOf(name))) places.push(placeOf(name));
    return places;
  }

  /** Makes the new names survive a power loss. */
  async sync(): Promise<void> {
    for (const folder of this.folders) await unlessMissing(syncFolder(folder));
  }
}

/** The name that a copy has until it is whole. */
export function unfinished(file: string): string {
  return `${file}.part`;
}

export async function syncFile(file: string, time?: Date): Promise<void> {
  const handle = await open(file, 'r+');
  try {
    if (time) await handle.utimes(time, time);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** After a failure it starts no more, and waits for those that have begun. */
export async function severalAtOnce<Item>(
  items: AsyncGenerator<Item>,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const workers = Array.from({ length: AT_ONCE }, async () => {
    for await (const item of items) await work(item);
  });
  await Promise.allSettled(workers);
  await Promise.all(workers);
}

export async function foldersIn(dir: string): Promise<string[]> {
  const entries = (await unlessMissing(readdir(dir, { withFileTypes: true }))) ?? [];
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

export function requireApart(dir: string, dataDir: string): void {
  const [one, other] = [`${realPathOf(dir)}/`, `${realPathOf(dataDir)}/`];
  if (one.startsWith(other) || other.startsWith(one))
    throw new UsageError(`${dir} overlaps dataDir, ${dataDir}; keep the backup in another folder`);
}

function isSame(source: Stats, copy: Stats): boolean {
  const apartMs = Math.abs(source.mtimeMs - copy.mtimeMs);
  return source.size === copy.size && apartMs < (copy.mtimeMs % 1000 === 0 ? SAME_TIME_MS : 2);
}
