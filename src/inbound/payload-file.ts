import { readdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { keepErrors } from '../archive/command-errors.js';
import { childEnvironment } from '../config/child-environment.js';
import { type RunInput, ofEarlierTries } from '../delivery/delivery.js';
import { generationNameOf, nameOf } from '../ledger/describe.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { PRIVATE_FILE, makeFolder } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import type { Reading } from './payload-pass.js';
import { readRaw } from './payload.js';

/** Lends `work` a file that holds the payload, with the batch's facts in its environment. */
export async function withPayloadFile<T>(
  context: Context,
  { batch, file: archived, layout }: Reading,
  row: Delivery,
  work: (input: RunInput) => Promise<T>,
): Promise<T> {
  // Each try has its own folder, because an earlier one may still be running on another host.
  await sweepPayloadFiles(context, row, batch.attempt - 1);
  const folder = context.archive.workDir(`${prefixOf(row)}${batch.attempt}`);
  const file = path.join(folder, `${nameOf(batch)}.dat`);
  const env = { ...childEnvironment(context.settings), ...factsOf(batch), SAIGD_FILE: file };
  await makeFolder(folder);
  try {
    await writeFile(file, readRaw(context, batch, archived, layout), { mode: PRIVATE_FILE });
    return await work({
      file,
      env,
      signal: context.signal,
      keepErrors: (lines) => keepErrors(context.archive, row, lines),
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Removes the files that a row's tries up to and including `attempt` were killed over. */
export async function sweepPayloadFiles(
  { archive }: Context,
  row: Delivery,
  attempt: number,
): Promise<void> {
  const names = (await unlessMissing(readdir(archive.workDir()))) ?? [];
  const ofVersion1 = names.filter((name) => new RegExp(`^batch-${row.batch}-\\d+$`).test(name));
  for (const name of [...ofEarlierTries(names, prefixOf(row), attempt + 1), ...ofVersion1])
    await rm(archive.workDir(name), { recursive: true, force: true });
}

function prefixOf({ batch, id }: Delivery): string {
  return `batch-${batch}-${id}-`;
}

function factsOf(batch: Batch): Record<string, string> {
  return {
    SAIGD_DELIVERY_ID: generationNameOf(batch),
    SAIGD_BATCH: String(batch.id),
    SAIGD_MAILBOX: batch.mailbox,
    SAIGD_CLASS: batch.messageClass ?? '',
    SAIGD_BATCH_ID: batch.batchId,
    SAIGD_LAYOUT: batch.layout ?? '',
    SAIGD_RECORDS: String(batch.records ?? ''),
    SAIGD_SHA256: batch.sha256 ?? '',
  };
}
