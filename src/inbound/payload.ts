import { ArchiveDamaged } from '../archive/archive.js';
import type { Layout } from '../layout/layout.js';
import { describeBatch } from '../ledger/describe.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { isGzip } from '../text/encodings.js';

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
  const { payloadStart: start, payloadBytes: bytes, sha256 } = batch;
  const payload = context.archive.read(file, { start, bytes, sha256 }, context.signal);
  return withProgress(context, `reading ${describeBatch(batch)}`, bytes, payload);
}

/** A payload's first bytes, unchecked. Empty where the archive cannot give them. */
export async function readOpening(context: Context, batch: Batch, most: number): Promise<string> {
  const stretch = {
    start: batch.payloadStart,
    bytes: Math.min(batch.payloadBytes, most),
    sha256: null,
  };
  const file = await fileOf(context, batch);
  let opening = '';
  try {
    for await (const chunk of context.archive.read(file, stretch, context.signal))
      opening += chunk.toString('latin1');
  } catch (error) {
    if (!(error instanceof ArchiveDamaged)) throw error;
  }
  return opening;
}

/**
 * Whether `raw` and `command` get the archived file as it is. With no envelope to take off and no
 * records to read, nothing calls for a change, and an XML declaration must stay true to its bytes.
 */
export function goesUnchanged(
  batch: Batch,
  file: ArchivedFile,
  layout: Layout | undefined,
): boolean {
  return batch.peer === null && !isGzip(file.form) && !layout?.records.length;
}

/** What `raw` and `command` deliver. */
export function readRaw(
  context: Context,
  batch: Batch,
  file: ArchivedFile,
  layout: Layout | undefined,
): AsyncIterable<Buffer> {
  if (!goesUnchanged(batch, file, layout)) return readPayload(context, batch, file);
  const whole = context.archive.readWhole(file, context.signal);
  return withProgress(context, `reading ${describeBatch(batch)}`, file.size, whole);
}
