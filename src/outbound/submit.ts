import { mkdtemp, rm } from 'node:fs/promises';
import path from 'node:path';
import type { Kept } from '../archive/archive.js';
import type { Recorder } from '../intake/file-source.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import { refusal } from '../ledger/findings.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { DIED_TOO_OFTEN } from '../tries/limits.js';
import { newBatches } from './new-batches.js';
import { type Prepared, prepare, refused } from './prepare.js';
import type { Submission } from './submission.js';

/**
 * Enters a file's batches in the ledger, in their order and in one transaction: each as queued or
 * a duplicate, or all as rejected. Nothing is sent yet.
 */
export async function submit(
  context: Context,
  submission: Submission,
  record: Recorder,
  actor?: string,
): Promise<Batch[]> {
  const { mailbox, name } = submission;
  const { all, made } = await prepareAndArchive(context, submission);
  const batches = await record(async (ledger, source) => {
    const now = context.now();
    const origin = { mailbox: mailbox.id, origin: 'saigd', name, modifiedMs: now, releasedAt: now };
    const added: Batch[] = [];
    for (const [index, batch] of newBatches(submission, all).entries()) {
      const prepared = all[index]!;
      const kept = made.get(prepared);
      const wrapped = kept ? await ledger.files.add({ ...kept, ...origin }) : source;
      const files = { sourceFile: source.id, file: batch.state === 'queued' ? wrapped.id : null };
      added.push(
        await ledger.batches.addOnce(
          { ...batch, ...files },
          mailbox.duplicateWindowDays,
          actor,
          prepared.layout?.format.answering,
        ),
      );
    }
    return added;
  });
  for (const batch of batches) announce(context, batch, name);
  return batches;
}

/** `made` has the archived file of each batch that is not sent as the submitted file itself. */
async function prepareAndArchive(
  context: Context,
  submission: Submission,
): Promise<{ all: Prepared[]; made: Map<Prepared, Kept> }> {
  const { copy } = submission;
  const workDir = await mkdtemp(path.join(submission.workDir, 'wrapping-'));
  try {
    const check = (): Promise<Prepared[]> => prepare(context, { ...submission, workDir });
    const all = (await context.fileTries.unlessCrashedTooOften(copy.path, check)) ?? [
      refused(submission, copy.scan.extents[0]!, refusal(DIED_TOO_OFTEN)),
    ];
    const made = new Map<Prepared, Kept>();
    if (all.every((one) => one.kind === 'ready')) {
      for (const one of all.filter(({ wrapped }) => wrapped !== copy))
        made.set(one, await context.archive.keep(one.wrapped));
    }
    return { all, made };
  } finally {
    await rm(workDir, { recursive: true, force: true });
  }
}

function announce(context: Context, batch: Batch, file: string): void {
  const log = batchLog(context.log, batch).with({ file, to: batch.peer });
  const { state, reason, layout, duplicateOf } = batch;
  const subject = `${file} (${describeBatch(batch)})`;
  if (state === 'rejected') {
    log.event('send.rejected', `${subject} is not sent: ${reason}`);
  } else if (state === 'duplicate') {
    log.event(
      'send.duplicate',
      `${subject} is not sent: it is ${reason}; \`saigd resend ${batch.id}\` sends it all the same`,
      { duplicateOf },
    );
  } else {
    log.event(
      'send.queued',
      `${subject} is queued for ${batch.peer}, ${layout ? `checked as ${layout}` : 'unchecked'}`,
      { layout },
    );
  }
}
