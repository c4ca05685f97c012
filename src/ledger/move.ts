import { existsSync } from 'node:fs';
import { sql } from 'kysely';
import { UsageError } from '../system/errors.js';
import { lockDataDir, markDataDir, markedLedger } from './data-dir.js';
import { Ledger } from './ledger.js';
import { postgresBackend } from './postgres.js';
import type { PostgresLedgerSettings } from './settings.js';
import { isRetired, retire, sqliteBackend, sqliteFile } from './sqlite.js';
import { ALL_MAILBOXES, addStep } from './steps.js';
import type { Store } from './store.js';
import type { Tables } from './tables.js';

type Table = Exclude<keyof Tables, 'ledger'>;

/** In the order of their references, and whether each numbers its rows. */
const NUMBERED: Readonly<Record<Table, boolean>> = {
  files: true,
  batches: true,
  deliveries: true,
  counters: false,
  holders: false,
  answers: false,
  steps: true,
  mailboxes: false,
  sightings: false,
  turns: false,
  notices: false,
  conditions: false,
  channels: false,
  told: false,
  notifications: true,
  pastSettings: true,
};
export const TABLES = Object.keys(NUMBERED) as Table[];

const PAGE = 500;

export interface Moved {
  readonly ledger: string;
  readonly files: number;
  readonly batches: number;
}

/**
 * Moves the SQLite ledger in `dataDir` to PostgreSQL. The old one is retired before the new one is
 * committed, so at no moment can both be written. Cut short anywhere, it can be run again.
 */
export async function moveLedger(
  dataDir: string,
  settings: PostgresLedgerSettings,
  actor?: string,
): Promise<Moved> {
  if (!existsSync(sqliteFile(dataDir)))
    throw new UsageError(`${sqliteFile(dataDir)} is not there, so there is nothing to move`);
  const lock = await lockDataDir(dataDir);
  let source: Ledger | undefined;
  let target: Ledger | undefined;
  try {
    if ((await markedLedger(dataDir)) !== undefined)
      throw new UsageError(`the ledger of ${dataDir} has already been moved`);
    const from = (source = await Ledger.open(await sqliteBackend(dataDir), Date.now));
    target = await Ledger.open(postgresBackend(settings), Date.now);
    const isCopied = target.id === from.id && (await isRetired(from.store));
    if (!isCopied) {
      await target.transaction((to) =>
        from.transaction(async ({ id, store }) => {
          await requireUnused(to.store, settings.schema);
          for (const table of TABLES) await copy(table, store, to.store);
          await to.store.db.updateTable('ledger').set({ id }).execute();
          const step = { step: 'migrate-ledger', detail: `to schema ${settings.schema}`, actor };
          if (actor) await addStep(to.store, { mailbox: ALL_MAILBOXES, ...step });
          await retire(store, TABLES.map(sqlName));
        }),
      );
    }
    await markDataDir(dataDir, from.id);
    const { store } = target;
    return {
      ledger: from.id,
      files: await count(store, 'files'),
      batches: await count(store, 'batches'),
    };
  } finally {
    await Promise.all([source?.close(), target?.close()]).finally(() => lock.release());
  }
}

async function requireUnused({ db }: Store, schema: string): Promise<void> {
  const tables = sql.join(TABLES.map((table) => sql.table(table)));
  await sql`lock table ${tables} in exclusive mode`.execute(db);
  for (const table of TABLES) {
    if (await db.selectFrom(table).selectAll().limit(1).executeTakeFirst())
      throw new UsageError(`schema ${schema} holds a ledger that is in use; name another schema`);
  }
}

async function copy(table: Table, from: Store, to: Store): Promise<void> {
  for (let after = 0; ;) {
    const page = await from.db
      .selectFrom(table)
      .selectAll()
      .select(sql<number>`rowid`.as('rowNumber'))
      .where(sql`rowid`, '>', after)
      .orderBy(sql`rowid`)
      .limit(PAGE)
      .execute();
    if (page.length === 0) break;
    const rows = page.map(({ rowNumber, ...row }) => {
      after = rowNumber;
      return row;
    });
    await to.db.insertInto(table).values(rows).execute();
  }
  if (NUMBERED[table]) {
    const { rows } = await sql<{ seq: number }>`
      select seq from sqlite_sequence where name = ${sqlName(table)}`.execute(from.db);
    const next = (rows[0]?.seq ?? 0) + 1;
    await sql`alter table ${sql.table(table)} alter id restart with ${sql.lit(next)}`.execute(
      to.db,
    );
  }
}

function sqlName(table: Table): string {
  return table.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

async function count({ db }: Store, table: Table): Promise<number> {
  const { rows } = await db
    .selectFrom(table)
    .select(({ fn }) => fn.countAll<number>().as('rows'))
    .executeTakeFirstOrThrow();
  return rows;
}
