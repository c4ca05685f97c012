import { FINDINGS_KEPT } from '../layout/findings.js';
import type { DataRecord } from '../layout/layout.js';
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
import { type OutputOptions, singleOutput } from './record-output.js';
import { type Source, toChunks } from './source.js';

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
 * Decodes a file, wrapped or not, to records; with `format`, to the bytes of NDJSON or CSV. A total
 * is checked when its batch ends, so the records stand only once the loop ends without an error.
 */
export function decode(
  source: Source,
  options?: DecodeOptions & { readonly format?: undefined },
): AsyncGenerator<DataRecord>;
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
  const output = singleOutput(options, send);
  const outputFor: OutputFor = (layout) => {
    if (layout.records.length > 0 || options.format !== undefined) return output(layout);
    throw new UsageError(`the layout ${layout.id} has no records; use validate and unwrap`);
  };
  for await (const report of decodeFile(toChunks(source), options, { outputFor })) {
    options.onBatch?.(report);
    if (!report.ok) throw new BatchError(report);
  }
}

export interface Validation {
  /** Whether every batch was accepted. */
  readonly ok: boolean;
  readonly batches: readonly BatchReport[];
}

/** Over all the batches of a file. The counts go on. */
const FILE_FINDINGS_KEPT = 10 * FINDINGS_KEPT;

/** Checks a file, wrapped or not. Bad data is reported, never thrown. */
export async function validate(source: Source, options: ReadOptions = {}): Promise<Validation> {
  let batches: BatchReport[] = [];
  let room = FILE_FINDINGS_KEPT;
  const reports = decodeFile(toChunks(source), options, {
    onWholeFileFault: (verdict) => (batches = batches.map((batch) => ({ ...batch, ...verdict }))),
  });
  for await (const report of reports) {
    const findings = report.findings.slice(0, room);
    room -= findings.length;
    batches.push({ ...report, findings });
  }
  return { ok: batches.every(({ ok }) => ok), batches };
}
