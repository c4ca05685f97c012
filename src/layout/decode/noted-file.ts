import type { BigIntStats } from 'node:fs';
import { type FileHandle, stat } from 'node:fs/promises';

/** A file as it was before its stream was opened. A second read is sound only while it stays so. */
export class NotedFile {
  private constructor(
    readonly path: string,
    private readonly noted: BigIntStats,
  ) {}

  /** Undefined where it cannot be looked at, which its stream will report. */
  static async at(path: string): Promise<NotedFile | undefined> {
    const stats = await statOf(path);
    return stats && new NotedFile(path, stats);
  }

  /** Whether this open file is the one that was noted, and nothing has written to it since. */
  async isUnchanged(handle: FileHandle): Promise<boolean> {
    const { noted } = this;
    const now = await handle.stat({ bigint: true });
    if (!isSameFile(now, noted) || now.size !== noted.size || now.mtimeNs !== noted.mtimeNs)
      return false;
    // A writer can set the mtime back, but not the ctime. Moving or removing a file changes that too.
    return now.ctimeNs === noted.ctimeNs || !isSameFile(await statOf(this.path), noted);
  }
}

function statOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

function isSameFile(one: BigIntStats | undefined, other: BigIntStats): boolean {
  return one?.dev === other.dev && one.ino === other.ino;
}
