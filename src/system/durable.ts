import { constants } from 'node:fs';
import { type FileHandle, chmod, mkdir, open, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { openDirect, writeDirect } from './direct-io.js';
import { errorCode, unlessMissing } from './errors.js';

export const PRIVATE_FILE = 0o600;
const SET_GROUP = 0o2000;

/** After this many unsynced bytes a sync starts in the background, so the last one is short. */
const SYNC_AHEAD_BYTES = 32 * 1024 * 1024;

/** The folder mode that goes with a file mode: whoever may read the files may enter. */
export function folderMode(fileMode: number): number {
  return fileMode | 0o700 | ((fileMode & 0o044) >> 2);
}

/** By folder, the syncs that have yet to begin. Only those cover the names of a caller who joins. */
const comingSyncs = new Map<string, Promise<void>>();

/** Makes the names in a folder survive a power loss. Callers that come together share one sync. */
export function syncFolder(folder: string): Promise<void> {
  const sync = async (): Promise<void> => {
    const handle = await open(folder, 'r').finally(() => comingSyncs.delete(folder));
    await handle.sync().finally(() => handle.close());
  };
  if (!comingSyncs.has(folder)) comingSyncs.set(folder, sync());
  return comingSyncs.get(folder)!;
}

/** Makes a folder and its missing parents, durably. Folders that exist keep their mode. */
export async function makeFolder(folder: string, fileMode: number = PRIVATE_FILE): Promise<void> {
  if (await unlessMissing(stat(folder))) return;
  const parent = path.dirname(path.resolve(folder));
  const mode = folderMode(fileMode);
  await makeFolder(parent, fileMode);
  try {
    await mkdir(folder, { mode });
    // The umask has no say over a mode that was asked for. An inherited group stays.
    if (fileMode !== PRIVATE_FILE)
      await chmod(folder, mode | ((await stat(folder)).mode & SET_GROUP));
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  await syncFolder(parent);
}

/** Renames a file and syncs the folder that it lands in. */
export async function renameDurably(from: string, to: string): Promise<void> {
  await rename(from, to);
  await syncFolder(path.dirname(to));
}

/** A file written front to back, whose bytes are on disk once `finish` resolves. */
export type FileWriter = Pick<DurableFile, 'write' | 'finish' | 'close' | 'discard'>;

export class DurableFile {
  private unsynced = 0;
  private syncing: Promise<void> | undefined;
  private syncFailure: Error | undefined;
  private direct: Promise<FileHandle | undefined> | undefined;

  private constructor(
    readonly path: string,
    private readonly handle: FileHandle,
    private position: number,
  ) {}

  /** Makes a new file. Fails where the name is taken, also by a symbolic link. */
  static async create(file: string, mode: number = PRIVATE_FILE): Promise<DurableFile> {
    const handle = await open(file, 'wx', mode);
    // Some network file systems refuse chmod; the mode is then the mount's.
    if (mode !== PRIVATE_FILE) await handle.chmod(mode).catch(() => undefined);
    return new DurableFile(file, handle, 0);
  }

  /** Opens a private file, made if need be, to write on from `position`. */
  static async resume(file: string, position: number): Promise<DurableFile> {
    const handle = await open(file, constants.O_WRONLY | constants.O_CREAT, PRIVATE_FILE);
    return new DurableFile(file, handle, position);
  }

  /** The caller may reuse the chunks once this resolves. */
  async write(...chunks: Uint8Array[]): Promise<void> {
    const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    const start = this.position;
    this.position += size;
    for (let done = 0; done < size;) {
      // A write is cut short only as the disk fills, so the copy for the next try is rare.
      const rest = done === 0 ? chunks : [Buffer.concat(chunks).subarray(done)];
      done += (await this.handle.writev(rest, start + done)).bytesWritten;
    }
    this.unsynced += size;
    if (this.unsynced >= SYNC_AHEAD_BYTES) this.syncAhead();
  }

  /** Like `write`, one call at a time. What it can of an aligned block skips the page cache. */
  async writeUncached(block: Uint8Array): Promise<void> {
    const direct = await (this.direct ??= openDirect(this.handle));
    const written = direct ? await writeDirect(direct, block, this.position) : 0;
    this.position += written;
    this.unsynced += written; // The disk has a cache of its own.
    await this.write(block.subarray(written));
  }

  /** Syncs and closes the file. Its name is durable only after `syncFolder`. */
  async finish(): Promise<void> {
    try {
      await this.syncing;
      // Linux reports a failed write-back once only, so a later sync would wrongly succeed.
      if (this.syncFailure) throw this.syncFailure;
      await this.handle.sync();
    } finally {
      await this.closeHandles();
    }
  }

  /** Closes the file and leaves it as it is, unless a failed sync has put its bytes in doubt. */
  async close(): Promise<void> {
    await this.syncing;
    await this.closeHandles().catch(() => undefined);
    if (this.syncFailure) await rm(this.path, { force: true }).catch(() => undefined);
  }

  async discard(): Promise<void> {
    await this.close();
    await rm(this.path, { force: true });
  }

  private async closeHandles(): Promise<void> {
    // None may be opened from now on: the handle's number will soon stand for another file.
    const opening = this.direct;
    this.direct = Promise.resolve(undefined);
    const direct = await opening;
    await Promise.all([direct?.close(), this.handle.close()]);
  }

  private syncAhead(): void {
    if (this.syncing) return;
    this.unsynced = 0;
    this.syncing = this.handle
      .datasync()
      .catch((error: Error) => void (this.syncFailure = error))
      .finally(() => (this.syncing = undefined));
  }
}

/** Writes a new file whole and syncs it, or leaves nothing behind. */
export async function writeDurably(
  file: string,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  mode: number = PRIVATE_FILE,
): Promise<void> {
  const output = await DurableFile.create(file, mode);
  try {
    for await (const chunk of content) await output.write(chunk);
    await output.finish();
  } catch (error) {
    await output.discard();
    throw error;
  }
}
