import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { copyLocally } from '../archive/local-copy.js';
import { environmentConflict } from '../config/environment.js';
import type { Mailbox, SendOptions } from '../config/mailbox.js';
import type { Recorder } from '../intake/file-source.js';
import { scanOptions } from '../intake/scan-options.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { makeFolder } from '../system/durable.js';
import { DAY_MS } from '../system/durations.js';
import { UsageError, unlessMissing } from '../system/errors.js';
import { whyCannotSend } from '../transport/transports.js';
import { NO_ENVELOPE } from './prepare.js';
import { submit } from './submit.js';

const WORK_PREFIX = 'send-';

export interface HandedFile {
  readonly name: string;
  readonly content: AsyncIterable<Uint8Array>;
  readonly actor: string;
}

/** Queues a file that an operator or a script hands in. The daemon uploads it. */
export async function sendFile(
  context: Context,
  mailbox: Mailbox,
  flags: SendOptions,
  file: HandedFile,
): Promise<Batch[]> {
  const { archive, ledger, now } = context;
  const conflict = environmentConflict(context, { mailbox: flags.to, messageClass: flags.class });
  if (conflict) throw new UsageError(conflict);
  const lack = whyCannotSend(mailbox.transport);
  if (lack) throw new UsageError(`the transport of ${mailbox.id} ${lack}`);

  await makeFolder(archive.workDir());
  await sweepKilledSends(context);
  const workDir = await mkdtemp(archive.workDir(WORK_PREFIX));
  try {
    const { name, content, actor } = file;
    const copy = await copyLocally(
      archive,
      content,
      path.join(workDir, 'input'),
      scanOptions(context, mailbox),
    );
    const isBare = copy.scan.extents.every(({ address, fault }) => !address && !fault);
    if (isBare && flags.to === undefined)
      throw new UsageError(`${name} ${NO_ENVELOPE}; give --to and --class`);
    const record: Recorder = async (add) => {
      const origin = {
        mailbox: mailbox.id,
        origin: 'command',
        name,
        modifiedMs: now(),
        releasedAt: now(),
      };
      const kept = await archive.keep(copy);
      return ledger.transaction(async (tx) => add(tx, await tx.files.add({ ...kept, ...origin })));
    };
    return await submit(context, { mailbox, flags, name, copy, workDir }, record, actor);
  } finally {
    await rm(workDir, { recursive: true, force: true });
  }
}

/** A send that was killed leaves its folder. Only age tells it from that of one still running. */
async function sweepKilledSends({ archive, now }: Context): Promise<void> {
  const names = await readdir(archive.workDir());
  for (const name of names.filter((name) => name.startsWith(WORK_PREFIX))) {
    const folder = archive.workDir(name);
    const changedAt = (await unlessMissing(stat(folder)))?.mtimeMs ?? Infinity;
    if (now() - changedAt > DAY_MS) await rm(folder, { recursive: true, force: true });
  }
}
