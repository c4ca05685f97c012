import { readdir, rm } from 'node:fs/promises';
import { ofEarlierTries } from '../delivery/delivery.js';
import type { Layout } from '../layout/layout.js';
import { describeBatch } from '../ledger/describe.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { unlessMissing } from '../system/errors.js';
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
  const { payloadStart, payloadBytes } = batch;
  const payload = context.archive.read(file, payloadStart, payloadBytes, context.signal);
  return withProgress(context, `reading ${describeBatch(batch)}`, payloadBytes, payload);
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
  return readPayload(
    context,
    { ...batch, payloadStart: 0, payloadBytes: file.size },
    { ...file, form: 'plain' },
  );
}

/** Each try has its own, because an earlier one may still be running on another host. */
export function batchWorkDir({ archive }: Context, batch: Batch): string {
  return archive.workDir(`batch-${batch.id}-${batch.attempt}`);
}

export async function sweepWorkDirs({ archive }: Context, batch: Batch): Promise<void> {
  const names = (await unlessMissing(readdir(archive.workDir()))) ?? [];
  for (const name of ofEarlierTries(names, `batch-${batch.id}-`, batch.attempt))
    await rm(archive.workDir(name), { recursive: true, force: true });
}
