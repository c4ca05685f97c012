import type { ArchivedFile, Batch } from '../ledger/tables.js';
import { type Context, describeBatch } from '../pipeline/context.js';
import { withProgress } from '../pipeline/progress.js';

export function fileOf({ ledger }: Context, batch: Batch): Promise<ArchivedFile> {
  if (batch.file === null) throw new Error(`${describeBatch(batch)} has no file`);
  return ledger.files.get(batch.file);
}

/** An inbound batch's payload, from the archive. A chunk lasts until the next is asked for. */
export function readPayload(
  context: Context,
  batch: Batch,
  file: ArchivedFile,
): AsyncIterable<Buffer> {
  const { payloadStart, payloadBytes } = batch;
  const payload = context.archive.read(file, payloadStart, payloadBytes, context.signal);
  return withProgress(context, `reading ${describeBatch(batch)}`, payloadBytes, payload);
}

export function batchWorkDir({ archive }: Context, batch: Batch): string {
  return archive.workDir(`batch-${batch.id}`);
}
