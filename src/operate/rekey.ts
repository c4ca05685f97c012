import { rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { AgeDamaged } from '../archive/age/chunks.js';
import { type Archive, ArchiveDamaged } from '../archive/archive.js';
import { namesOnDisk, sizeIfPlain } from '../archive/on-disk.js';
import { rewrite } from '../archive/rewrite.js';
import { ENCRYPTED } from '../archive/storage.js';
import type { Settings } from '../config/settings.js';
import type { Ledger } from '../ledger/ledger.js';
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
  const keys = await storage.unlock(settings.encryption, oldIdentityFile);
  // What a kill has left there may be plain, or under the old key.
  await rm(archive.workDir(), { recursive: true, force: true });

  const result = { keys: keys.recipients, converted: 0, unchanged: 0, faults: [] as Fault[] };
  // From the disk, because a crash or a restore can leave a file that the ledger does not have.
  for await (const name of namesOnDisk(archive.pathOf({ path: '.' }))) {
    const place = archive.pathOf({ path: name });
    const size = (await ledger.files.at(name))?.size ?? (await sizeIfPlain(place)) ?? ENCRYPTED;
    const stored = { path: place, size } as const;
    const length = (await stat(place)).size;
    try {
      const header = await storage.headerOf(stored);
      const opens = header ? await keys.payloadKeyOf(header) : length === size;
      if (opens && keys.isCurrent(header)) {
        result.unchanged++;
        continue;
      }
      await archive.requireSpace(length, settings.minFreeMegabytes);
      await rewrite(archive, stored, path.basename(name), onBytes);
      result.converted++;
    } catch (error) {
      if (!(error instanceof AgeDamaged || error instanceof ArchiveDamaged)) throw error;
      result.faults.push({ archive: place, fault: error.message });
    }
  }
  await storage.keysInUse.keepOnly(keys);
  return result;
}
