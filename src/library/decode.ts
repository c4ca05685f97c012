import type { DataRecord } from '../layout/layout.js';
import { LIBRARY_NAMES } from '../layout/option-names.js';
import { InputError, UsageError } from '../system/errors.js';
import { asBuffer } from '../text/chunks.js';
import { channel } from './channel.js';
import {
  type BatchReport,
  type OutputFor,
  type ReadOptions,
  decodeFile,
  describeBatchFinding,
} from './decode-file.js';
import { looksLikePath, warnIfPath, withPathHint } from './path-hint.js';
import { type OutputOptions, singleOutput } from './record-output.js';
import { type Source, toChunks } from './source.js';
import { type Validation, validateFile } from './validate-file.js';

export interface DecodeOptions extends ReadOptions, OutputOptions {
  /** Called at the end of each batch, with its counts and warnings. */
  readonly onBatch?: (report: BatchReport) => void;
}

/** A batch was not accepted. Records of it that came before this error must not be used. */
export class BatchError extends InputError {
  override readonly name: string = 'BatchError';

  constructor(readonly report: BatchReport) {
    const first = report.findings.find(({ severity }) => severity === 'error');
    const more = report.errors > 1 ? ` (and ${report.errors - 1} more)` : '';
    super(describeBatchFinding(report, first ?? { severity: 'error', message: 'rejected' }) + more);
  }
}

/**
 * Decodes a file, wrapped or not, to records. A total is checked when its batch ends, so use the
 * records only once the loop has ended without an error.
 */
export function decode(
  source: Source,
  options?: DecodeOptions & { readonly format?: undefined },
): AsyncGenerator<DataRecord>;
/** The same, with the records typed as `T`. Nothing checks that `T` matches the layout. */
export function decode<T extends object>(
  source: Source,
  options?: DecodeOptions & { readonly format?: undefined },
): AsyncGenerator<T>;
/** Decodes a file, wrapped or not, to the bytes of NDJSON or CSV. */
export function decode(
  source: Source,
  options: DecodeOptions & { readonly format: 'ndjson' | 'csv' },
): AsyncGenerator<Buffer>;
export async function* decode(
  source: Source,
  options: DecodeOptions = {},
): AsyncGenerator<DataRecord | Buffer> {
  for await (const rows of channel<Uint8Array>((send) => decodeTo(send, source, options))) {
    if (options.format !== undefined) yield Buffer.from(rows);
    else {
      for (const row of asBuffer(rows).toString().split('\n')) {
        if (row !== '') yield JSON.parse(row) as DataRecord;
      }
    }
  }
}

async function decodeTo(
  send: (rows: Uint8Array) => Promise<void>,
  source: Source,
  options: DecodeOptions,
): Promise<void> {
  const output = singleOutput(options, send, LIBRARY_NAMES);
  const outputFor: OutputFor = (layout) => {
    if (layout.records.length > 0 || options.format !== undefined) return output(layout);
    throw new UsageError(`the layout ${layout.id} has no records; use validate and unwrap`);
  };
  const reports = decodeFile(toChunks(source), options, { outputFor, optionNames: LIBRARY_NAMES });
  for await (const found of reports) {
    const report = hintIfPath(source, found);
    options.onBatch?.(report);
    if (!report.ok) throw new BatchError(report);
  }
}

/** Checks a file, wrapped or not. Bad data is reported, never thrown. */
export async function validate(source: Source, options: ReadOptions = {}): Promise<Validation> {
  const { ok, batches } = await validateFile(toChunks(source), options, {
    optionNames: LIBRARY_NAMES,
  });
  return { ok, batches: batches.map((report) => hintIfPath(source, report)) };
}

function hintIfPath(source: Source, report: BatchReport): BatchReport {
  if (report.ok) warnIfPath(source);
  else if (looksLikePath(source)) return { ...report, findings: withPathHint(report.findings) };
  return report;
}
