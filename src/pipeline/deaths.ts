import { appendFile, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { PRIVATE_FILE } from '../system/durable.js';
import type { LocalCopy } from './local-copy.js';

/** Work whose tries have ended with the process this often in a row is set aside. */
export const CRASH_LIMIT = 5;

export const DIED_TOO_OFTEN = `saigd died ${CRASH_LIMIT} times in a row while working on it`;

/**
 * Works on a file that the ledger does not know yet, and so cannot count the deaths of. Each try
 * leaves a mark beside the copy, and wipes all marks if it ends. Undefined where too many are left.
 */
export async function unlessDeadly<T>(
  copy: LocalCopy,
  work: () => Promise<T>,
): Promise<T | undefined> {
  const { dir, name } = path.parse(copy.path);
  const marks = path.join(dir, `${name}.tries`);
  await appendFile(marks, '.', { mode: PRIVATE_FILE });
  try {
    return (await stat(marks)).size > CRASH_LIMIT ? undefined : await work();
  } finally {
    await rm(marks, { force: true });
  }
}
