import { rm } from 'node:fs/promises';
import type { Delivery } from '../ledger/tables.js';
import type { Archive } from './archive.js';

/** Holds the end of a failing command's standard error, which may have personal values in it. */
export function errorFileOf(
  archive: Archive,
  { batch, id }: Delivery,
  encrypted: boolean = archive.storage.encrypts,
): string {
  return archive.workDir(`stderr-${batch}-${id}.txt${encrypted ? '.age' : ''}`);
}

/** With no lines, the file goes. It is only an aid, so a failure here must not hide the command's. */
export async function keepErrors(archive: Archive, row: Delivery, lines?: Buffer): Promise<void> {
  await replaceErrors(archive, row, lines).catch(() => undefined);
}

async function replaceErrors(archive: Archive, row: Delivery, lines?: Buffer): Promise<void> {
  for (const encrypted of [false, true])
    await rm(errorFileOf(archive, row, encrypted), { force: true });
  if (!lines?.length) return;
  const writer = await archive.storage.create(errorFileOf(archive, row));
  try {
    await writer.write(lines);
    await writer.finish();
  } finally {
    await writer.close();
  }
}
