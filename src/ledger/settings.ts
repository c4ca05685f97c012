export interface PostgresLedgerSettings {
  readonly type: 'postgres';
  readonly urlEnv?: string;
  readonly urlFile?: string;
  readonly schema: string;
  /** How long a host may be silent before the others take its jobs. */
  readonly takeoverSeconds: number;
}

export type LedgerSettings = { readonly type: 'sqlite' } | PostgresLedgerSettings;
