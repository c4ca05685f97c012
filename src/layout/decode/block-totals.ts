import type { FieldRef } from '../layout.js';
import type { Plan, RecordPlan } from './plan.js';
import type { RecordCursor } from './record-cursor.js';
import { type Step, singleFieldStep } from './steps.js';
import { SCRATCH, workspace } from './workspace.js';

const { bytes } = workspace;

const MINUS = 0x2d;
const ZERO = 0x30;

/** A header, a trailer, or the first of a run of details. */
export interface SectionStart {
  /** The index of its type in the layout. */
  readonly record: number;
  readonly line: number;
  /** The fields of a header or trailer that could be read. Numbers are exact, as text. */
  readonly values: ReadonlyMap<string, string | null> | undefined;
}

/** What one block adds to its payload's counts, sums and order of records. */
export interface BlockTotals {
  /** By record type: those that were read, and those that could not be. */
  readonly good: readonly number[];
  readonly bad: readonly number[];
  /** Records of no known type. */
  readonly unknown: number;
  readonly ignored: number;
  readonly sums: readonly { term: FieldRef; units: bigint; complete: boolean }[];
  readonly sectionStarts: readonly SectionStart[];
  /** Third and later copies of a header or trailer: errors that are only counted. */
  readonly repeats: number;
}

/** Adds digits in columns, as on paper: exact at any width, with no BigInt until the block ends. */
class ColumnSum {
  complete = true;
  private readonly columns: number[] = [];

  constructor(readonly step: Step) {}

  add(cursor: RecordCursor): void {
    const end = cursor.writeToScratch(this.step);
    if (end === undefined) this.complete = false;
    if (end === undefined || end === null) return;
    const { columns } = this;
    const sign = bytes[SCRATCH] === MINUS ? -1 : 1;
    for (let at = end - 1, column = 0; at >= SCRATCH; at--) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0) continue; // The sign or the point.
      if (column === columns.length) columns.push(0);
      columns[column++]! += sign * digit;
    }
  }

  get units(): bigint {
    return this.columns.reduceRight((sum, column) => sum * 10n + BigInt(column), 0n);
  }
}

export class BlockTally {
  ignored = 0;
  private readonly good: number[];
  private readonly bad: number[];
  private unknown = 0;
  private readonly sums: readonly ColumnSum[][];
  private readonly sectionStarts: SectionStart[] = [];
  private repeats = 0;
  private inDetails = false;

  constructor(private readonly plan: Plan) {
    this.good = plan.records.map(() => 0);
    this.bad = plan.records.map(() => 0);
    this.sums = plan.records.map((record) =>
      record.summed.map((field) => new ColumnSum(singleFieldStep(field, record))),
    );
  }

  /** A bad record counts too, and so do those of its amounts that can be read. */
  add(cursor: RecordCursor): void {
    const { record } = cursor;
    if (record === undefined) {
      this.unknown++;
      return;
    }
    (cursor.failed ? this.bad : this.good)[record.index]!++;

    const { detail } = record;
    if (!detail && this.good[record.index]! + this.bad[record.index]! > 2) this.repeats++;
    else if (!detail || !this.inDetails) {
      const values = detail ? undefined : new Map(valuesOf(cursor, record));
      this.sectionStarts.push({ record: record.index, line: cursor.line, values });
      this.inDetails = detail;
    }

    if (record.summed.length > 0) for (const sum of this.sums[record.index]!) sum.add(cursor);
  }

  totals(): BlockTotals {
    const { good, bad, unknown, ignored, sectionStarts, repeats } = this;
    const sums = this.plan.records.flatMap(({ definition, index }) =>
      this.sums[index]!.map(({ step, units, complete }) => {
        const term = { record: definition.type, field: step.field.definition.name };
        return { term, units, complete };
      }),
    );
    return { good, bad, unknown, ignored, sums, sectionStarts, repeats };
  }
}

function* valuesOf(cursor: RecordCursor, record: RecordPlan): Generator<[string, string | null]> {
  for (const field of record.fields) {
    const end = cursor.writeToScratch(singleFieldStep(field, record));
    if (end === undefined) continue;
    const json = end === null ? 'null' : `"${bytes.toString('utf8', SCRATCH, end)}"`;
    yield [field.definition.name, JSON.parse(json) as string | null];
  }
}
