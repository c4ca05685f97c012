import { stat } from 'node:fs/promises';
import { UsageError, unlessMissing } from '../system/errors.js';
import type { Backend } from './backend.js';
import {
  bindDataDir,
  isLocked,
  refuseIfArchived,
  refuseIfMoved,
  refuseIfUnmoved,
} from './data-dir.js';
import { Ledger } from './ledger.js';
import type { LedgerSettings } from './settings.js';
import { RETIRED, emptyBackend, isRetired, sqliteBackend, sqliteFile } from './sqlite.js';

export interface LedgerLocation {
  readonly dataDir: string;
  readonly ledger: LedgerSettings;
}

export interface OpenOptions {
  readonly now?: () => number;
  /** False for a command that has nothing to record in a new ledger. It then creates no `dataDir`. */
  readonly create?: boolean;
  /** Whether the caller holds the lock of `dataDir`. */
  readonly locked?: boolean;
}

/** Opens the ledger that belongs to `dataDir`, making or migrating it if need be. */
export async function openLedger(
  location: LedgerLocation,
  options: OpenOptions = {},
): Promise<Ledger> {
  const { now = Date.now, create = true, locked = false } = options;
  const ledger = await Ledger.open(await backendOf(location, create, locked), now);
  try {
    if (location.ledger.type === 'postgres') await bindDataDir(location.dataDir, ledger, create);
    else if (await isRetired(ledger.store)) throw new UsageError(RETIRED);
    return ledger;
  } catch (error) {
    await ledger.close();
    throw error;
  }
}

async function backendOf(
  { dataDir, ledger: settings }: LedgerLocation,
  create: boolean,
  locked: boolean,
): Promise<Backend> {
  if (settings.type === 'postgres') {
    await refuseIfUnmoved(dataDir);
    return (await import('./postgres.js')).postgresBackend(settings);
  }
  await refuseIfMoved(dataDir);
  if (!(await unlessMissing(stat(sqliteFile(dataDir))))?.size) {
    await refuseIfArchived(dataDir, `${sqliteFile(dataDir)} is missing or empty`);
    if (!create) return emptyBackend();
  }
  return sqliteBackend(dataDir, () => {
    if (!locked && isLocked(dataDir))
      throw new UsageError(
        `an older saigd is running on ${dataDir}; restart it, to migrate the ledger`,
      );
  });
}
