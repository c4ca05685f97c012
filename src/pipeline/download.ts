import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import type { ScanOptions } from '../envelope/scan.js';
import { DurableFile, makeFolder } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import { readText } from '../text/read-text.js';
import type { Inbox, RemoteFile } from '../transport/transport.js';
import type { Context } from './context.js';
import { type LocalCopy, completeCopy, writtenTo } from './local-copy.js';
import { withProgress } from './progress.js';

const BOOT_ID_FILE = '/proc/sys/kernel/random/boot_id';

/** A partial download is not synced, so it is trusted only until the machine restarts. */
const BOOT = existsSync(BOOT_ID_FILE)
  ? readFileSync(BOOT_ID_FILE, 'ascii').slice(0, 8)
  : String(process.pid);

/** Stands for a file as it is now. It changes when the file does. */
export function versionOf({ name, size, modifiedMs }: RemoteFile): string {
  const facts = JSON.stringify([name, size, Math.round(modifiedMs)]);
  return createHash('sha256').update(facts).digest('hex').slice(0, 32);
}

/** Copies, hashes and scans a file in one pass. It carries on where an earlier try stopped. */
export async function download(
  context: Context,
  inbox: Inbox,
  file: RemoteFile,
  folder: string,
  options: ScanOptions,
): Promise<LocalCopy> {
  const partial = path.join(folder, partialName(file));
  await makeFolder(folder);
  const had = (await unlessMissing(stat(partial)))?.size ?? 0;
  await context.archive.requireSpace(file.size - had, context.settings.minFreeMegabytes);
  if (had > 0)
    context.log.event('file.resumed', `${file.name}: resuming an earlier download`, { bytes: had });

  const copy = await DurableFile.resume(partial, had);
  async function* content(): AsyncGenerator<Uint8Array> {
    if (had > 0) yield* readText(partial, 'plain', { start: 0, end: had }, context.signal);
    yield* writtenTo(copy, inbox.read(file, had));
  }
  try {
    return await completeCopy(
      copy,
      withProgress(context, `fetching ${file.name}`, file.size, content()),
      options,
    );
  } finally {
    await copy.close();
  }
}

/** Removes what is left of downloads whose files have changed or gone. */
export async function sweepDownloads(folder: string, listed: readonly RemoteFile[]): Promise<void> {
  const names = (await unlessMissing(readdir(folder))) ?? [];
  if (names.length === 0) return;
  const live = new Set(listed.map(partialName));
  for (const name of names.filter((name) => !live.has(name))) {
    await rm(path.join(folder, name), { force: true, recursive: true });
  }
}

function partialName(file: RemoteFile): string {
  return `${versionOf(file)}-${BOOT}.part`;
}
