import type { Archive } from '../archive/archive.js';
import type { Site } from '../config/site.js';
import { skippedLines } from '../layout/decode/skipped-lines.js';
import { describeBatch } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import { UsageError } from '../system/errors.js';
import { drain } from '../text/chunks.js';
import { envelopeOf } from './envelope-of.js';
import { decodeOptionsOf } from './payload-pass.js';
import { routingOf } from './routing-of.js';

interface Stores {
  readonly ledger: Ledger;
  readonly archive: Archive;
}

const NEVER = new AbortController().signal;

/** A batch's payload, for `saigd get`. It is read twice, so that nothing comes of a damaged one. */
export async function* payloadOf(stores: Stores, batch: Batch): AsyncGenerator<Buffer> {
  const { file, open } = await archived(stores, batch);
  await (batch.sha256 === null ? stores.archive.verify(file, NEVER) : drain(open()));
  yield* open();
}

/** The payload between the header and the trailer that it came or went with. */
export async function* envelopedOf(stores: Stores, batch: Batch): AsyncGenerator<Buffer> {
  const { file, open } = await archived(stores, batch);
  if (batch.fault !== null || batch.peer === null) {
    const lack = batch.fault === null ? 'came without an envelope' : 'has a broken envelope';
    throw new UsageError(`${describeBatch(batch)} ${lack}; leave out --envelope for its payload`);
  }
  const envelope = (await envelopeOf({ ...stores, signal: NEVER }, batch, file))!;
  yield envelope.header;
  yield* open();
  yield envelope.trailer;
}

/** For a batch that was rejected before sending, which leaves only the file that was handed in. */
export async function* handedInOf(stores: Stores, batch: Batch): AsyncGenerator<Buffer> {
  const file = await keptFile(stores, batch, batch.sourceFile);
  await stores.archive.verify(file, NEVER);
  yield* stores.archive.readWhole(file, NEVER);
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
  stores: Stores,
  batch: Batch,
): Promise<{ file: ArchivedFile; open: () => AsyncGenerator<Buffer> }> {
  const file = await keptFile(stores, batch, batch.file);
  const stretch = { start: batch.payloadStart, bytes: batch.payloadBytes, sha256: batch.sha256 };
  return { file, open: () => stores.archive.read(file, stretch, NEVER) };
}

async function keptFile(
  { ledger }: Stores,
  batch: Batch,
  id: number | null,
): Promise<ArchivedFile> {
  if (id === null) throw new UsageError(`${describeBatch(batch)} has no payload in the archive`);
  const file = await ledger.files.get(id);
  if (file.purgedAt !== null)
    throw new Error(`retention has removed the file of ${describeBatch(batch)} from the archive`);
  return file;
}
