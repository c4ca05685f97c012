import { UsageError } from '../system/errors.js';
import type { Backend } from './backend.js';
import { bindDataDir, refuseIfMoved, refuseIfUnmoved } from './data-dir.js';
import { Ledger } from './ledger.js';
import type { LedgerSettings } from './settings.js';
import { RETIRED, isRetired, sqliteBackend } from './sqlite.js';

export interface LedgerLocation {
  readonly dataDir: string;
  readonly ledger: LedgerSettings;
}

/** Opens the ledger that belongs to `dataDir`, making or migrating it if need be. */
export async function openLedger(
  { dataDir, ledger: settings }: LedgerLocation,
  now: () => number = Date.now,
): Promise<Ledger> {
  const ledger = await Ledger.open(await backendOf(dataDir, settings), now);
  try {
    if (settings.type === 'postgres') await bindDataDir(dataDir, ledger);
    else if (await isRetired(ledger.store)) throw new UsageError(RETIRED);
    return ledger;
  } catch (error) {
    await ledger.close();
    throw error;
  }
}

async function backendOf(dataDir: string, settings: LedgerSettings): Promise<Backend> {
  if (settings.type === 'sqlite') {
    await refuseIfMoved(dataDir);
    return sqliteBackend(dataDir);
  }
  await refuseIfUnmoved(dataDir);
  return (await import('./postgres.js')).postgresBackend(settings);
}
