import { Ledger } from './ledger.js';
import { sqliteDialect } from './sqlite.js';

export type LedgerSettings =
  | { readonly type: 'sqlite' }
  | {
      readonly type: 'postgres';
      readonly urlEnv?: string;
      readonly urlFile?: string;
      readonly schema: string;
    };

export interface LedgerLocation {
  readonly dataDir: string;
  readonly ledger: LedgerSettings;
}

/** Opens the ledger, making or migrating it if need be. */
export async function openLedger(
  location: LedgerLocation,
  now: () => number = Date.now,
): Promise<Ledger> {
  return Ledger.open(await sqliteDialect(location.dataDir), 'sqlite', now);
}
