import { existsSync } from 'node:fs';
import { readFile, readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { markedLedger } from '../../ledger/data-dir.js';
import { sqliteFile } from '../../ledger/sqlite.js';
import { makeFolder, renameDurably, writeDurably } from '../../system/durable.js';
import { UsageError, errorCode, unlessMissing } from '../../system/errors.js';
import { type Lock, tryLock } from '../../system/lock.js';
import { requireOwner } from '../../system/owner.js';

const MANIFEST = 'backup.json';
const LOCK = 'backup.lock';
export const SNAPSHOT_PREFIX = 'snapshot-';

const manifestSchema = z.object({
  ledger: z.string().optional(),
  /** The folder that has the ledger and the spool. */
  snapshot: z.string().regex(/^(snapshot-\w+)?$/),
  takenAt: z.iso.datetime(),
  /** The first ledger number that the last restore from this folder gave out. */
  restoredFrom: z.number().optional(),
});

export type Manifest = z.infer<typeof manifestSchema>;

/** Where a backup lies. Only the manifest makes it one: that is written last, and replaced in one step. */
export class BackupFolder {
  constructor(readonly dir: string) {}

  path(...name: string[]): string {
    return path.join(this.dir, ...name);
  }

  async manifest(): Promise<Manifest | undefined> {
    const text = await unlessMissing(readFile(this.path(MANIFEST), 'utf8'));
    try {
      return text === undefined ? undefined : manifestSchema.parse(JSON.parse(text));
    } catch {
      throw new UsageError(`${this.path(MANIFEST)} is damaged; use another folder`);
    }
  }

  async commit(manifest: Manifest): Promise<void> {
    requireOwner(this.dir); // A manifest of root's would stop the owner's next backup.
    const temporary = this.path(`.${MANIFEST}`);
    await rm(temporary, { force: true });
    await writeDurably(temporary, [Buffer.from(`${JSON.stringify(manifest, undefined, 2)}\n`)]);
    await renameDurably(temporary, this.path(MANIFEST));
  }

  /** Also takes a copy of an SQLite ledger's `dataDir` that was made by hand. */
  async whole(): Promise<Manifest> {
    const manifest = await this.manifest();
    if (manifest) return manifest;
    if (await markedLedger(this.dir)) {
      throw new UsageError(
        `${this.dir} is a copy of a dataDir whose ledger is in PostgreSQL; see "From pg_dump's copy" in docs/operations.md`,
      );
    }
    const byHand = await unlessMissing(stat(sqliteFile(this.dir)));
    if (byHand) return { snapshot: '', takenAt: byHand.mtime.toISOString() };
    throw new UsageError(
      existsSync(this.path(LOCK))
        ? `the backup in ${this.dir} was never finished, and cannot be restored`
        : `${this.dir} holds no backup; name the folder that \`saigd backup\` wrote`,
    );
  }

  async lockToWrite(): Promise<Lock> {
    if ((await unlessMissing(stat(this.dir)))?.isDirectory() === false)
      throw new UsageError(`${this.dir} is a file; name a new or empty folder`);
    requireOwner(this.dir);
    await makeFolder(this.dir);
    if (
      !existsSync(this.path(MANIFEST)) &&
      !existsSync(this.path(LOCK)) &&
      (await isUsed(this.dir))
    )
      throw new UsageError(`${this.dir} holds other files; name a new or empty folder`);
    return this.lock();
  }

  /** Undefined where there is nothing to lock, or the folder is read-only. */
  lockToRead(): Lock | undefined {
    try {
      return existsSync(this.path(LOCK)) ? this.lock() : undefined;
    } catch (error) {
      if (/^(SQLITE_(READONLY|CANTOPEN)|EROFS|EACCES)/.test(errorCode(error) ?? ''))
        return undefined;
      throw error;
    }
  }

  private lock(): Lock {
    const lock = tryLock(this.path(LOCK));
    if (!lock) throw new Error(`another backup or restore is running in ${this.dir}`);
    return lock;
  }
}

/** Whether a folder has anything but these names, and what a new file system has. */
export async function isUsed(dir: string, ...allowed: string[]): Promise<boolean> {
  const names = (await unlessMissing(readdir(dir))) ?? [];
  return names.some((name) => name !== 'lost+found' && !allowed.includes(name));
}
