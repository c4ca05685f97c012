import { existsSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import Database from 'better-sqlite3';
import { sql } from 'kysely';
import { PRIVATE_FILE, makeFolder, syncFolder } from '../system/durable.js';
import { OneAtATime } from '../system/one-at-a-time.js';
import { requireOwner } from '../system/owner.js';
import type { Backend } from './backend.js';
import { LedgerDialect } from './sqlite-dialect.js';
import type { Store } from './store.js';

/** How long a command waits for the daemon's write lock, and the other way round. */
const BUSY_MS = 30_000;

export function sqliteFile(dataDir: string): string {
  return path.join(dataDir, 'ledger.sqlite');
}

/** `requireIdle` throws where an older daemon may still be working on the ledger. */
export async function sqliteBackend(dataDir: string, requireIdle?: () => void): Promise<Backend> {
  const file = sqliteFile(dataDir);
  if (!existsSync(file)) {
    requireOwner(dataDir);
    await makeFolder(dataDir);
    await appendFile(file, '', { mode: PRIVATE_FILE }); // SQLite's side files inherit the mode.
    await syncFolder(dataDir);
  }
  const database = new Database(file, { timeout: BUSY_MS });
  try {
    database.pragma('journal_mode = wal');
    database.pragma('synchronous = full');
  } catch (error) {
    database.close();
    throw new Error(`${file} cannot be opened as a ledger`, { cause: error });
  }
  return {
    ...backendOf(database),
    upgrading: (tx, upgrade) => (requireIdle?.(), withoutRetirement(tx, upgrade)),
  };
}

/** Stands in for a ledger that no daemon has made yet. It writes nothing to disk. */
export function emptyBackend(): Backend {
  return backendOf(new Database(':memory:'));
}

function backendOf(database: Database.Database): Backend {
  // Only one daemon runs on an SQLite ledger, so its locks need not leave the process.
  const locks = new OneAtATime();
  const dialect = new LedgerDialect(database);
  return {
    engine: 'sqlite',
    kysely: { dialect },
    rowsOf: dialect.rowsOf,
    beforeMigrating: () => Promise.resolve(),
    exclusively: (name, _signal, work) => locks.run(name, work),
  };
}

export const RETIRED =
  'this ledger is moved to PostgreSQL, or `saigd migrate-ledger` must run again';

/** Makes the file refuse every change, also from a command that has it open already. */
export async function retire({ db }: Store, tables: readonly string[]): Promise<void> {
  for (const table of tables) {
    for (const change of ['insert', 'update', 'delete']) {
      const trigger = `create trigger if not exists retired_${table}_${change}
        before ${change} on ${table} begin select raise(abort, '${RETIRED}'); end`;
      await sql.raw(trigger).execute(db);
    }
  }
}

export async function isRetired({ db }: Store): Promise<boolean> {
  const { rows } = await sql`select 1 from sqlite_schema where name like 'retired%'`.execute(db);
  return rows.length > 0;
}

/** A move to PostgreSQL that was cut short must be able to end after an upgrade. */
async function withoutRetirement(db: Store['db'], work: () => Promise<void>): Promise<void> {
  const { rows } = await sql<{ name: string; sql: string }>`
    select name, sql from sqlite_schema where name like 'retired%'`.execute(db);
  for (const { name } of rows) await sql`drop trigger ${sql.id(name)}`.execute(db);
  await work();
  for (const trigger of rows) await sql.raw(trigger.sql).execute(db);
}
