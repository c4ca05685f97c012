import { existsSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { KeyError } from '../../archive/age/identity-file.js';
import { type Archive, ArchiveDamaged } from '../../archive/archive.js';
import type { Ledger } from '../../ledger/ledger.js';
import type { LedgerLocation } from '../../ledger/open.js';
import { snapshotOf } from '../../ledger/snapshot.js';
import { sqliteFile } from '../../ledger/sqlite.js';
import type { ArchivedFile } from '../../ledger/tables.js';
import { syncFolder } from '../../system/durable.js';
import { UsageError } from '../../system/errors.js';
import { Copier, foldersIn, requireApart, severalAtOnce, syncFile, unfinished } from './copy.js';
import { BackupFolder, SNAPSHOT_PREFIX } from './folder.js';

/** The archive's note of which keys its files need. It holds no key. */
export const KEYS_IN_USE = path.join('archive', 'keys');

export interface Source {
  readonly ledger: Ledger;
  readonly archive: Archive;
  readonly settings: LedgerLocation;
}

/** The keys are `saigd backup --json`. */
export interface BackedUp {
  readonly dir: string;
  readonly takenAt: string;
  /** Of the archive. */
  readonly files: number;
  readonly copied: { readonly files: number; readonly bytes: number };
  readonly faults: readonly { readonly archive: string; readonly fault: string }[];
}

/** Brings the backup in `dir` up to date. Until it ends, the last one there stays whole. */
export async function backUp(
  source: Source,
  dir: string,
  onBytes: (bytes: number) => void = () => undefined,
): Promise<BackedUp> {
  const { dataDir, ledger: location } = source.settings;
  if (location.type === 'sqlite' ? !existsSync(sqliteFile(dataDir)) : !existsSync(dataDir))
    throw new UsageError(`saigd has not run on ${dataDir}, so there is nothing to back up`);
  requireApart(dir, dataDir);
  const folder = new BackupFolder(dir);
  const lock = await folder.lockToWrite();
  try {
    return await update(source, folder, onBytes);
  } finally {
    lock.release();
  }
}

async function update(
  source: Source,
  folder: BackupFolder,
  onBytes: (bytes: number) => void,
): Promise<BackedUp> {
  const { ledger, settings } = source;
  const [copier, archiveCopier] = [new Copier(onBytes), new Copier(onBytes)];
  const earlier = await folder.manifest();
  if (earlier && earlier.ledger !== ledger.id)
    throw new UsageError(`${folder.dir} holds the backup of another ledger; name another folder`);
  await removeSnapshots(folder, earlier?.snapshot);

  const takenAt = new Date().toISOString();
  const name = SNAPSHOT_PREFIX + takenAt.replace(/\W/g, '');
  // Before the ledger: a file that leaves the spool meanwhile is then in one or the other.
  for (const mailbox of await foldersIn(path.join(settings.dataDir, 'spool'))) {
    const placeOf = (file: string): string => folder.path(name, 'spool', mailbox, file);
    await copier.copyFolder(source.archive.spoolDir(mailbox), placeOf);
  }
  const copyKeys = (): Promise<string[]> =>
    copier.copyFolder(path.join(settings.dataDir, KEYS_IN_USE), (file) =>
      folder.path(name, KEYS_IN_USE, file),
    );
  await copyKeys();

  const snapshot = await snapshotOf(ledger, settings.ledger.type, folder.path(name));
  const result = await copyArchive(source, snapshot, folder, archiveCopier).finally(() =>
    snapshot.close(),
  );
  await copyKeys(); // Again, for a rekey that began meanwhile.
  await Promise.all([copier.sync(), archiveCopier.sync()]);
  await syncFile(sqliteFile(folder.path(name)));
  await syncFolder(folder.path(name));
  await folder.commit({ ...earlier, ledger: ledger.id, snapshot: name, takenAt });

  await removeSnapshots(folder, name);
  await removePurged(folder, result.purged);
  const { files, faults } = result;
  return { dir: folder.dir, takenAt, files, copied: archiveCopier.copied, faults };
}

async function copyArchive(
  { archive, ledger }: Source,
  snapshot: Ledger,
  folder: BackupFolder,
  copier: Copier,
): Promise<Pick<BackedUp, 'files' | 'faults'> & { purged: string[] }> {
  const result = { files: 0, faults: [] as BackedUp['faults'][number][] };
  const copyOne = async (file: ArchivedFile): Promise<string | undefined> => {
    const copy = folder.path('archive', file.path);
    // A file changes only by a rekey or by damage, and damage must not replace a good copy.
    const verify = (): Promise<void> => archive.verify(file, new AbortController().signal);
    try {
      if (await copier.copy(archive.pathOf(file), copy, verify)) return void result.files++;
    } catch (error) {
      if (error instanceof KeyError)
        return 'changed, and no key opens it; the earlier copy is kept';
      if (!(error instanceof ArchiveDamaged)) throw error;
      if (!(await ledger.files.get(file.id)).condemned) return 'changed; the earlier copy is kept';
    }
    if ((await ledger.files.get(file.id)).condemned)
      return void (await snapshot.files.markPurged(file.path));
    return existsSync(copy) ? 'missing; the earlier copy is kept' : 'missing';
  };
  await severalAtOnce(snapshot.files.kept(), async (file) => {
    const fault = await copyOne(file);
    if (fault) result.faults.push({ archive: archive.pathOf(file), fault });
  });
  return { ...result, purged: await purgedIn(snapshot, folder) };
}

/** A file that the ledger does not know stays: after a restore it may be the only copy. */
async function purgedIn(snapshot: Ledger, folder: BackupFolder): Promise<string[]> {
  const days = new Set(await foldersIn(folder.path('archive')));
  const purged: string[] = [];
  for await (const file of snapshot.files.purged()) {
    const isThere = days.has(path.dirname(file)) && existsSync(folder.path('archive', file));
    // Once a wrong clock is put right, the same bytes can come to a purged path again.
    if (isThere && !(await snapshot.files.at(file))) purged.push(file);
  }
  return purged;
}

/** What retention has removed from the archive leaves the backup too. */
async function removePurged(folder: BackupFolder, purged: readonly string[]): Promise<void> {
  for (const file of purged.map((name) => folder.path('archive', name))) {
    await rm(file, { force: true });
    await rm(unfinished(file), { force: true });
    await rmdir(path.dirname(file)).catch(() => undefined); // It goes with the day's last file.
  }
}

async function removeSnapshots(folder: BackupFolder, but: string | undefined): Promise<void> {
  for (const name of await foldersIn(folder.dir))
    if (name.startsWith(SNAPSHOT_PREFIX) && name !== but)
      await rm(folder.path(name), { recursive: true });
}
