import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { makeFolder, renameDurably } from '../system/durable.js';
import { sha256Of } from '../text/chunks.js';
import { unlessDamaged } from './age/chunks.js';
import { type Archive, ArchiveDamaged } from './archive.js';
import type { Stored } from './storage.js';

/**
 * Stores an archived file anew, as a new one would be stored. The old one is replaced in one step,
 * and only after the new one has been synced, read back and found to have the right hash.
 */
export async function rewrite(
  archive: Archive,
  stored: Stored,
  sha256: string,
  onBytes: (bytes: number) => void,
): Promise<void> {
  const { storage } = archive;
  await makeFolder(archive.workDir());
  const path = archive.workDir(`rekey-${randomUUID()}`);
  const writer = await storage.create(path);
  try {
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of storage.source(stored).read()) {
      hash.update(chunk);
      await writer.write(chunk);
      size += chunk.length;
      onBytes(chunk.length);
    }
    if (hash.digest('hex') !== sha256) throw new ArchiveDamaged('its hash has changed');
    await writer.finish();

    const readBack = await unlessDamaged(sha256Of(storage.source({ path, size }).read()));
    if (readBack !== sha256) throw new Error(`${path} does not read back as it was written`);
    if (existsSync(stored.path)) await renameDurably(path, stored.path); // Else it has been purged.
  } finally {
    await writer.discard();
  }
}
