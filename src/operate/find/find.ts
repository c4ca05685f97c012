import { type Archive, ArchiveDamaged } from '../../archive/archive.js';
import type { Catalogue } from '../../layout/catalogue.js';
import type { Layout } from '../../layout/layout.js';
import type { Ledger } from '../../ledger/ledger.js';
import type { HistoryFilter } from '../../ledger/reports.js';
import type { ArchivedFile, Batch } from '../../ledger/tables.js';
import { UsageError, describeError } from '../../system/errors.js';
import { type Chunks, drain } from '../../text/chunks.js';
import { payloadEncoding } from '../../text/encodings.js';
import { openText } from '../../text/open-text.js';
import { type Payload, matchesIn } from './in-payload.js';
import type { Match } from './match.js';
import type { Sought } from './sought.js';

export interface Stores {
  readonly ledger: Ledger;
  readonly archive: Archive;
  readonly catalogue: Catalogue;
}

/** Each batch gives its matches, and then one of the other kinds. */
export type Result = { readonly batch: Batch; readonly file: ArchivedFile } & (
  | { readonly kind: 'match'; readonly match: Match }
  | { readonly kind: 'searched' | 'purged' }
  | { readonly kind: 'unreadable'; readonly reason: string }
);

const NEVER = new AbortController().signal;

/**
 * Searches the archived batches, oldest first, whatever their state. One with no class could be of
 * any, so no filter on the class leaves it out. It writes nothing.
 */
export async function* find(
  stores: Stores,
  sought: Sought,
  filter: HistoryFilter,
): AsyncGenerator<Result> {
  const { ledger, archive } = stores;
  let verified: number | undefined;
  for await (const batch of ledger.reports.history({ ...filter, orNoClass: true })) {
    const id = batch.file ?? batch.sourceFile;
    if (id === null) continue; // A receipt that saigd made, which is about no person.
    const file = await ledger.files.get(id);
    if (file.purgedAt !== null) {
      yield { kind: 'purged', batch, file };
      continue;
    }
    try {
      for await (const match of matchesIn(await payloadOf(stores, batch, file), sought))
        yield { kind: 'match', batch, file, match };
      if (batch.sha256 === null && verified !== id) {
        // A broken batch has no hash of its own, and may be only what could be unpacked of its file.
        await drain(asText(archive.readWhole(file, NEVER)));
        verified = id;
      }
      yield { kind: 'searched', batch, file };
    } catch (error) {
      const purged = error instanceof ArchiveDamaged && (await ledger.files.get(id)).condemned;
      yield purged
        ? { kind: 'purged', batch, file }
        : { kind: 'unreadable', batch, file, reason: describeError(error) };
    }
  }
}

async function payloadOf(
  { ledger, archive, catalogue }: Stores,
  batch: Batch,
  file: ArchivedFile,
): Promise<Payload> {
  const encoding = payloadEncoding(file.form);
  if (batch.file === null) {
    // It was rejected as it was handed in, which may have been as CSV or NDJSON.
    const open = (): Chunks => asText(archive.readWhole(file, NEVER));
    return { open, encoding, layout: undefined, isSound: false };
  }
  const original =
    batch.duplicateOf === null ? undefined : await ledger.batches.get(batch.duplicateOf);
  const checked = batch.layout === null && original?.sha256 === batch.sha256 ? original : batch;
  const stretch = { start: batch.payloadStart, bytes: batch.payloadBytes, sha256: batch.sha256 };
  const read = (): Chunks => archive.read(file, stretch, NEVER);
  // What stands outside any batch may be a file that was appended, in a form of its own.
  const isStray = batch.fault !== null && batch.peer === null;
  return {
    open: isStray ? () => asText(read()) : read,
    encoding,
    layout: layoutOf(catalogue, checked),
    isSound: checked.layout !== null && checked.errors === 0,
  };
}

async function* asText(bytes: Chunks): AsyncGenerator<Buffer> {
  yield* (await openText(bytes)).chunks;
}

/** A layout that has gone, or has a mistake, must not keep a batch from being searched. */
function layoutOf(catalogue: Catalogue, { layout, messageClass }: Batch): Layout | undefined {
  try {
    const id = layout ?? (messageClass === null ? undefined : catalogue.idForClass(messageClass));
    return id === undefined ? undefined : catalogue.get(id);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return undefined;
  }
}
