import type { Consignment } from '../delivery.js';
import type { Session } from './session.js';

/** A row for each loaded batch, committed with its records. */
export const MARKERS = 'saigd_loads';

export const MARKER_COLUMNS = `
  ledger text, batch bigint, generation integer not null, name text not null, sha256 text,
  tables text[] not null default '{}', records bigint, loaded_at timestamptz,
  primary key (ledger, batch)`;

/** What a marker said before this try. */
export interface Marker {
  /** This generation or a later one is loaded. */
  readonly isLoaded: boolean;
  readonly tables: readonly string[];
  /** Of the payload that was loaded, if any was. */
  readonly sha256: string | null;
}

/** Takes the batch's marker, whose lock keeps other hosts out until the transaction ends. */
export async function claimMarker(
  session: Session,
  { ledgerId, batch, generation, name }: Consignment,
): Promise<Marker> {
  const markers = session.qualified(MARKERS);
  const claimed = await session.query(
    `insert into ${markers} as marker (ledger, batch, generation, name) values ($1, $2, $3, $4)
     on conflict (ledger, batch) do update set generation = excluded.generation
     where marker.generation < excluded.generation
     returning batch`,
    [ledgerId, batch, generation, name],
  );
  const [marker] = await session.query<Omit<Marker, 'isLoaded'>>(
    `select tables, sha256 from ${markers} where ledger = $1 and batch = $2`,
    [ledgerId, batch],
  );
  return { ...marker!, isLoaded: claimed.length === 0 };
}

export async function completeMarker(
  session: Session,
  { ledgerId, batch }: Consignment,
  loaded: { readonly sha256: string; readonly tables: readonly string[]; readonly records: number },
): Promise<void> {
  await session.query(
    `update ${session.qualified(MARKERS)}
     set sha256 = $3, tables = $4, records = $5, loaded_at = clock_timestamp()
     where ledger = $1 and batch = $2`,
    [ledgerId, batch, loaded.sha256, loaded.tables, loaded.records],
  );
}
