import { FILE_FINDINGS_KEPT } from '../layout/findings.js';
import type { Chunks } from '../text/chunks.js';
import { type BatchReport, type Caller, type ReadOptions, decodeFile } from './decode-file.js';

export interface Validation {
  /** Whether every batch was accepted. */
  readonly ok: boolean;
  readonly batches: readonly BatchReport[];
}

/** Checks every batch of a file, and gathers their reports in bounded memory. */
export async function validateFile(
  file: Chunks,
  options: ReadOptions,
  caller: Pick<Caller, 'path' | 'optionNames'> = {},
): Promise<Validation> {
  let batches: BatchReport[] = [];
  let room = FILE_FINDINGS_KEPT;
  const reports = decodeFile(file, options, {
    ...caller,
    onWholeFileFault: (verdict) => (batches = batches.map((batch) => ({ ...batch, ...verdict }))),
  });
  for await (const report of reports) {
    const findings = report.findings.slice(0, room);
    room -= findings.length;
    batches.push({ ...report, findings });
  }
  return { ok: batches.every(({ ok }) => ok), batches };
}
