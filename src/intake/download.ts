import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { type LocalCopy, completeCopy } from '../archive/local-copy.js';
import { PartialCopy } from '../archive/partial-copy.js';
import type { Settings } from '../config/settings.js';
import type { ScanOptions } from '../envelope/scan.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { type FileWriter, makeFolder } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import { WriteBehind } from '../system/write-behind.js';
import { sha256Of } from '../text/chunks.js';
import type { Inbox, RemoteFile } from '../transport/transport.js';

const BOOT_ID_FILE = '/proc/sys/kernel/random/boot_id';

/** A partial download is not synced, so it is trusted only until the machine restarts. */
const BOOT = existsSync(BOOT_ID_FILE) ? readFileSync(BOOT_ID_FILE, 'ascii') : process.pid;

/** This much of each end of a partial download is compared with the file before it is resumed. */
const PROBE_BYTES = 64 * 1024;

/** Fewer and longer writes leave more of the processor to the transfer. */
const WRITE_BYTES = 1024 * 1024;

/** Stands for a file as it is now. It changes when the file does. */
export function versionOf({ name, size, modifiedMs }: RemoteFile): string {
  return digest([name, size, Math.round(modifiedMs)]);
}

/** Copies, hashes and scans a file in one pass. It carries on where an earlier try stopped. */
export async function download(
  context: Context,
  inbox: Inbox,
  file: RemoteFile,
  folder: string,
  options: ScanOptions,
): Promise<LocalCopy> {
  const { archive, log, settings } = context;
  const keys = await archive.storage.keys();
  const name = partialName(settings, keys.label, file);
  const partial = new PartialCopy(archive.storage, keys, path.join(folder, name));
  await makeFolder(folder);
  const had = await resumableBytes(context, inbox, file, partial);
  await archive.requireSpace(file.size - had, settings.minFreeMegabytes);
  if (had > 0)
    log.event('file.resumed', `${file.name}: resuming an earlier download`, { bytes: had });

  const { writer, earlier } = await partial.resume(had);
  async function* content(): AsyncGenerator<Uint8Array> {
    yield* earlier(context.signal);
    yield* writtenBehind(writer, inbox.read(file, had), file.size - had);
  }
  try {
    return await completeCopy(
      archive.storage,
      { path: partial.path, writer },
      withProgress(context, `fetching ${file.name}`, file.size, content()),
      options,
    );
  } finally {
    await writer.close();
  }
}

/** Passes chunks on while the disk takes them. */
async function* writtenBehind(
  file: FileWriter,
  source: AsyncIterable<Buffer>,
  expectedBytes: number,
): AsyncGenerator<Buffer> {
  const blockBytes = Math.min(WRITE_BYTES, Math.max(1, expectedBytes));
  const blocks = new WriteBehind(Buffer.allocUnsafe(2 * blockBytes), (block) => file.write(block));
  try {
    for await (const chunk of source) {
      await blocks.add(chunk);
      yield chunk;
    }
  } finally {
    // Also after a lost connection, so that the next try need not fetch these again.
    await blocks.flush();
  }
}

/** Removes what is left of work on files that have changed or gone. */
export async function sweepDownloads(
  { archive, settings }: Context,
  folder: string,
  listed: readonly RemoteFile[],
): Promise<void> {
  const names = (await unlessMissing(readdir(folder))) ?? [];
  if (names.length === 0) return;
  const stem = (name: string): string => path.parse(name).name;
  const { label } = await archive.storage.keys();
  const live = new Set(listed.map((file) => stem(partialName(settings, label, file))));
  for (const name of names.filter((name) => !live.has(stem(name)))) {
    await rm(path.join(folder, name), { force: true, recursive: true });
  }
}

/** A name, size and time can come again with other bytes, and two files must not be spliced. */
async function resumableBytes(
  { archive, settings }: Context,
  inbox: Inbox,
  file: RemoteFile,
  partial: PartialCopy,
): Promise<number> {
  const agrees = async (start: number): Promise<boolean> => {
    const end = start + PROBE_BYTES;
    const ours = await partial.hashOf({ start, end });
    return ours === (await sha256Of(inbox.read({ ...file, size: end }, start)));
  };
  const had = await partial.length();
  const isWorthIt =
    had > 2 * PROBE_BYTES &&
    (partial.growsInPlace || (await archive.hasSpace(had, settings.minFreeMegabytes)));
  if (isWorthIt && (await agrees(0)) && (await agrees(had - PROBE_BYTES))) return had;
  await partial.remove();
  return 0;
}

/** Where daemons share `dataDir`, one that wakes from a freeze must not write into another's copy. */
function partialName({ ledger }: Settings, keys: string | undefined, file: RemoteFile): string {
  const writer = ledger.type === 'sqlite' ? [] : [hostname(), process.pid];
  return `${digest([versionOf(file), BOOT, ...writer, ...(keys ? [keys] : [])])}.part`;
}

function digest(facts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32);
}
