import { RECEIPT_LAYOUT, type Routing } from '../config/routing.js';
import type { Layout } from '../layout/layout.js';
import type { Batch, BatchChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';

const FILE_ID_DIGITS = 8;

/** Ends a batch and queues its receipt in one transaction, so that neither is without the other. */
export function concludeWithReceipt(
  context: Context,
  batch: Batch,
  routing: Routing,
  state: 'delivered' | 'rejected',
  changes: BatchChanges,
): Promise<Batch> {
  const status = state === 'delivered' ? 'P' : 'R';
  const { route, layout } =
    routing.kind === 'routed' ? routing : { route: undefined, layout: undefined };
  // A replay that ends as the batch did before has nothing new to tell.
  const receipt =
    layout?.id !== RECEIPT_LAYOUT && batch.receiptStatus !== status ? route?.receipt : undefined;

  return context.ledger.transaction(async ({ batches }) => {
    const concluded = await batches.advance(
      batch,
      state,
      receipt ? { ...changes, receiptStatus: status } : changes,
    );
    if (!receipt) return concluded;
    await batches.add({
      direction: 'out',
      state: 'queued',
      mailbox: batch.mailbox,
      peer: receipt.to,
      messageClass: receipt.class,
      batchId: '',
      payloadStart: 0,
      payloadBytes: 0,
      layout: RECEIPT_LAYOUT,
      fileId: quotedFileId(concluded, layout),
      receiptFor: batch.id,
      receiptStatus: status,
    });
    return concluded;
  });
}

/** The payload's File ID; zeros where it could not be read; the ledger number where there is none. */
function quotedFileId({ id, fileId }: Batch, layout: Layout | undefined): string {
  const digits = layout?.fileId ? (fileId ?? '') : String(id % 10 ** FILE_ID_DIGITS);
  const fits = /^\d+$/.test(digits) && digits.length <= FILE_ID_DIGITS;
  return (fits ? digits : '').padStart(FILE_ID_DIGITS, '0');
}
