import type { FieldRef } from '../layout.js';
import { Fault } from './fields/faults.js';
import type { Plan, RecordPlan } from './plan.js';
import type { Row } from './row.js';
import { SCRATCH, workspace } from './workspace.js';

const { bytes } = workspace;

const MINUS = 0x2d;
const ZERO = 0x30;

/** A header, a trailer, or the first of a run of details. */
export interface Landmark {
  /** The index of its type in the layout. */
  readonly record: number;
  readonly line: number;
  /** The fields of a header or trailer that could be read. Numbers are exact, as text. */
  readonly values: ReadonlyMap<string, string | null>;
}

/** What one block adds to its payload's counts, sums and order of records. */
export interface BlockTotals {
  /** By record type: those that were read, and those that could not be. */
  readonly good: readonly number[];
  readonly bad: readonly number[];
  /** Records of no known type. */
  readonly unknown: number;
  readonly sums: readonly { term: FieldRef; units: bigint; complete: boolean }[];
  readonly landmarks: readonly Landmark[];
}

/** Adds digits in columns, as on paper: exact at any width, with no BigInt until the block ends. */
class ColumnSum {
  complete = true;
  private readonly columns: number[] = [];

  /** Adds the JSON value that ends at `end` in the scratch area. */
  add(end: number): void {
    const { columns } = this;
    const sign = bytes[SCRATCH] === MINUS || bytes[SCRATCH + 1] === MINUS ? -1 : 1;
    for (let at = end - 1, column = 0; at >= SCRATCH; at--) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0) continue; // A quote, the sign or the point.
      if (column === columns.length) columns.push(0);
      columns[column++]! += sign * digit;
    }
  }

  get units(): bigint {
    return this.columns.reduceRight((sum, column) => sum * 10n + BigInt(column), 0n);
  }
}

export class BlockTally {
  private readonly good: number[];
  private readonly bad: number[];
  private unknown = 0;
  private readonly sums: readonly ColumnSum[][];
  private readonly landmarks: Landmark[] = [];
  private inDetails = false;

  constructor(private readonly plan: Plan) {
    this.good = plan.records.map(() => 0);
    this.bad = plan.records.map(() => 0);
    this.sums = plan.records.map(({ summed }) => summed.map(() => new ColumnSum()));
  }

  /** A bad record counts too, and so do those of its amounts that can be read. */
  add(row: Row): void {
    const { record } = row;
    if (record === undefined) {
      this.unknown++;
      return;
    }
    (row.failed ? this.bad : this.good)[record.index]!++;

    const detail = record.definition.role === 'detail';
    if (!detail || !this.inDetails) {
      const values = new Map(detail || row.refusal !== undefined ? [] : valuesOf(row, record));
      this.landmarks.push({ record: record.index, line: row.line, values });
      this.inDetails = detail;
    }

    for (let i = 0; i < record.summed.length; i++) {
      const sum = this.sums[record.index]![i]!;
      const end = row.refusal === undefined ? row.readAside(record, record.summed[i]!) : undefined;
      if (end !== undefined && end >= 0) sum.add(end);
      else if (end !== Fault.blank) sum.complete = false;
    }
  }

  totals(): BlockTotals {
    const { good, bad, unknown, landmarks } = this;
    const sums = this.plan.records.flatMap(({ definition, fields, summed, index }) =>
      this.sums[index]!.map(({ units, complete }, i) => {
        const term = { record: definition.type, field: fields[summed[i]!]!.definition.name };
        return { term, units, complete };
      }),
    );
    return { good, bad, unknown, sums, landmarks };
  }
}

function* valuesOf(row: Row, record: RecordPlan): Generator<[string, string | null]> {
  for (const [index, { definition, quoted }] of record.fields.entries()) {
    const end = row.readAside(record, index);
    if (end === Fault.blank) yield [definition.name, null];
    else if (end >= 0) {
      const json = bytes.toString('utf8', SCRATCH, end);
      yield [definition.name, quoted ? (JSON.parse(json) as string) : json];
    }
  }
}
