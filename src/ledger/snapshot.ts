import { writeFile } from 'node:fs/promises';
import { sql } from 'kysely';
import { PRIVATE_FILE, makeFolder } from '../system/durable.js';
import type { Engine } from './backend.js';
import { Ledger } from './ledger.js';
import { TABLES } from './move.js';
import { sqliteBackend, sqliteFile } from './sqlite.js';
import type { Store } from './store.js';

const PAGE = 500;

/**
 * Copies a ledger as it is at one moment into a new SQLite ledger in `folder`, and opens that.
 * No daemon waits for it. The caller closes the copy, and syncs it.
 */
export async function snapshotOf(ledger: Ledger, engine: Engine, folder: string): Promise<Ledger> {
  const open = async (): Promise<Ledger> => Ledger.open(await sqliteBackend(folder), Date.now);
  await makeFolder(folder);
  if (engine === 'sqlite') {
    await writeFile(sqliteFile(folder), '', { mode: PRIVATE_FILE });
    await sql`vacuum into ${sqliteFile(folder)}`.execute(ledger.store.db);
    return open();
  }
  const copy = await open();
  await copy
    .transaction(async ({ store }) => {
      const atOneMoment = ledger.store.db.transaction().setIsolationLevel('repeatable read');
      await atOneMoment.execute((from) => copyTables(from, store.db));
      await store.db.updateTable('ledger').set({ id: ledger.id }).execute();
    })
    .finally(() => copy.close());
  return open();
}

async function copyTables(from: Store['db'], to: Store['db']): Promise<void> {
  for (const table of TABLES) {
    await sql`declare page no scroll cursor for select * from ${sql.table(table)}`.execute(from);
    for (;;) {
      const { rows } = await sql<never>`fetch ${sql.lit(PAGE)} from page`.execute(from);
      if (rows.length === 0) break;
      await to.insertInto(table).values(rows).execute();
    }
    await sql`close page`.execute(from);
  }
}
