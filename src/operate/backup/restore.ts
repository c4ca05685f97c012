import { existsSync } from 'node:fs';
import { readdir, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { sql } from 'kysely';
import { lockDataDir, restoringDir } from '../../ledger/data-dir.js';
import { Ledger } from '../../ledger/ledger.js';
import { sqliteBackend, sqliteFile } from '../../ledger/sqlite.js';
import { ALL_MAILBOXES, addStep } from '../../ledger/steps.js';
import { makeFolder, renameDurably } from '../../system/durable.js';
import { UsageError } from '../../system/errors.js';
import { pause } from '../commands.js';
import { KEYS_IN_USE } from './backup.js';
import { Copier, foldersIn, requireApart, severalAtOnce, syncFile } from './copy.js';
import { BackupFolder, type Manifest, isUsed } from './folder.js';
import { type Decision, type Outlook, setAsideOpenBatches } from './set-aside.js';
import { type Counter, skipCounters, skipLedgerNumbers } from './skip-numbers.js';

export interface RestoreOptions {
  readonly dataDir: string;
  readonly mailboxes: readonly string[];
  readonly outlook: Outlook;
  readonly actor: string;
  readonly skipSeq: number;
  readonly nextNumber?: number;
  readonly onBytes?: (bytes: number) => void;
}

/** The keys are `saigd restore --json`. */
export interface Restored {
  readonly takenAt: string;
  readonly files: number;
  /** Files that the ledger names, and the backup lacks. */
  readonly missing: readonly string[];
  readonly nextNumber: number;
  readonly paused: readonly string[];
  readonly decisions: readonly Decision[];
  readonly counters: readonly Counter[];
  /** Files that TDClient had received, and saigd had not yet archived. */
  readonly spooled: readonly string[];
}

/**
 * Fills an empty `dataDir` from a backup, with an SQLite ledger. That gets its name last, and
 * until then no daemon starts there. Cut short anywhere, it can be run again.
 */
export async function restore(dir: string, options: RestoreOptions): Promise<Restored> {
  const { dataDir } = options;
  requireApart(dir, dataDir);
  const folder = new BackupFolder(dir);
  const locks = [folder.lockToRead()];
  try {
    const manifest = await folder.whole();
    locks.push(await lockDataDir(dataDir));
    const staging = restoringDir(dataDir);
    const isResumed = existsSync(staging) && !existsSync(sqliteFile(dataDir));
    if (!isResumed && (await isUsed(dataDir, 'daemon.lock'))) {
      throw new UsageError(
        `${dataDir} is not empty, and a restore overwrites nothing; move what is there away, or name another dataDir`,
      );
    }
    await makeFolder(staging);
    for (const name of await readdir(staging)) await rm(path.join(staging, name));

    const restored = await fill(folder, manifest, options);
    // For the next restore from this folder, which may be read-only or another user's.
    if (manifest.ledger)
      await folder
        .commit({ ...manifest, restoredFrom: restored.nextNumber })
        .catch(() => undefined);
    await syncFile(sqliteFile(staging));
    await renameDurably(sqliteFile(staging), sqliteFile(dataDir));
    await rmdir(staging);
    return restored;
  } finally {
    for (const lock of locks) lock?.release();
  }
}

async function fill(
  folder: BackupFolder,
  manifest: Manifest,
  options: RestoreOptions,
): Promise<Restored> {
  const { dataDir, onBytes = () => undefined } = options;
  const copier = new Copier(onBytes);
  const snapshot = folder.path(manifest.snapshot);
  const ledger = await openCopy(snapshot, restoringDir(dataDir), copier);
  try {
    const changes = await ledger.transaction((tx) => makeSafe(tx, folder, manifest, options));
    const archive = { files: 0, missing: [] as string[] };
    await severalAtOnce(ledger.files.kept(), async (file) => {
      const name = path.join('archive', file.path);
      if (await copier.copy(folder.path(name), path.join(dataDir, name))) archive.files++;
      else archive.missing.push(name);
    });
    await copier.copyFolder(path.join(snapshot, KEYS_IN_USE), (name) =>
      path.join(dataDir, KEYS_IN_USE, name),
    );
    const spooled = await copySpools(snapshot, dataDir, copier);
    await copier.sync();
    return { takenAt: manifest.takenAt, ...archive, ...changes, spooled };
  } finally {
    await ledger.close();
  }
}

async function openCopy(snapshot: string, staging: string, copier: Copier): Promise<Ledger> {
  const [from, to] = [sqliteFile(snapshot), sqliteFile(staging)];
  const damaged = new UsageError(`${from} is missing or damaged; use another backup`);
  if (!(await copier.copy(from, to)) || copier.copied.bytes === 0) throw damaged;
  await copier.copy(`${from}-wal`, `${to}-wal`);
  const ledger = await Ledger.open(await sqliteBackend(staging), Date.now);
  const check = sql<{ quickCheck: string }>`pragma quick_check(1)`.execute(ledger.store.db);
  if ((await check.catch(() => undefined))?.rows[0]?.quickCheck === 'ok') return ledger;
  await ledger.close();
  throw damaged;
}

async function makeSafe(
  ledger: Ledger,
  { dir }: BackupFolder,
  manifest: Manifest,
  { mailboxes, outlook, actor, skipSeq, nextNumber: wanted }: RestoreOptions,
): Promise<Pick<Restored, 'nextNumber' | 'paused' | 'decisions' | 'counters'>> {
  const { store } = ledger;
  const nextNumber = await skipLedgerNumbers(store, manifest, wanted);
  const detail = `${dir}, taken at ${manifest.takenAt}`;
  await addStep(store, { mailbox: ALL_MAILBOXES, step: 'restore', detail, actor });
  const known = (await ledger.mailboxes.all()).map(({ id }) => id);
  const paused = [...new Set([...mailboxes, ...known])];
  for (const mailbox of paused) await pause(ledger, mailbox, actor);
  const decisions = await setAsideOpenBatches(ledger, outlook);
  return { nextNumber, paused, decisions, counters: await skipCounters(store, skipSeq) };
}

/** A spool's notes go back. Its files may have been taken since, so they go where no poll looks. */
async function copySpools(snapshot: string, dataDir: string, copier: Copier): Promise<string[]> {
  const places: string[] = [];
  for (const mailbox of await foldersIn(path.join(snapshot, 'spool'))) {
    const placeOf = (name: string): string =>
      path.join(dataDir, 'spool', mailbox, name.startsWith('.') ? '' : '.restored', name);
    places.push(...(await copier.copyFolder(path.join(snapshot, 'spool', mailbox), placeOf)));
  }
  return places.filter((place) => !path.basename(place).startsWith('.'));
}
