import { createHash } from 'node:crypto';
import { statfs } from 'node:fs/promises';
import path from 'node:path';
import type { Encryption } from '../config/encryption.js';
import type { ArchivedFile } from '../ledger/tables.js';
import { makeFolder, renameDurably } from '../system/durable.js';
import { errorCode } from '../system/errors.js';
import { drain } from '../text/chunks.js';
import type { ByteSource } from '../text/read-file.js';
import { readText } from '../text/read-text.js';
import { KeyError } from './age/identity-file.js';
import type { LocalCopy } from './local-copy.js';
import { OpenReaders } from './open-readers.js';
import { NoKeyOpens, Storage } from './storage.js';
import { TrustedFiles, stampOf } from './trusted-files.js';

const MEGABYTE = 1024 * 1024;

/** An archived file is not what the ledger says. That is never the sender's fault. */
export class ArchiveDamaged extends Error {
  override readonly name = 'ArchiveDamaged';
}

/** A part of a file's text, with the hash that the ledger has for it. */
export interface Stretch {
  readonly start: number;
  readonly bytes: number;
  readonly sha256: string | null;
}

export type Kept = Pick<ArchivedFile, 'path' | 'sha256' | 'size' | 'form'>;

/** The folders under `dataDir`. */
export class Archive {
  readonly storage: Storage;
  private readonly readers = new OpenReaders();
  private readonly trusted = new TrustedFiles();

  constructor(
    private readonly dataDir: string,
    private readonly now: () => number,
    encryption?: Encryption,
  ) {
    this.storage = new Storage(path.join(dataDir, 'archive'), encryption);
  }

  pathOf(file: Pick<ArchivedFile, 'path'>): string {
    return path.join(this.dataDir, 'archive', file.path);
  }

  /** A file's bytes as they came, unchecked. What lies at `pathOf` may be encrypted. */
  sourceOf(file: Pick<ArchivedFile, 'path' | 'size'>): ByteSource {
    return this.storage.source({ path: this.pathOf(file), size: file.size });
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
   * Moves a copy into the archive. The name is the hash, so a fetch that is repeated after a crash
   * leaves no orphan, and no remote name steers a path.
   */
  async keep(copy: LocalCopy): Promise<Kept> {
    const { sha256, bytes: size, scan } = copy;
    const kept = { path: path.join(this.dayOf(this.now()), sha256), sha256, size, form: scan.form };
    await makeFolder(path.dirname(this.pathOf(kept)));
    await renameDurably(copy.path, this.pathOf(kept));
    await this.trusted.add(this.pathOf(kept), size);
    return kept;
  }

  /**
   * Reads a stretch of a file's text, and throws `ArchiveDamaged` at its end where it has changed.
   * So nothing may be published before that end. A chunk lasts until the next is asked for.
   */
  async *read(file: ArchivedFile, stretch: Stretch, signal: AbortSignal): AsyncGenerator<Buffer> {
    const place = this.pathOf(file);
    const range = { start: stretch.start, end: stretch.start + stretch.bytes };
    const stamp = stretch.sha256 === null ? undefined : await this.trusted.get(place);
    const hash = stretch.sha256 !== null && !stamp ? createHash('sha256') : undefined;
    const text =
      file.form === 'plain'
        ? readText(this.sourceOf(file), file.form, range, signal)
        : this.readers.read(this.sourceOf(file), file.form, range, signal);
    let read = 0;
    try {
      for await (const chunk of text) {
        read += chunk.length;
        hash?.update(chunk);
        yield chunk;
      }
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof KeyError) throw error;
      if (error instanceof NoKeyOpens) throw new ArchiveDamaged(`${place}: ${error.message}`);
      if (errorCode(error) === 'ENOENT') throw new ArchiveDamaged(`${place} is missing`);
      if (error instanceof Error && 'syscall' in error) throw error; // It may pass, as on a share.
      throw new ArchiveDamaged(`${place} has changed since it was archived`, { cause: error });
    }
    if (read !== stretch.bytes || (hash && hash.digest('hex') !== stretch.sha256))
      throw new ArchiveDamaged(`${place} has changed since it was archived`);
    // Nothing hashed these bytes. The next try will.
    if (stamp && stamp !== (await stampOf(place)))
      throw new Error(`${place} changed while it was being read; try again`);
  }

  /** Like `read`, for the whole file as it came. */
  async *readWhole(file: ArchivedFile, signal: AbortSignal): AsyncGenerator<Buffer> {
    const whole = { start: 0, bytes: file.size, sha256: file.sha256 };
    yield* this.read({ ...file, form: 'plain' }, whole, signal);
  }

  /** Throws `ArchiveDamaged` unless the whole file is as it came. */
  async verify(file: ArchivedFile, signal: AbortSignal): Promise<void> {
    if (await this.trusted.get(this.pathOf(file))) return;
    await drain(this.readWhole(file, signal));
    await this.trusted.add(this.pathOf(file), file.size);
  }

  async freeBytes(): Promise<number> {
    const { bavail, bsize } = await statfs(this.dataDir);
    return bavail * bsize;
  }

  async hasSpace(bytes: number, minFreeMegabytes: number): Promise<boolean> {
    return (await this.freeBytes()) >= bytes + minFreeMegabytes * MEGABYTE;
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
