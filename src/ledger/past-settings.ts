import type { Insertable, Selectable } from 'kysely';
import type { PastSettingsTable } from './past-settings-table.js';
import type { Store } from './store.js';

/** A host that is new to the ledger is compared with whichever host came last. */
export function lastSettings(
  { db }: Store,
  host: string,
): Promise<Selectable<PastSettingsTable> | undefined> {
  return db
    .selectFrom('pastSettings')
    .selectAll()
    .orderBy((row) => row('host', '=', host), 'desc')
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
}

export async function addSettings(
  { db }: Store,
  row: Insertable<PastSettingsTable>,
): Promise<void> {
  await db.insertInto('pastSettings').values(row).execute();
}

/** Every `keeping` that there has been, the latest first. */
export async function pastKeeping({ db }: Store): Promise<string[]> {
  const rows = await db
    .selectFrom('pastSettings')
    .select('keeping')
    .orderBy('id', 'desc')
    .execute();
  return [...new Set(rows.map(({ keeping }) => keeping))];
}
