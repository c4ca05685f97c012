import { decodePayload } from '../decode/decode-payload.js';
import { FINDINGS_KEPT, type Finding, Findings } from '../findings.js';
import type { DataRecord, Layout } from '../layout.js';
import type { OptionNames } from '../option-names.js';
import { Assembler } from './assembler.js';
import { Draft } from './draft.js';
import { type Entry, type ReportFinding, TypeChooser } from './entry.js';
import { entryOfObject } from './object-input.js';
import { EncodeError } from './refusal.js';
import { ROWS_AT_ONCE } from './wire.js';

export interface EncodeOptions {
  /** The type of records that have no `_record`. */
  readonly record?: string;
  /**
   * Values by `field` or `TYPE.field`. They stand in headers and trailers, and in details that have
   * no such key or column.
   */
  readonly values?: Readonly<Record<string, string | number>>;
  /** Where a large payload waits while it is checked. The system's folder unless set. */
  readonly tempDir?: string;
  readonly signal?: AbortSignal;
  readonly optionNames?: OptionNames;
}

/** A record for writing. Without `_record`, its fields or `options.record` give its type. */
export type InputRecord = Partial<DataRecord>;

/**
 * The payload that holds these records, with its totals worked out. Nothing is yielded until all
 * of it is known to be valid. Otherwise it throws an EncodeError, whose lines count the records.
 */
export function encodeRecords(
  records: Iterable<InputRecord> | AsyncIterable<InputRecord>,
  layout: Layout,
  options: EncodeOptions = {},
): AsyncGenerator<Buffer> {
  return encodeEntries(layout, options, async function* (chooser, report) {
    let entries: Entry[] = [];
    let line = 0;
    for await (const record of records) {
      const entry = entryOfObject(record, ++line, chooser, report);
      if (entry) entries.push(entry);
      if (line % ROWS_AT_ONCE > 0) continue;
      yield entries;
      entries = [];
    }
    yield entries;
  });
}

/**
 * Writes each value, then reads the whole draft back. Totals, rules and the order of records are
 * therefore checked by the same code that checks a received batch.
 */
export async function* encodeEntries(
  layout: Layout,
  options: EncodeOptions,
  read: (chooser: TypeChooser, report: ReportFinding) => AsyncIterable<readonly Entry[]>,
): AsyncGenerator<Buffer> {
  if (layout.format.syntax && !layout.format.syntax.write) {
    const message = `encoding from records is not offered for layout ${layout.id}; have your own system write the file`;
    throw new EncodeError([{ severity: 'error', message }]);
  }
  const { record, values, optionNames, signal } = options;
  const findings = new Findings();
  const report: ReportFinding = (finding) => findings.add(finding);
  const refuseIfFaulty = (): void => {
    if (findings.kept.length === 0) return;
    const place = ({ line }: Finding): number => line ?? Number.MAX_SAFE_INTEGER;
    throw new EncodeError(findings.kept.toSorted((a, b) => place(a) - place(b)));
  };
  const assembler = new Assembler(layout, report, { values, optionNames });
  const draft = new Draft(layout, options.tempDir);

  try {
    for await (const entries of read(new TypeChooser(layout, record, optionNames), report)) {
      signal?.throwIfAborted();
      const rows = entries.map((entry) => assembler.add(entry)).filter((row) => !!row);
      if (findings.errors >= FINDINGS_KEPT) break;
      if (findings.errors === 0) await draft.addDetails(rows);
    }
    refuseIfFaulty();
    assembler.finish();
    draft.headers = assembler.rows('header');
    draft.trailers = assembler.rows('trailer');
    refuseIfFaulty();

    const readBack = await decodePayload(draft.bytes(report), layout, {
      encoding: 'windows-1252',
      threads: 0,
      signal,
    });
    refuseIfFaulty();
    for (const finding of readBack.findings) report(draft.inInput(finding));
    refuseIfFaulty();
    lostDetails(draft, readBack.recordsByType).forEach(report);
    refuseIfFaulty();
    yield* draft.bytes(report);
  } finally {
    await draft.close();
  }
}

/** A detail can read as a header, a row of column names or a blank line, with no finding. */
function lostDetails(draft: Draft, readBack: Readonly<Record<string, number>>): Finding[] {
  return [...draft.counts].flatMap(([record, written]): Finding[] => {
    const lost = written - (Object.hasOwn(readBack, record) ? (readBack[record] ?? 0) : 0);
    const message = `${lost} of the ${record} records would be read back as blank or as another type`;
    return lost > 0 ? [{ severity: 'error', record, message }] : [];
  });
}
