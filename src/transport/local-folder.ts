import { type Stats, constants } from 'node:fs';
import { lstat, open, opendir, stat, unlink } from 'node:fs/promises';
import { syncFolder } from '../system/durable.js';
import { errorCode, unlessMissing } from '../system/errors.js';
import { type InboxFilter, checkListingSize, entryPath } from './names.js';
import type { Inbox, RemoteFile } from './transport.js';
import { Watchdog } from './watchdog.js';

const CHUNK_BYTES = 1024 * 1024;
const STATS_AT_ONCE = 64;

/** A local folder may be a network mount, whose calls can hang. */
const TIMEOUT_SECONDS = 300;

/** A link is refused by the open itself, so no swap can win a race. A pipe does not block it. */
const READ_NO_LINK = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

export function localWatchdog(signal: AbortSignal): Watchdog {
  return new Watchdog('the file system', TIMEOUT_SECONDS, signal);
}

export async function listFolder(folder: string): Promise<string[]> {
  const names = new Set<string>(); // A name that is replaced during the listing can come twice.
  for await (const { name } of await opendir(folder, { bufferSize: 256 })) {
    checkListingSize(folder, names.add(name).size);
  }
  return [...names];
}

export async function removeEntry(folder: string, name: string): Promise<void> {
  await unlessGone(folder, unlink(entryPath(folder, name)));
}

export function lookAtEntry(folder: string, name: string): Promise<Stats | undefined> {
  return unlessGone(folder, lstat(entryPath(folder, name)));
}

/** A file is gone only if its folder is still there: the share may have been unmounted. */
async function unlessGone<T>(folder: string, operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    await stat(folder);
    return undefined;
  }
}

/** A folder on this host, read as an inbox. */
export class LocalInbox implements Inbox {
  constructor(
    private readonly folder: string,
    private readonly filter: InboxFilter,
    private readonly watchdog: Watchdog,
  ) {}

  async list(): Promise<RemoteFile[]> {
    const names = await this.watchdog.guard(() => listFolder(this.folder));
    const entries = this.filter(names.sort().map((name) => ({ name })));
    const files: RemoteFile[] = [];
    for (let start = 0; start < entries.length; start += STATS_AT_ONCE) {
      const stats = entries.slice(start, start + STATS_AT_ONCE).map(async ({ name }) => {
        const path = entryPath(this.folder, name);
        return regularFile(name, await this.watchdog.guard(() => unlessMissing(lstat(path))));
      });
      files.push(...(await Promise.all(stats)).filter((file) => file !== undefined));
    }
    return files;
  }

  async *read(file: RemoteFile, offset: number): AsyncIterable<Buffer> {
    const path = entryPath(this.folder, file.name);
    const replaced = (): Error => new Error(`${path} is no longer a regular file`);
    const handle = await this.watchdog
      .open(() => open(path, READ_NO_LINK))
      .catch((error: Error) => Promise.reject(errorCode(error) === 'ELOOP' ? replaced() : error));
    try {
      if (!(await this.watchdog.guard(() => handle.stat())).isFile()) throw replaced();
      const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, file.size));
      for (let position = offset; position < file.size;) {
        const length = Math.min(chunk.length, file.size - position);
        const { bytesRead } = await this.watchdog.guard(() =>
          handle.read(chunk, 0, length, position),
        );
        if (bytesRead === 0) return;
        position += bytesRead;
        yield chunk.subarray(0, bytesRead);
      }
    } finally {
      // Not awaited: a close waits for a read that hangs.
      handle.close().catch(() => undefined);
    }
  }

  async stat(name: string): Promise<RemoteFile | undefined> {
    return regularFile(name, await this.watchdog.guard(() => lookAtEntry(this.folder, name)));
  }

  /** Synced, because a file that a power loss brought back would be taken as a new one. */
  async remove(name: string): Promise<void> {
    await this.watchdog.guard(() => removeEntry(this.folder, name));
    await this.watchdog.guard(() => syncFolder(this.folder));
  }
}

function regularFile(name: string, stats: Stats | undefined): RemoteFile | undefined {
  if (!stats?.isFile()) return undefined;
  return { name, size: stats.size, modifiedMs: Math.floor(stats.mtimeMs) };
}
