import { rm, writeFile } from 'node:fs/promises';
import type { Delivery } from '../ledger/tables.js';
import { PRIVATE_FILE } from '../system/durable.js';
import type { Archive } from './archive.js';

/** Holds the end of a failing command's standard error, which may have personal values in it. */
export function errorFileOf(archive: Archive, { batch, id }: Delivery): string {
  return archive.workDir(`stderr-${batch}-${id}.txt`);
}

/** With no lines, the file goes. It is only an aid, so a failure here must not hide the command's. */
export async function keepErrors(archive: Archive, row: Delivery, lines?: Buffer): Promise<void> {
  const file = errorFileOf(archive, row);
  await (
    lines?.length ? writeFile(file, lines, { mode: PRIVATE_FILE }) : rm(file, { force: true })
  ).catch(() => undefined);
}
