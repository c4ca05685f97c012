import { randomBytes, scrypt } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { makeFolder, syncFolder, writeDurably } from '../system/durable.js';
import { errorCode, unlessMissing } from '../system/errors.js';

/**
 * Stands for the credentials in the ledger.
 *
 * It follows their content, not their files' times: systemd writes credentials anew at each start,
 * and a restart must not count as a new password. The salt is kept outside the ledger, so a stamp
 * alone tests no guess, and the hash is slow for whoever has both.
 */
export async function stampOf(credentials: readonly unknown[], spoolDir: string): Promise<string> {
  const salt = await saltIn(spoolDir);
  return new Promise((resolve, reject) => {
    scrypt(JSON.stringify(credentials), salt, 8, (error, stamp) =>
      error ? reject(error) : resolve(stamp.toString('hex')),
    );
  });
}

async function saltIn(spoolDir: string): Promise<Buffer> {
  const file = path.join(spoolDir, '.stamp-salt');
  const kept = await unlessMissing(readFile(file));
  if (kept) return kept;
  await makeFolder(spoolDir);
  try {
    await writeDurably(file, [randomBytes(32)]);
    await syncFolder(spoolDir);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  return readFile(file);
}
