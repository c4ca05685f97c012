import { RECEIPT_LAYOUT } from '../config/routing.js';
import type { Recorder } from '../intake/file-source.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import { refusal, reportColumns, summarise } from '../ledger/findings.js';
import type { Batch, NewBatch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { HOUR_MS } from '../system/durations.js';
import { DIED_TOO_OFTEN } from '../tries/limits.js';
import { type Prepared, type Submission, prepare } from './prepare.js';

/** A layout with a File ID is answered by a receipt, so one is expected unless told otherwise. */
const RECEIPT_WITHIN_HOURS = 24;

/** Enters a file in the ledger as queued, rejected or a duplicate. Nothing is sent yet. */
export async function submit(
  context: Context,
  submission: Submission,
  record: Recorder,
  actor?: string,
): Promise<Batch> {
  const { mailbox, name, copy } = submission;
  const check = (): Promise<Prepared> => prepare(context, submission);
  const prepared: Prepared = (await context.fileTries.unlessCrashedTooOften(copy.path, check)) ?? {
    kind: 'refused',
    layout: undefined,
    verdict: refusal(DIED_TOO_OFTEN),
  };
  const made =
    prepared.kind === 'ready' &&
    prepared.wrapped !== copy &&
    (await context.archive.keep(prepared.wrapped));

  const batch = await record(async (ledger, source) => {
    const now = context.now();
    const origin = { mailbox: mailbox.id, origin: 'saigd', name, modifiedMs: now, releasedAt: now };
    const wrapped = made ? await ledger.files.add({ ...made, ...origin }) : source;
    const files = { sourceFile: source.id, file: prepared.kind === 'ready' ? wrapped.id : null };
    return ledger.batches.addOnce(
      { ...batchOf(submission, prepared), ...files },
      mailbox.duplicateWindowDays,
      actor,
      prepared.layout?.format.answering,
    );
  });
  announce(context, batch, name);
  return batch;
}

function batchOf({ mailbox, destination }: Submission, prepared: Prepared): NewBatch {
  const common = {
    direction: 'out',
    mailbox: mailbox.id,
    peer: destination.to,
    messageClass: destination.class,
    layout: prepared.layout?.id,
  } as const;
  if (prepared.kind === 'refused') {
    const { verdict } = prepared;
    const empty = { batchId: destination.batchId ?? '', payloadStart: 0, payloadBytes: 0 };
    return {
      ...common,
      ...empty,
      ...reportColumns(verdict),
      state: 'rejected',
      reason: summarise(verdict),
    };
  }
  const { batch, report } = prepared;
  const isReceipt = prepared.layout?.id === RECEIPT_LAYOUT;
  const hours = destination.receiptWithinHours ?? RECEIPT_WITHIN_HOURS;
  return {
    ...common,
    ...(report && reportColumns(report)),
    state: 'queued',
    uniqueId: isReceipt ? null : report?.uniqueId,
    batchId: batch.address?.batchId ?? '',
    payloadStart: batch.start,
    payloadBytes: batch.end - batch.start,
    sha256: batch.sha256,
    receiptWithinMs: report?.fileId && hours > 0 && !isReceipt ? Math.round(hours * HOUR_MS) : null,
  };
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
