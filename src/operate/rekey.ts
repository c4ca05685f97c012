import { readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { AgeDamaged } from '../archive/age/chunks.js';
import { type Archive, ArchiveDamaged } from '../archive/archive.js';
import { rewrite } from '../archive/rewrite.js';
import { ENCRYPTED, type Stored } from '../archive/storage.js';
import type { Settings } from '../config/settings.js';
import type { Ledger } from '../ledger/ledger.js';
import { unlessMissing } from '../system/errors.js';
import { sha256Of } from '../text/chunks.js';
import { readChunks } from '../text/read-file.js';
import type { Fault } from './verify.js';

export interface RekeyOptions {
  readonly oldIdentityFile?: string;
  readonly onBytes: (bytes: number) => void;
}

export interface Rekeyed {
  /** The public keys that now open the archive. None where it is plain. */
  readonly keys: readonly string[];
  readonly converted: number;
  readonly unchanged: number;
  /** Damaged files, which are left as they were. */
  readonly faults: readonly Fault[];
}

/** Brings every archived file under the keys that the settings name. No daemon may be running. */
export async function rekey(
  { archive, ledger, settings }: { archive: Archive; ledger: Ledger; settings: Settings },
  { oldIdentityFile, onBytes }: RekeyOptions,
): Promise<Rekeyed> {
  const { storage } = archive;
  const newest = await ledger.files.newest();
  const keys = await archive.unlock(settings.encryption, newest, oldIdentityFile);
  // What a kill has left there may be plain, or under the old key.
  await rm(archive.workDir(), { recursive: true, force: true });

  const result = { keys: keys.recipients, converted: 0, unchanged: 0, faults: [] as Fault[] };
  for await (const name of namesIn(archive)) {
    const place = archive.pathOf({ path: name });
    const sha256 = path.basename(name);
    const size = (await ledger.files.at(name))?.size ?? (await sizeOfUnrecorded(place, sha256));
    const stored = { path: place, size };
    try {
      const header = await storage.headerOf(stored);
      if (keys.isCurrent(header) && (!header || (await keys.payloadKeyOf(header)))) {
        result.unchanged++;
        continue;
      }
      await archive.requireSpace((await stat(place)).size, settings.minFreeMegabytes);
      await rewrite(archive, stored, sha256, onBytes);
      result.converted++;
    } catch (error) {
      if (!(error instanceof AgeDamaged || error instanceof ArchiveDamaged)) throw error;
      result.faults.push({ archive: place, fault: error.message });
    }
  }
  await storage.keysInUse.keepOnly(keys);
  return result;
}

/** From the disk, because a crash or a restore can leave a file that the ledger does not have. */
async function* namesIn(archive: Archive): AsyncGenerator<string> {
  const list = async (folder: string, pattern: RegExp): Promise<string[]> => {
    const names = (await unlessMissing(readdir(archive.pathOf({ path: folder })))) ?? [];
    return names.filter((name) => pattern.test(name)).sort();
  };
  for (const day of await list('.', /^\d{4}-\d\d-\d\d$/))
    for (const name of await list(day, /^[0-9a-f]{64}$/)) yield path.join(day, name);
}

/** A plain file's name is the hash of its own bytes. */
async function sizeOfUnrecorded(place: string, sha256: string): Promise<Stored['size']> {
  return (await sha256Of(readChunks(place))) === sha256 ? (await stat(place)).size : ENCRYPTED;
}
