import { RECEIPT_LAYOUT } from '../config/routing.js';
import { describeFinding } from '../layout/findings.js';
import { describeBatch } from '../ledger/describe.js';
import { findingsOf, reportColumns, summarise } from '../ledger/findings.js';
import type { Batch, NewBatch } from '../ledger/tables.js';
import { HOUR_MS } from '../system/durations.js';
import type { Prepared } from './prepare.js';
import type { Submission } from './submission.js';

/** A layout with a File ID is answered by a receipt, so one is expected unless told otherwise. */
const RECEIPT_WITHIN_HOURS = 24;

/**
 * The ledger's rows for a file's batches. One bad batch stops them all, so that the fixed file can
 * be handed in whole: nothing of it is then sent twice, or out of its order.
 */
export function newBatches({ mailbox, flags }: Submission, all: readonly Prepared[]): NewBatch[] {
  const firstBad = all.findIndex(({ kind }) => kind === 'refused');
  return all.map((prepared) => {
    const common = {
      direction: 'out',
      mailbox: mailbox.id,
      peer: prepared.destination?.to,
      messageClass: prepared.destination?.class,
      batchId: prepared.batchId,
      layout: prepared.layout?.id,
    } as const;
    const rejected = { ...common, state: 'rejected', payloadStart: 0, payloadBytes: 0 } as const;
    if (prepared.kind === 'refused')
      return {
        ...rejected,
        ...reportColumns(prepared.verdict),
        reason: summarise(prepared.verdict),
      };
    if (firstBad >= 0)
      return { ...rejected, reason: `it is good, but ${placeIn(all, firstBad)} failed its check` };
    return { ...common, ...queued(prepared), nameTemplate: flags?.name };
  });
}

function queued({
  batch,
  report,
  layout,
  destination,
}: Extract<Prepared, { kind: 'ready' }>): Omit<NewBatch, 'direction' | 'mailbox' | 'batchId'> {
  const isReceipt = layout?.id === RECEIPT_LAYOUT;
  const hours = destination.receiptWithinHours ?? RECEIPT_WITHIN_HOURS;
  return {
    ...(report && reportColumns(report)),
    state: 'queued',
    uniqueId: isReceipt ? null : report?.uniqueId,
    payloadStart: batch.start,
    payloadBytes: batch.end - batch.start,
    sha256: batch.sha256,
    receiptWithinMs: report?.fileId && hours > 0 && !isReceipt ? Math.round(hours * HOUR_MS) : null,
  };
}

/** Whether a batch is rejected for findings of its own, and not for those of another in its file. */
export function isAtFault({ state, findings }: Batch): boolean {
  return state === 'rejected' && findings !== null;
}

/** The findings of one file's batches, a line each. Of several batches, each bad one has a heading. */
export function findingLines(batches: readonly Batch[]): string[] {
  return batches.flatMap((batch, index) => {
    const lines = findingsOf(batch).map((each) => `${each.severity}: ${describeFinding(each)}`);
    if (batches.length === 1 || lines.length === 0) return lines;
    return [`${describeBatch(batch)}, ${placeIn(batches, index)}:`, ...lines];
  });
}

function placeIn({ length }: readonly unknown[], index: number): string {
  return `number ${index + 1} of the ${length} in the file`;
}
