import { sql } from 'kysely';
import type { Store } from '../../ledger/store.js';
import { UsageError } from '../../system/errors.js';
import type { Manifest } from './folder.js';

const SKIPPED_NUMBERS = 100_000;

export interface Counter {
  /** A class, and where it goes. */
  readonly counter: string;
  readonly next: number;
}

/**
 * Makes an SQLite ledger go on beyond every number that it may have given out since the backup, and
 * resolves to the next one. The gap grows by one a second, so a later restore of the same backup
 * also passes the numbers that were given out after this one.
 */
export async function skipLedgerNumbers(
  { db, now }: Store,
  { takenAt, restoredFrom = 0 }: Manifest,
  wanted?: number,
): Promise<number> {
  const { rows } = await sql<{ name: string; seq: number }>`
    select name, seq from sqlite_sequence`.execute(db);
  const lastOf = (table: string): number => rows.find(({ name }) => name === table)?.seq ?? 0;
  const last = lastOf('batches');
  if (wanted !== undefined && wanted <= last)
    throw new UsageError(`--next-number must be above ${last}, the last number in the backup`);

  const seconds = Math.max(0, Math.ceil((now() - Date.parse(takenAt)) / 1000));
  const next = wanted ?? Math.max(last + 1 + seconds, restoredFrom) + SKIPPED_NUMBERS;
  // A step's id is the number of an audit entry in the site's log store.
  for (const table of ['batches', 'steps']) {
    await sql`delete from sqlite_sequence where name = ${table}`.execute(db);
    const seq = sql.lit(lastOf(table) + next - 1 - last);
    await sql`insert into sqlite_sequence (name, seq) values (${table}, ${seq})`.execute(db);
  }
  return next;
}

export async function skipCounters({ db }: Store, by: number): Promise<Counter[]> {
  const counters = await db
    .updateTable('counters')
    .set((row) => ({ last: row('last', '+', by) }))
    .returningAll()
    .execute();
  return Promise.all(
    counters.map(async ({ key, last }) => ({ counter: await nameOf(db, key), next: last + 1 })),
  );
}

/** A counter's key is a destination, which may be a hash, and a class. */
async function nameOf(db: Store['db'], key: string): Promise<string> {
  const [destination, messageClass] = [key.replace(/ \S+$/, ''), key.replace(/.* /, '')];
  const last = await db
    .selectFrom('deliveries')
    .select('place')
    .where('destination', '=', destination)
    .where('place', 'is not', null)
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return `${messageClass} in ${last?.place ?? destination}`;
}
