import { setTimeout as sleep } from 'node:timers/promises';
import type { Mailbox } from '../config/mailbox.js';
import { LARGE_BYTES } from '../ledger/due-work.js';
import { Superseded } from '../ledger/store.js';
import type { ArchivedFile } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { describeError } from '../system/errors.js';
import { maskForeign } from '../system/mask.js';
import { endsWithin } from '../system/waiting.js';
import type { RemoteFile } from '../transport/transport.js';
import { versionOf } from './download.js';
import type { FileSource } from './file-source.js';
import { Intake } from './intake.js';

/** While a large file is fetched, the source is looked at again this often for small ones. */
const LOOK_AGAIN_MS = 10_000;

/** An inbox's files of less than this size are taken this many at a time. */
const TOGETHER = { files: 16, bytes: 1024 * 1024 };

export interface Tally {
  taken: number;
  /** Files that are still there. */
  waiting: number;
  /** Why the last file that failed did so. */
  failure: string | undefined;
}

/** Takes every settled file from a source, oldest first. One bad file holds up no other. */
export function emptySource(
  context: Context,
  mailbox: Mailbox,
  source: FileSource,
): Promise<Tally> {
  // After a reload that renames the mailbox, a poll under its old id may still be taking the same files.
  return context.ledger.exclusively(`emptying ${source.place}`, context.signal, () =>
    takeAll(context, mailbox, source),
  );
}

async function takeAll(context: Context, mailbox: Mailbox, source: FileSource): Promise<Tally> {
  const intake = await Intake.begin(context, mailbox, source);
  const tally: Tally = { taken: 0, waiting: 0, failure: undefined };
  const listed = new Set<string>();
  const tried = new Set<string>();

  const settled = async (files: readonly RemoteFile[]): Promise<RemoteFile[]> => {
    for (const { name } of files) listed.add(name);
    const fresh = files.filter((file) => !tried.has(file.name));
    const whole = source.whole ? fresh : await stillTheSame(context, mailbox, source, fresh);
    return oldestFirst(context, whole);
  };

  const attempt = async (file: RemoteFile, step: () => Promise<void>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (context.signal.aborted || error instanceof Superseded) throw error;
      tally.failure = `${file.name}: ${describeError(error)}`
        .split(file.name)
        .join(maskForeign(file.name));
      context.log.event('file.failed', `${tally.failure}; it waits for the next poll`, {
        file: file.name,
      });
      // Where the fault is not the file's the poll ends, so that the rest keep their order.
      await intake.requireRoom();
      await requireConnection(context, source, file);
    }
  };

  const secureInOrder = async (files: readonly RemoteFile[]): Promise<ArchivedFile[]> => {
    const ahead =
      files.length > 1 ? await Promise.all(files.map((file) => intake.fetchAhead(file))) : [];
    const secured: ArchivedFile[] = [];
    const secure = (file: RemoteFile, index: number): Promise<void> =>
      attempt(file, async () => {
        const fetched = ahead[index];
        ahead[index] = undefined;
        const archived = await intake.secure(file, fetched);
        if (archived) secured.push(archived);
        else context.fileTries.succeeded(versionOf(file));
      });
    try {
      for (const [index, file] of files.entries()) {
        context.signal.throwIfAborted();
        await secure(file, index);
      }
    } catch (error) {
      // The poll ends here. But a file that went as it was read will not be there for the next one.
      for (const [index, file] of files.entries())
        if (ahead[index]?.state === 'gone') await secure(file, index).catch(() => undefined);
      throw error;
    }
    return secured;
  };

  /** They are fetched side by side, recorded one by one in their order, and removed side by side. */
  const takeTogether = async (files: readonly RemoteFile[]): Promise<void> => {
    const secured = await secureInOrder(files);
    const removals = secured.map((file) => intake.remove(file));
    await Promise.allSettled(removals);
    for (const [index, file] of secured.entries()) {
      await attempt(file, async () => {
        if (await removals[index]) tally.taken++;
        context.fileTries.succeeded(versionOf(file));
      });
    }
  };

  const takeEach = async (files: readonly RemoteFile[]): Promise<void> => {
    for (const { name } of files) tried.add(name);
    for (let start = 0; start < files.length;) {
      const next = files.slice(start, start + TOGETHER.files);
      const together =
        intake.mayFetchAhead && next.every(({ size }) => size < TOGETHER.bytes)
          ? next
          : next.slice(0, 1);
      await takeTogether(together);
      start += together.length;
    }
  };

  const present = await source.inbox.list();
  await intake.reconcile(present);
  const files = await settled(present);
  await takeEach(files.filter(isSmall));

  const large = takeEach(files.filter((file) => !isSmall(file)));
  try {
    while (!(await endsWithin(large, LOOK_AGAIN_MS))) {
      await takeEach((await settled(await source.inbox.list())).filter(isSmall));
    }
  } finally {
    await large;
  }
  return { ...tally, waiting: listed.size - tally.taken };
}

/** A growing file can carry an old time, so only watching it shows that it has stopped. */
async function stillTheSame(
  { signal }: Context,
  { settleSeconds }: Mailbox,
  { inbox }: FileSource,
  files: RemoteFile[],
): Promise<RemoteFile[]> {
  if (files.length === 0 || settleSeconds === 0) return files;
  await sleep(settleSeconds * 1000, undefined, { signal });
  const versions = new Set((await inbox.list()).map(versionOf));
  return files.filter((file) => versions.has(versionOf(file)));
}

async function requireConnection(
  { fileTries }: Context,
  { inbox }: FileSource,
  failed: RemoteFile,
): Promise<void> {
  try {
    await inbox.stat(failed.name).catch(() => inbox.list());
  } catch (error) {
    fileTries.lostConnection(versionOf(failed));
    throw error;
  }
}

function oldestFirst({ fileTries }: Context, files: readonly RemoteFile[]): RemoteFile[] {
  return files
    .map((file) => ({ file, rank: fileTries.rankOf(versionOf(file)) }))
    .sort(
      (a, b) =>
        a.rank - b.rank ||
        a.file.modifiedMs - b.file.modifiedMs ||
        (a.file.name < b.file.name ? -1 : 1),
    )
    .map(({ file }) => file);
}

function isSmall(file: RemoteFile): boolean {
  return file.size < LARGE_BYTES;
}
