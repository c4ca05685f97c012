import { RECEIPT_LAYOUT } from '../config/routing.js';
import type { Address } from '../envelope/batch.js';
import { wrapPayload } from '../envelope/wrap.js';
import { encodeRecords } from '../layout/encode/encode-records.js';
import { describeBatch } from '../ledger/describe.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { wallClock } from '../system/time-zone.js';

export function addressOf({ peer, messageClass, batchId }: Batch): Address {
  return { mailbox: peer ?? '', messageClass: messageClass ?? '', batchId };
}

/** The bytes that an outbound batch is sent as. Each chunk is the caller's to keep. */
export async function* contentOf(context: Context, batch: Batch): AsyncGenerator<Buffer> {
  if (batch.file === null) {
    const chunks: Buffer[] = [];
    for await (const chunk of wrapPayload(receiptOf(context, batch), addressOf(batch)))
      chunks.push(Buffer.from(chunk));
    yield Buffer.concat(chunks);
  } else {
    const file = await context.ledger.files.get(batch.file);
    yield* withProgress(
      context,
      `sending ${describeBatch(batch)}`,
      file.size,
      verified(context, file),
    );
  }
}

/** A receipt is made from its row in the ledger, and so is the same at every try. */
export function receiptOf(
  { catalogue, settings }: Pick<Context, 'catalogue'> & { settings: { timeZone: string } },
  { fileId, receiptStatus, createdAt }: Batch,
): AsyncIterable<Buffer> {
  const timestamp = wallClock(createdAt, settings.timeZone).toISOString().replace('Z', '000');
  const records = [
    { _record: '000', file_id: fileId, submittal_date_time: timestamp },
    { _record: '001', file_id: fileId, status_code: receiptStatus },
    { _record: '999', file_id: fileId },
  ];
  return encodeRecords(records, catalogue.get(RECEIPT_LAYOUT));
}

/** A damaged file ends in an error in place of its last chunk, so no upload of it is ever whole. */
async function* verified({ archive, signal }: Context, file: ArchivedFile): AsyncGenerator<Buffer> {
  let held: Buffer | undefined;
  for await (const chunk of archive.readWhole(file, signal)) {
    if (held) yield held;
    held = Buffer.from(chunk);
  }
  if (held) yield held;
}

/** Throws where the batch's file is damaged. For an upload that shows from its first byte. */
export async function verifyContent(context: Context, { file }: Batch): Promise<void> {
  if (file !== null)
    await context.archive.verify(await context.ledger.files.get(file), context.signal);
}
