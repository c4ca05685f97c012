import type { Archive } from '../archive/archive.js';
import type { Site } from '../config/site.js';
import { skippedLines } from '../layout/decode/skipped-lines.js';
import { describeBatch } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import { UsageError } from '../system/errors.js';
import { drain } from '../text/chunks.js';
import { decodeOptionsOf } from './payload-pass.js';
import { routingOf } from './routing-of.js';

interface Stores {
  readonly ledger: Ledger;
  readonly archive: Archive;
}

/** A batch's payload, for `saigd get`. It is read twice, so that nothing comes of a damaged one. */
export async function* payloadOf(stores: Stores, batch: Batch): AsyncGenerator<Buffer> {
  const { file, open } = await archived(stores, batch);
  await (batch.sha256 === null
    ? stores.archive.verify(file, new AbortController().signal)
    : drain(open()));
  yield* open();
}

/** The lines of a received batch that its route's layout cannot read. */
export async function* skippedLinesOf(
  stores: Stores,
  site: Site,
  batch: Batch,
): AsyncGenerator<Buffer> {
  const routing =
    batch.direction === 'in' && batch.fault === null ? routingOf(site, batch) : undefined;
  if (routing?.kind !== 'routed' || batch.layout === null)
    throw new UsageError(
      `${describeBatch(batch)} has no route and layout to read its records with`,
    );
  const { file, open } = await archived(stores, batch);
  await drain(open());
  const { encoding, shortLines, threads } = decodeOptionsOf(site, {
    batch,
    file,
    route: routing.route,
  });
  yield* skippedLines(open, site.catalogue.get(batch.layout), { encoding, shortLines, threads });
}

async function archived(
  { archive, ledger }: Stores,
  batch: Batch,
): Promise<{ file: ArchivedFile; open: () => AsyncGenerator<Buffer> }> {
  if (batch.file === null)
    throw new UsageError(`${describeBatch(batch)} has no payload in the archive`);
  const file = await ledger.files.get(batch.file);
  if (file.purgedAt !== null)
    throw new Error(`retention has removed the file of ${describeBatch(batch)} from the archive`);
  const stretch = { start: batch.payloadStart, bytes: batch.payloadBytes, sha256: batch.sha256 };
  return { file, open: () => archive.read(file, stretch, new AbortController().signal) };
}
