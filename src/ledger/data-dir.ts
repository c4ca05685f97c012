import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, readdir } from 'node:fs/promises';
import path from 'node:path';
import { makeFolder, renameDurably, writeDurably } from '../system/durable.js';
import { UsageError, unlessMissing } from '../system/errors.js';
import { type Lock, tryLock } from '../system/lock.js';
import { requireOwner } from '../system/owner.js';
import type { Ledger } from './ledger.js';
import { sqliteFile } from './sqlite.js';

// One dataDir goes with one ledger. Beside any other, batch numbers would start again, and
// archived files would seem to be missing. Where the ledger is in PostgreSQL, a file in dataDir
// holds its id.

/** A starting daemon waits this long for the lock, which `isLocked` may hold for a moment. */
const PROBE_MS = 500;

function markerFile(dataDir: string): string {
  return path.join(dataDir, 'ledger.postgres');
}

/** Held by whoever works on an SQLite ledger: its one daemon, or the command that moves it. */
export async function lockDataDir(dataDir: string): Promise<Lock> {
  requireOwner(dataDir);
  await makeFolder(dataDir);
  const lock = tryLock(lockFile(dataDir), PROBE_MS);
  if (!lock) throw new Error(`another saigd is already running on ${dataDir}`);
  return lock;
}

/** The id of the PostgreSQL ledger that a dataDir goes with. */
export async function markedLedger(dataDir: string): Promise<string | undefined> {
  return (await unlessMissing(readFile(markerFile(dataDir), 'utf8')))?.trim();
}

export async function markDataDir(dataDir: string, ledgerId: string): Promise<void> {
  requireOwner(dataDir);
  await makeFolder(dataDir);
  const temporary = path.join(dataDir, `.${randomUUID()}.tmp`);
  await writeDurably(temporary, [Buffer.from(`${ledgerId}\n`)]);
  await renameDurably(temporary, markerFile(dataDir));
}

export async function refuseIfMoved(dataDir: string): Promise<void> {
  if ((await markedLedger(dataDir)) === undefined) return;
  throw new UsageError(
    `the ledger of ${dataDir} is in PostgreSQL; the settings must name it under \`ledger\``,
  );
}

export async function refuseIfUnmoved(dataDir: string): Promise<void> {
  if (!existsSync(sqliteFile(dataDir)) || (await markedLedger(dataDir)) !== undefined) return;
  throw new UsageError(
    `${sqliteFile(dataDir)} has not been moved to PostgreSQL; run \`saigd migrate-ledger\` first`,
  );
}

/** Where `saigd restore` keeps the ledger until every file is in place. */
export function restoringDir(dataDir: string): string {
  return path.join(dataDir, 'restoring');
}

/** A new ledger would use the old one's numbers again, and would know no duplicate. */
export async function refuseIfArchived(dataDir: string, cause: string): Promise<void> {
  if (existsSync(restoringDir(dataDir)))
    throw new UsageError(`the restore of ${dataDir} has not ended; run \`saigd restore\` again`);
  const archive = path.join(dataDir, 'archive');
  const days = (await unlessMissing(readdir(archive))) ?? [];
  if (!days.some((name) => /^\d{4}-\d\d-\d\d$/.test(name))) return;
  throw new UsageError(
    `${cause}, but ${archive} holds files; restore the ledger from a backup, or move the archive away to start afresh`,
  );
}

/** Ties a new PostgreSQL ledger to its dataDir, and refuses any other pairing. */
export async function bindDataDir(
  dataDir: string,
  { id, store }: Ledger,
  create: boolean,
): Promise<void> {
  // Asked first: whoever has added a file had marked the folder by then.
  const used = await store.db.selectFrom('files').select('id').limit(1).executeTakeFirst();
  const marked = await markedLedger(dataDir);
  if (marked === id) return;
  if (marked !== undefined) {
    throw new UsageError(
      `${dataDir} goes with ledger ${marked}, but the settings name ledger ${id}; check the database and the schema`,
    );
  }
  if (used) {
    throw new UsageError(
      `${dataDir} is not the dataDir of ledger ${id}; every host must mount the same one`,
    );
  }
  await refuseIfArchived(dataDir, `ledger ${id} is empty`);
  if (create) await markDataDir(dataDir, id);
}

/** Whether a daemon with an SQLite ledger is running on this folder. */
export function isLocked(dataDir: string): boolean {
  if (!existsSync(lockFile(dataDir))) return false;
  const lock = tryLock(lockFile(dataDir));
  lock?.release();
  return lock === undefined;
}

function lockFile(dataDir: string): string {
  return path.join(dataDir, 'daemon.lock');
}
