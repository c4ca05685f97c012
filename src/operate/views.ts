import { existsSync } from 'node:fs';
import type { Archive } from '../archive/archive.js';
import { errorFileOf } from '../archive/command-errors.js';
import { type DeliveryOutput, outputsOf, published } from '../delivery/delivery.js';
import type { Finding } from '../layout/findings.js';
import { UPLOAD } from '../ledger/destination.js';
import { findingsOf } from '../ledger/findings.js';
import type { Ledger } from '../ledger/ledger.js';
import type { HistoryFilter } from '../ledger/reports.js';
import { UNFINISHED } from '../ledger/states.js';
import type { ArchivedFile, Batch, Delivery } from '../ledger/tables.js';
import { UsageError } from '../system/errors.js';
import { maskForeign } from '../system/mask.js';

const PAGE = 500;

// The keys of these views are the `--json` of `history` and `show`.

export type BatchView = Pick<
  Batch,
  | 'direction'
  | 'state'
  | 'reason'
  | 'mailbox'
  | 'peer'
  | 'batchId'
  | 'layout'
  | 'fileId'
  | 'records'
  | 'skipped'
  | 'errors'
  | 'warnings'
  | 'sha256'
  | 'duplicateOf'
  | 'receiptFor'
  | 'receiptStatus'
> & {
  readonly batch: number;
  readonly class: string | null;
  readonly bytes: number;
  readonly created: string | null;
  readonly changed: string | null;
};

export interface ListedBatch extends BatchView {
  /** The name that it came under, or was handed in under. */
  readonly file: string | null;
}

export interface FileView {
  readonly name: string;
  readonly origin: string;
  readonly bytes: number;
  readonly sha256: string;
  readonly form: string;
  /** Null once retention has removed it. */
  readonly archive: string | null;
}

interface DeliveryView extends Pick<Delivery, 'type' | 'place' | 'state' | 'failures' | 'reason'> {
  /** The file with a failing command's last lines of standard error. */
  readonly stderr?: string;
}

export interface Story extends BatchView {
  readonly nextTry: string | null;
  readonly files: readonly FileView[];
  readonly outputs: readonly DeliveryOutput[];
  readonly deliveries: readonly DeliveryView[];
  readonly receipts: readonly BatchView[];
  readonly findings: readonly Finding[];
  readonly steps: readonly {
    at: string | null;
    step: string;
    detail: string | null;
    by: string | null;
  }[];
}

export function isoTime(at: number | null | undefined): string | null {
  return typeof at === 'number' ? new Date(at).toISOString() : null;
}

export function viewOf(batch: Batch): BatchView {
  return {
    batch: batch.id,
    direction: batch.direction,
    state: batch.state,
    reason: batch.reason,
    mailbox: batch.mailbox,
    peer: batch.peer && maskForeign(batch.peer),
    class: batch.messageClass,
    batchId: maskForeign(batch.batchId),
    layout: batch.layout,
    fileId: batch.fileId,
    bytes: batch.payloadBytes,
    records: batch.records,
    skipped: batch.skipped,
    errors: batch.errors,
    warnings: batch.warnings,
    sha256: batch.sha256,
    duplicateOf: batch.duplicateOf,
    receiptFor: batch.receiptFor,
    receiptStatus: batch.receiptStatus,
    created: isoTime(batch.createdAt),
    changed: isoTime(batch.changedAt),
  };
}

export function listedViewOf(batch: Batch, file: ArchivedFile | undefined): ListedBatch {
  return { ...viewOf(batch), file: file ? maskForeign(file.name) : null };
}

export async function* historyOf(
  ledger: Ledger,
  filter: HistoryFilter,
): AsyncGenerator<ListedBatch> {
  let page: Batch[] = [];
  const listed = async (): Promise<ListedBatch[]> => {
    const fileOf = (batch: Batch): number | null => batch.sourceFile ?? batch.file;
    const files = await ledger.files.getAll(page.flatMap((batch) => fileOf(batch) ?? []));
    const byId = new Map<number | null, ArchivedFile>(files.map((file) => [file.id, file]));
    return page.map((batch) => listedViewOf(batch, byId.get(fileOf(batch))));
  };
  for await (const batch of ledger.reports.history(filter)) {
    if (page.push(batch) < PAGE) continue;
    yield* await listed();
    page = [];
  }
  yield* await listed();
}

export async function batchNumbered(ledger: Ledger, id: number): Promise<Batch> {
  const batch = await ledger.batches.get(id);
  if (!batch) throw new UsageError(`the ledger has no batch ${id}; \`saigd history\` lists them`);
  return batch;
}

export async function storyOf(ledger: Ledger, archive: Archive, id: number): Promise<Story> {
  const batch = await batchNumbered(ledger, id);
  const files: FileView[] = [];
  for (const fileId of new Set([batch.sourceFile, batch.file].filter((each) => each !== null))) {
    const file = await ledger.files.get(fileId);
    const { origin, size: bytes, sha256, form } = file;
    files.push({
      name: maskForeign(file.name),
      origin,
      bytes,
      sha256,
      form,
      archive: file.purgedAt ? null : archive.pathOf(file),
    });
  }
  const rows = await ledger.deliveries.of(batch);
  const outputs = rows
    .filter(
      ({ type, state }) => type !== UPLOAD && (state === 'done' || UNFINISHED.includes(state)),
    )
    .flatMap(outputsOf);
  const steps = await ledger.reports.stepsOf(id);
  return {
    ...viewOf(batch),
    nextTry: batch.failures > 0 ? isoTime(batch.retryAt || Date.now()) : null,
    files,
    outputs: outputs.map(published),
    deliveries: rows.map((row) => {
      const { type, place, state, failures, reason } = row;
      const stderr = errorFileOf(archive, row);
      return { type, place, state, failures, reason, ...(existsSync(stderr) && { stderr }) };
    }),
    receipts: (await ledger.reports.receiptsFor(id)).map(viewOf),
    findings: findingsOf(batch),
    steps: steps.map(({ at, step, detail, actor }) => ({
      at: isoTime(at),
      step,
      detail,
      by: actor,
    })),
  };
}
