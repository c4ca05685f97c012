import { statfs } from 'node:fs/promises';
import path from 'node:path';
import type { ArchivedFile } from '../ledger/tables.js';
import { makeFolder, renameDurably } from '../system/durable.js';
import { readText } from '../text/read-text.js';
import type { LocalCopy } from './local-copy.js';
import { OpenReaders } from './open-readers.js';

const MEGABYTE = 1024 * 1024;

export type Kept = Pick<ArchivedFile, 'path' | 'sha256' | 'size' | 'form'>;

/** The folders under `dataDir`. */
export class Archive {
  private readonly readers = new OpenReaders();

  constructor(
    private readonly dataDir: string,
    private readonly now: () => number,
  ) {}

  pathOf(file: Pick<ArchivedFile, 'path'>): string {
    return path.join(this.dataDir, 'archive', file.path);
  }

  /** The archive's folder for a moment: its day in UTC. */
  dayOf(at: number): string {
    return new Date(at).toISOString().slice(0, 10);
  }

  /** Where TDClient receives a mailbox's files. */
  spoolDir(mailbox: string): string {
    return path.join(this.dataDir, 'spool', mailbox);
  }

  /** For files that are being made. Nothing here is the only copy of anything. */
  workDir(...name: string[]): string {
    return path.join(this.dataDir, 'work', ...name);
  }

  /**
   * Moves a copy into the archive. The name is the hash, so a
   * fetch that is repeated after a crash leaves no orphan, and no remote name steers a path.
   */
  async keep(copy: LocalCopy): Promise<Kept> {
    const { sha256, bytes: size, scan } = copy;
    const kept = { path: path.join(this.dayOf(this.now()), sha256), sha256, size, form: scan.form };
    await makeFolder(path.dirname(this.pathOf(kept)));
    await renameDurably(copy.path, this.pathOf(kept));
    return kept;
  }

  /** A stretch of an archived file's text. A chunk may be used only until the next is asked for. */
  async *read(
    file: ArchivedFile,
    start: number,
    bytes: number,
    signal: AbortSignal,
  ): AsyncGenerator<Buffer> {
    const range = { start, end: start + bytes };
    const text =
      file.form === 'plain'
        ? readText(this.pathOf(file), file.form, range, signal)
        : this.readers.read(this.pathOf(file), file.form, range, signal);
    let read = 0;
    for await (const chunk of text) {
      read += chunk.length;
      yield chunk;
    }
    if (read !== bytes)
      throw new Error(
        `${this.pathOf(file)} is shorter than the ledger says; restore it from a backup`,
      );
  }

  async freeBytes(): Promise<number> {
    const { bavail, bsize } = await statfs(this.dataDir);
    return bavail * bsize;
  }

  async requireSpace(bytes: number, minFreeMegabytes: number): Promise<void> {
    const free = Math.floor((await this.freeBytes()) / MEGABYTE);
    const needed = Math.ceil(bytes / MEGABYTE) + minFreeMegabytes;
    if (free < needed) {
      throw new Error(
        `${this.dataDir} has ${free} MB free, and needs ${needed} MB with minFreeMegabytes`,
      );
    }
  }
}
