import { writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { errorCode } from './errors.js';

export interface Lock {
  release(): void;
}

/**
 * Takes an exclusive lock on a file, or returns `undefined` while someone else holds it.
 *
 * Node has no `flock`, so this borrows SQLite's. The kernel drops the lock with the process,
 * which leaves no stale lock to clean up after a crash.
 */
export function tryLock(file: string, waitMs = 0): Lock | undefined {
  try {
    writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  const database = new Database(file, { timeout: waitMs });
  try {
    database.pragma('journal_mode = memory');
    database.exec('begin exclusive');
    return { release: () => database.close() };
  } catch (error) {
    database.close();
    if (errorCode(error) === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}
