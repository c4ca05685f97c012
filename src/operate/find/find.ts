import { type Archive, ArchiveDamaged } from '../../archive/archive.js';
import type { Catalogue } from '../../layout/catalogue.js';
import type { Layout } from '../../layout/layout.js';
import type { Ledger } from '../../ledger/ledger.js';
import type { HistoryFilter } from '../../ledger/reports.js';
import type { ArchivedFile, Batch } from '../../ledger/tables.js';
import { UsageError, describeError } from '../../system/errors.js';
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

/** Searches the archived batches, oldest first, whatever their state. It writes nothing. */
export async function* find(
  stores: Stores,
  sought: Sought,
  filter: HistoryFilter,
): AsyncGenerator<Result> {
  const { ledger, archive } = stores;
  let verified: ArchivedFile | undefined;
  for await (const batch of ledger.reports.history(filter)) {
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
      // A batch with a broken envelope has no hash of its own.
      if (batch.sha256 === null && verified?.id !== id) await archive.verify(file, NEVER);
      if (batch.sha256 === null) verified = file;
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
    const open = async function* (): AsyncGenerator<Buffer> {
      yield* (await openText(archive.readWhole(file, NEVER))).chunks;
    };
    return { open, encoding, layout: undefined, isSound: false };
  }
  const original =
    batch.duplicateOf === null ? undefined : await ledger.batches.get(batch.duplicateOf);
  const checked = batch.layout === null && original?.sha256 === batch.sha256 ? original : batch;
  const stretch = { start: batch.payloadStart, bytes: batch.payloadBytes, sha256: batch.sha256 };
  return {
    open: () => archive.read(file, stretch, NEVER),
    encoding,
    layout: layoutOf(catalogue, checked),
    isSound: checked.layout !== null && checked.errors === 0,
  };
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
