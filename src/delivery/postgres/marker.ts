import type { BatchToDeliver } from '../delivery.js';
import type { DatabaseSession } from './session.js';

/** A row for each loaded batch, committed with its records. */
export const MARKERS = 'saigd_loads';

export const MARKER_COLUMNS = `
  ledger text, batch bigint, generation integer not null, name text not null, sha256 text not null,
  tables text[] not null default '{}', records bigint, loaded_at timestamptz,
  primary key (ledger, batch)`;

/**
 * Takes the batch's marker, whose lock keeps other hosts out until the transaction ends. Resolves
 * to the tables that hold an earlier generation, or to `undefined` where this one or a later one
 * is loaded. A restored ledger counts generations again, so a load from before a replay was asked
 * for is an earlier one, whatever its number.
 */
export async function claimMarker(
  session: DatabaseSession,
  { ledgerId, batch, generation, owedSince, name, sha256 }: BatchToDeliver,
): Promise<string[] | undefined> {
  const markers = session.qualified(MARKERS);
  const [claimed] = await session.query<{ tables: string[] }>(
    `insert into ${markers} as marker (ledger, batch, generation, name, sha256)
     values ($1, $2, $3, $4, $5)
     on conflict (ledger, batch) do update set generation = excluded.generation
     where marker.generation < excluded.generation
       or (excluded.generation > 0 and marker.loaded_at < to_timestamp($6::float8 / 1000))
     returning tables`,
    [ledgerId, batch, generation, name, sha256, owedSince],
  );
  const others = await session.query(
    `select from ${markers} where ledger = $1 and batch = $2 and sha256 <> $3`,
    [ledgerId, batch, sha256],
  );
  if (others.length > 0) {
    throw new Error(
      `${session.schema}.${MARKERS} has other contents under this batch's number, as after a restore of the ledger; see docs/postgres.md`,
    );
  }
  return claimed?.tables;
}

export async function completeMarker(
  session: DatabaseSession,
  { ledgerId, batch }: BatchToDeliver,
  loaded: { readonly tables: readonly string[]; readonly records: number },
): Promise<void> {
  await session.query(
    `update ${session.qualified(MARKERS)} set tables = $3, records = $4, loaded_at = clock_timestamp()
     where ledger = $1 and batch = $2`,
    [ledgerId, batch, loaded.tables, loaded.records],
  );
}
