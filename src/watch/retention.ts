import { rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import type { Context } from '../step/context.js';
import { DAY_MS } from '../system/durations.js';

/** Removes old files from the archive, but none that anything unfinished needs. The ledger stays. */
export async function purgeArchive(
  { archive, ledger, log, now, signal }: Context,
  archiveDays: number,
): Promise<void> {
  const firstDayKept = archive.dayOf(now() - archiveDays * DAY_MS);
  const purged = { files: 0, bytes: 0 };
  for await (const file of ledger.files.kept()) {
    if (signal.aborted || path.dirname(file.path) >= firstDayKept) break;
    const place = archive.pathOf(file);
    if (!(await ledger.files.purge(file.path, () => rm(place, { force: true })))) continue;
    await rmdir(path.dirname(place)).catch(() => undefined); // It goes with the day's last file.
    purged.files++;
    purged.bytes += file.size;
  }
  if (purged.files > 0)
    log.event(
      'archive.purged',
      `${purged.files} files older than ${archiveDays} days are removed`,
      purged,
    );
}
