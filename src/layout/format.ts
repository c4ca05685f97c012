import type { DataRecord, LayoutDescription, RecordType } from './description.js';
import type { Finding } from './findings.js';
import type { RuleRecord } from './rule-record.js';

/** The parts of a layout that need code. Each module in `formats/` exports one, named `format`. */
export interface Format {
  /** For a delimited form that someone else completes: how many cells a row has until then. */
  readonly unfilledCells?: number;
  readonly syntax?: Syntax;
  /**
   * Whether a payload that starts with `head` could be of this layout. It replaces the test of
   * marks and lengths, so a format with a syntax needs it.
   */
  readonly recognises?: (head: string, layout: LayoutDescription) => boolean;
  /** Makes the rules for one payload. They run on reading and on writing alike. */
  readonly rules?: (context: RuleContext) => Rules;
  /** Made-up records that pass the rules, headers and trailers included, totals left out. */
  readonly sample?: (context: SampleContext) => Iterable<DataRecord>;
  /** For a format whose payloads are answered in the same format, and not by a `cod/receipt`. */
  readonly answering?: Answering;
}

/** How a received payload answers a sent one, whose `fileId` it quotes. */
export interface Answering {
  /** What messages call an answer, and the id that it quotes. */
  readonly name: string;
  readonly idName: string;
  /** The other side takes an id once: in any class, and even if it refused the payload. */
  readonly idsAreUnique: boolean;
  /** The type of the records that `read` is given. */
  readonly record: string;
  /** `none` for the answering side's other messages; undefined for a payload that is to be answered. */
  read(record: DataRecord): Answer | 'none' | undefined;
}

export interface Answer {
  readonly id: string;
  /** `P`: processed. `R`: refused. Undefined where it says neither. */
  readonly status: 'P' | 'R' | undefined;
  /** How many of each kind of thing were rejected, as `{ awards: 2 }`. */
  readonly rejected?: Readonly<Record<string, number>>;
  /** The edits' codes and lines. It holds no value from a record. */
  readonly why?: string;
}

/** One record as text: its cells by `Field.at`, not yet typed. The last may be left out if empty. */
export interface CellRow {
  readonly type: RecordType;
  readonly line: number;
  readonly cells: readonly string[];
  /** The `line` of the row that it belongs to. It wins over its type's `parent`. */
  readonly parent?: number;
  /** Every field of this row is `lenient`. */
  readonly lenient?: boolean;
}

/** Splits and joins a payload that is not fixed-width. The engine handles types and totals. */
export interface Syntax {
  /** Some of the rows that it reads have a `parent`. */
  readonly givesParents?: boolean;
  /** Each row repeats the keys of its parents, so tables can be joined without line numbers. */
  readonly repeatsKeys?: boolean;
  /** Splits a payload into rows, a group at a time. It reports what it cannot read, never throws. */
  read(text: AsyncIterable<string>, context: SyntaxContext): AsyncIterable<readonly CellRow[]>;
  /** Joins rows into a payload, where encoding is offered. It reports a cell that it cannot carry. */
  write?(rows: AsyncIterable<readonly CellRow[]>, context: SyntaxContext): AsyncIterable<string>;
  /** In place of `write`: a made-up payload of `count` details or groups, in pieces. */
  sample?(count: number, random: Random): Iterable<string>;
}

export interface SyntaxContext {
  readonly layout: LayoutDescription;
  /** An error reported here rejects the batch, also under `onError: skip`. */
  readonly report: (finding: Finding) => void;
  /** Reports a record that could not be split. `onError: skip` goes on without it. */
  readonly reportRecord: (finding: Finding) => void;
}

export interface RuleContext {
  readonly layout: LayoutDescription;
  /** The engine adds `columns`. An error about the current record can be skipped; no other can. */
  readonly report: (finding: Finding) => void;
}

export interface Rules {
  /** Sees each readable record in file order, headers and trailers included. */
  record(record: RuleRecord): void;
  end?(): void;
  /**
   * For writing: the values that follow from the details and that `totals` cannot say, for a
   * header or trailer of this type. Called once `record` has seen every detail, on rules whose
   * findings are dropped. A value that the input gave stands. Fresh rules then check the payload.
   */
  derive?(type: string): Record<string, string | number>;
}

export interface SampleContext {
  readonly layout: LayoutDescription;
  /** How many details, or groups of details such as loans, were asked for. */
  readonly count: number;
  readonly random: Random;
  /** A record whose fields are each valid alone, with `values` laid over it. */
  readonly make: (type: string, values?: Partial<DataRecord>) => DataRecord;
}

export interface Random {
  /** From `min` to `max`, both included. */
  integer(min: number, max: number): number;
  pick<T>(choices: readonly T[]): T;
}
