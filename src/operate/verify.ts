import { createHash } from 'node:crypto';
import { AgeDamaged } from '../archive/age/chunks.js';
import { KeyError } from '../archive/age/identity-file.js';
import type { Archive } from '../archive/archive.js';
import { NoKeyOpens } from '../archive/storage.js';
import type { Ledger } from '../ledger/ledger.js';
import type { ArchivedFile } from '../ledger/tables.js';
import { describeError, errorCode } from '../system/errors.js';

export interface Fault {
  readonly archive: string;
  readonly fault: string;
}

export interface Verification {
  readonly files: number;
  readonly bytes: number;
  readonly faults: readonly Fault[];
}

/** Reads the whole archive, and compares it with the ledger's hashes. */
export async function verifyArchive(
  ledger: Ledger,
  archive: Archive,
  onBytes: (bytes: number) => void,
): Promise<Verification> {
  const result = { files: 0, bytes: 0, faults: [] as Fault[] };
  for await (const file of ledger.files.kept()) {
    const fault = await faultOf(archive, file, onBytes);
    if (fault && (await ledger.files.get(file.id)).purgedAt !== null) continue; // Purged meanwhile.
    if (fault) result.faults.push({ archive: archive.pathOf(file), fault });
    result.files++;
    result.bytes += file.size;
  }
  return result;
}

async function faultOf(
  archive: Archive,
  file: ArchivedFile,
  onBytes: (bytes: number) => void,
): Promise<string | undefined> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of archive.sourceOf(file).read()) {
      hash.update(chunk);
      onBytes(chunk.length);
    }
  } catch (error) {
    if (error instanceof KeyError) throw error;
    if (error instanceof AgeDamaged && !(error instanceof NoKeyOpens)) return 'changed';
    return errorCode(error) === 'ENOENT' ? 'missing' : `unreadable: ${describeError(error)}`;
  }
  return hash.digest('hex') === file.sha256 ? undefined : 'changed';
}
