import { type Kysely, type RawBuilder, sql } from 'kysely';
import type { Backend } from './backend.js';
import type { GroupCommit } from './group-commit.js';
import { prepared } from './prepared.js';
import type { Batch, Tables } from './tables.js';

/** What every group of queries works with. */
export interface Store {
  readonly db: Kysely<Tables>;
  readonly backend: Backend;
  readonly now: () => number;
  readonly group?: GroupCommit | undefined;
}

/** Runs `work` in a transaction, or in the one that `store` is already part of. */
export function atomically<T>(store: Store, work: (store: Store) => Promise<T>): Promise<T> {
  if (store.db.isTransaction) return work(store);
  const run = (db: Store['db']): Promise<T> => work({ ...store, db });
  return store.group?.run(run) ?? store.db.transaction().execute(run);
}

/**
 * Makes other transactions that lock the same name wait for this one. SQLite runs them one at a
 * time anyway, but on PostgreSQL two could each look for a row, and neither see the other's.
 */
export async function lock(store: Store, name: string): Promise<void> {
  await lockName(store, name);
}

const lockName = prepared((db, source: string) =>
  db
    .insertInto('turns')
    .values({ source, turn: 0 })
    .onConflict((conflict) => conflict.column('source').doUpdateSet({ turn: 0 })),
);

/** Another host, or an operator, has taken this work over. The loser cleans up and says nothing. */
export class Superseded extends Error {
  override readonly name = 'Superseded';
}

/** Keeps SQLite from choosing this column's index, which matches most of a large ledger. */
export function unindexed(column: keyof Batch | `batches.${keyof Batch}`): RawBuilder<unknown> {
  return sql`${sql.ref(column)} || ''`;
}

/** `column in (…)` with literal values, which a partial index needs. */
export function isOneOf(column: string, values: readonly string[]): RawBuilder<boolean> {
  return sql`${sql.ref(column)} in (${sql.join(values.map((value) => sql.lit(value)))})`;
}

/** For `catch`, where losing the work to someone else is as good as doing it. */
export function unlessSuperseded(error: unknown): void {
  if (!(error instanceof Superseded)) throw error;
}
