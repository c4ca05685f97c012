import { Ledger } from './ledger.js';
import { sqliteDialect } from './sqlite.js';

export interface LedgerLocation {
  readonly dataDir: string;
}

/** Opens the ledger, making or migrating it if need be. */
export async function openLedger(
  location: LedgerLocation,
  now: () => number = Date.now,
): Promise<Ledger> {
  return Ledger.open(await sqliteDialect(location.dataDir), 'sqlite', now);
}
