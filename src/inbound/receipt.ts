import { RECEIPT_LAYOUT } from '../config/routing.js';
import type { Site } from '../config/site.js';
import type { Ledger } from '../ledger/ledger.js';
import { TO_UPLOAD } from '../ledger/states.js';
import type { Batch, ReceiptStatus } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { readOpening } from './payload.js';
import { routingOf } from './routing-of.js';

const FILE_ID_DIGITS = 8;
const OPENING_BYTES = 128;

export interface ReceiptAddress {
  readonly to: string;
  readonly class: string;
  /** Whether the batch's layout has a File ID to quote. */
  readonly hasFileId: boolean;
}

/**
 * Where a batch's receipt goes, under the latest settings. A receipt is never answered, or two
 * sites could answer each other for ever. Where no layout has read the batch, its opening tells.
 */
export async function receiptAddressOf(
  context: Context,
  batch: Batch,
  { understood = batch.layout !== null } = {},
): Promise<ReceiptAddress | undefined> {
  const routing = [context.latest(), context]
    .map((site) => routingOf(site, batch))
    .find((each) => each.kind === 'routed');
  if (!routing?.route.receipt) return undefined;
  const layouts = [
    routing.layout?.id,
    batch.layout,
    context.catalogue.idForClass(batch.messageClass!),
  ];
  if (layouts.includes(RECEIPT_LAYOUT)) return undefined;
  if (
    !understood &&
    (await readOpening(context, batch, OPENING_BYTES)).includes(receiptTitle(context))
  )
    return undefined;
  return { ...routing.route.receipt, hasFileId: routing.layout?.fileId !== undefined };
}

/** Part of the transaction that ends a batch: queues its receipt, unless it has had that answer. */
export async function answerWith(
  ledger: Ledger,
  ended: Batch,
  status: ReceiptStatus,
  address: ReceiptAddress | undefined,
): Promise<Batch> {
  const batch =
    status === 'P' && ended.receiptStatus === 'R' ? await withdrawRefusal(ledger, ended) : ended;
  if (!address || batch.receiptStatus === status) return batch;
  return queueReceipt(ledger, batch, { ...address, status, fileId: quotedFileId(batch, address) });
}

/** For `receipt.repeat`. An original that has no receipt yet will get its own. */
export async function repeatReceipt(ledger: Ledger, site: Site, duplicate: Batch): Promise<void> {
  const routing = routingOf(site, duplicate);
  const address = routing.kind === 'routed' ? routing.route.receipt : undefined;
  if (!address?.repeat) return;
  const receipts = await ledger.reports.receiptsFor(duplicate.duplicateOf!);
  const last = receipts.at(-1);
  if (last)
    await queueReceipt(ledger, duplicate, {
      ...address,
      status: last.receiptStatus!,
      fileId: last.fileId!,
    });
}

async function queueReceipt(
  { batches }: Ledger,
  batch: Batch,
  receipt: { to: string; class: string; status: ReceiptStatus; fileId: string },
): Promise<Batch> {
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
    fileId: receipt.fileId,
    receiptFor: batch.id,
    receiptStatus: receipt.status,
  });
  return batches.update(batch, { receiptStatus: receipt.status });
}

/** Cancels an `R` that has certainly not left. The batch's answer is then the one before it. */
async function withdrawRefusal(
  { batches, deliveries, reports }: Ledger,
  batch: Batch,
): Promise<Batch> {
  const receipts = await reports.receiptsFor(batch.id);
  const last = receipts.pop();
  const refusal = last && (await batches.lock(last.id));
  if (!refusal || !TO_UPLOAD.includes(refusal.state)) return batch;
  if ((await deliveries.of(refusal)).some(({ state }) => state === 'publishing')) return batch;

  await batches.advance(refusal, 'cancelled', {
    reason: `batch ${batch.id} is delivered after all`,
  });
  if (refusal.generation > 0) return batch; // A resend: the first one did leave.
  const before = receipts.findLast(({ state }) => state !== 'cancelled');
  return batches.update(batch, { receiptStatus: before?.receiptStatus ?? null });
}

/** The payload's File ID; zeros where it could not be read; the ledger number where there is none. */
function quotedFileId({ id, fileId }: Batch, { hasFileId }: ReceiptAddress): string {
  const digits = hasFileId ? (fileId ?? '') : String(id % 10 ** FILE_ID_DIGITS);
  const fits = /^\d+$/.test(digits) && digits.length <= FILE_ID_DIGITS;
  return (fits ? digits : '').padStart(FILE_ID_DIGITS, '0');
}

/** The longest constant of a receipt's header. */
function receiptTitle({ catalogue }: Site): string {
  const header = catalogue.get(RECEIPT_LAYOUT).records.find(({ role }) => role === 'header');
  const constants = header?.fields.flatMap(({ value }) => value ?? []) ?? [];
  return constants.sort((a, b) => b.length - a.length)[0] ?? RECEIPT_LAYOUT;
}
