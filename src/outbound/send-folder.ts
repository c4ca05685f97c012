import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { type Mailbox, SET_ASIDE_FOLDER, type SendFolder } from '../config/mailbox.js';
import { emptySource } from '../intake/empty-source.js';
import type { FileSource } from '../intake/file-source.js';
import { Superseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { transportOf } from '../step/sessions.js';
import { PRIVATE_FILE, makeFolder, renameDurably, syncFolder } from '../system/durable.js';
import { describeError } from '../system/errors.js';
import type { Inbox } from '../transport/transport.js';
import { findingLines } from './new-batches.js';
import { submit } from './submit.js';

/** Leaves room in a file name for the ledger number and an ending. */
const LONGEST_NAME_BYTES = 200;

/** Takes the files from a mailbox's send folders, as a poll takes them from its inbox. */
export async function emptySendFolders(context: Context, mailbox: Mailbox): Promise<void> {
  await Promise.all(mailbox.send.map((folder) => emptySendFolder(context, mailbox, folder)));
}

async function emptySendFolder(
  context: Context,
  mailbox: Mailbox,
  folder: SendFolder,
): Promise<void> {
  try {
    await makeFolder(folder.dir);
    const transport = { type: 'directory', inbox: folder.dir, mode: PRIVATE_FILE } as const;
    const connection = await transportOf(context, { ...mailbox, transport }).connect(
      context.signal,
    );
    await emptySource(
      context,
      mailbox,
      sourceOf(context, mailbox, folder, connection.inbox),
    ).finally(() => connection.close());
  } catch (error) {
    if (context.signal.aborted || error instanceof Superseded) return;
    context.log.event('send.failed', `${folder.dir}: ${describeError(error)}`, {
      class: folder.class,
    });
  }
}

function sourceOf(
  context: Context,
  mailbox: Mailbox,
  folder: SendFolder,
  inbox: Inbox,
): FileSource {
  return {
    origin: folder.dir,
    place: folder.dir,
    inbox,
    handsOver: false,
    whole: false,
    async accept({ name }, copy, record, workDir) {
      await submit(context, { mailbox, folder, name, copy, workDir }, record);
    },
    async dispose({ id, name }) {
      const batches = await context.ledger.batches.madeFrom(id);
      const isRefused = batches[0]?.state === 'rejected';
      await (isRefused ? setAside(folder.dir, name, batches) : inbox.remove(name));
    },
  };
}

/** Moves a refused file where whoever left it will look, with its findings beside it. */
async function setAside(dir: string, name: string, batches: readonly Batch[]): Promise<void> {
  const short = Buffer.from(name).subarray(-LONGEST_NAME_BYTES).toString();
  const target = path.join(dir, SET_ASIDE_FOLDER, `${batches[0]!.id}-${short}`);
  const findings = `${target}.findings.txt`;
  const lines = findingLines(batches).map((line) => `${line}\n`);
  await makeFolder(path.dirname(target));
  // Others write in this folder, so whatever has the name is replaced, and a link is not followed.
  await rm(findings, { force: true });
  await writeFile(findings, lines.join(''), { mode: PRIVATE_FILE, flag: 'wx' });
  await renameDurably(path.join(dir, name), target);
  await syncFolder(dir);
}
