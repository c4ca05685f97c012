import { existsSync } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import Database from 'better-sqlite3';
import { CompiledQuery, type DatabaseConnection, type Dialect, SqliteDialect } from 'kysely';
import { PRIVATE_FILE, makeFolder, syncFolder } from '../system/durable.js';
import { requireOwner } from '../system/owner.js';

/** How long a command waits for the daemon's write lock, and the other way round. */
const BUSY_MS = 30_000;

export function sqliteFile(dataDir: string): string {
  return path.join(dataDir, 'ledger.sqlite');
}

export async function sqliteDialect(dataDir: string): Promise<Dialect> {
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
  return new WriteFirstDialect({ database });
}

/** A transaction that reads first fails at once if another process writes meanwhile. This waits. */
class WriteFirstDialect extends SqliteDialect {
  override createDriver(): ReturnType<SqliteDialect['createDriver']> {
    const driver = super.createDriver();
    driver.beginTransaction = async (connection: DatabaseConnection): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw('begin immediate'));
    };
    // On a full disk SQLite rolls back by itself, and a second rollback would hide the cause.
    driver.rollbackTransaction = async (connection: DatabaseConnection): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw('rollback')).catch(() => undefined);
    };
    return driver;
  }
}
