import type { CompiledQuery, Kysely, KyselyConfig } from 'kysely';
import type { Tables } from './tables.js';

export type Engine = 'sqlite' | 'postgres';

/** All that differs between the two databases. The queries are the same. */
export interface Backend {
  readonly engine: Engine;
  /** It must turn the queries' camelCase into the tables' snake_case, and back. */
  readonly kysely: KyselyConfig;
  /** Runs a query in the quickest way. */
  readonly rowsOf: <Row>(db: Kysely<Tables>, query: CompiledQuery<Row>) => Promise<Row[]>;
  /** Runs first in the transaction that makes or migrates the tables. */
  beforeMigrating(tx: Kysely<Tables>): Promise<void>;
  /** Wraps the migration of a ledger that an older saigd wrote. */
  upgrading?(tx: Kysely<Tables>, upgrade: () => Promise<void>): Promise<void>;
  exclusively<T>(name: string, signal: AbortSignal, work: () => Promise<T>): Promise<T>;
}
