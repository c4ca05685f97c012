import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { type LocalCopy, completeCopy } from '../archive/local-copy.js';
import type { Settings } from '../config/settings.js';
import type { ScanOptions } from '../envelope/scan.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { DurableFile, makeFolder } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import { readText } from '../text/read-text.js';
import type { Inbox, RemoteFile } from '../transport/transport.js';

const BOOT_ID_FILE = '/proc/sys/kernel/random/boot_id';

/** A partial download is not synced, so it is trusted only until the machine restarts. */
const BOOT = existsSync(BOOT_ID_FILE) ? readFileSync(BOOT_ID_FILE, 'ascii') : process.pid;

/** This much of each end of a partial download is compared with the file before it is resumed. */
const PROBE_BYTES = 64 * 1024;

/** Fewer and longer writes leave more of the processor to the transfer. */
const WRITE_BYTES = 2 * 1024 * 1024;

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
  const partial = path.join(folder, partialName(context.settings, file));
  await makeFolder(folder);
  const had = await resumableBytes(inbox, file, partial);
  await context.archive.requireSpace(file.size - had, context.settings.minFreeMegabytes);
  if (had > 0)
    context.log.event('file.resumed', `${file.name}: resuming an earlier download`, { bytes: had });

  const copy = await DurableFile.resume(partial, had);
  async function* content(): AsyncGenerator<Uint8Array> {
    if (had > 0) yield* readText(partial, 'plain', { start: 0, end: had }, context.signal);
    yield* writtenBehind(copy, inbox.read(file, had));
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

/** Passes chunks on while the disk takes them. One write at a time leaves no hole in a crash. */
async function* writtenBehind(
  file: DurableFile,
  source: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const waiting: Buffer[] = [];
  let bytes = 0;
  let writing = Promise.resolve();
  try {
    for await (const chunk of source) {
      waiting.push(chunk);
      if ((bytes += chunk.length) >= WRITE_BYTES) {
        await writing;
        writing = file.write(...waiting.splice(0));
        writing.catch(() => undefined); // It is awaited before the next.
        bytes = 0;
      }
      yield chunk;
    }
  } finally {
    // Also after a lost connection, so that the next try need not fetch these again.
    await writing;
    await file.write(...waiting);
  }
}

/** Removes what is left of work on files that have changed or gone. */
export async function sweepDownloads(
  { settings }: Context,
  folder: string,
  listed: readonly RemoteFile[],
): Promise<void> {
  const names = (await unlessMissing(readdir(folder))) ?? [];
  if (names.length === 0) return;
  const stem = (name: string): string => path.parse(name).name;
  const live = new Set(listed.map((file) => stem(partialName(settings, file))));
  for (const name of names.filter((name) => !live.has(stem(name)))) {
    await rm(path.join(folder, name), { force: true, recursive: true });
  }
}

/** A name, size and time can come again with other bytes, and two files must not be spliced. */
async function resumableBytes(inbox: Inbox, file: RemoteFile, partial: string): Promise<number> {
  const had = (await unlessMissing(stat(partial)))?.size;
  if (had === undefined) return 0;
  const agrees = async (start: number): Promise<boolean> => {
    const end = start + PROBE_BYTES;
    const ours = await hashOf(readText(partial, 'plain', { start, end }));
    return ours === (await hashOf(inbox.read({ ...file, size: end }, start)));
  };
  if (had > 2 * PROBE_BYTES && (await agrees(0)) && (await agrees(had - PROBE_BYTES))) return had;
  await rm(partial);
  return 0;
}

async function hashOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** Where daemons share `dataDir`, one that wakes from a freeze must not write into another's copy. */
function partialName({ ledger }: Settings, file: RemoteFile): string {
  const writer = ledger.type === 'sqlite' ? [] : [hostname(), process.pid];
  return `${digest([versionOf(file), BOOT, ...writer])}.part`;
}

function digest(facts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32);
}
