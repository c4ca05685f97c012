import type { TextEncoding } from '../decoding.js';
import type { Finding } from '../findings.js';
import { RuleRecord } from '../rule-record.js';
import { selects } from '../selection.js';
import { BlockFindings } from './block-findings.js';
import type { BlockRecords } from './block-records.js';
import { BlockTally, type BlockTotals } from './block-totals.js';
import { type Lengths, LineLengths } from './line-lengths.js';
import type { Padding } from './padding.js';
import { Parents } from './parents.js';
import type { Plan } from './plan.js';
import { RecordCursor } from './record-cursor.js';
import { RowValues } from './row-values.js';
import { type Segment, Segments } from './segments.js';
import type { Style } from './row-text.js';
import { type StyleTable, styleTable } from './steps.js';
import {
  BLOCK_BYTES,
  BLOCK_OVERHEAD_BYTES,
  BLOCK_RECORDS,
  MOST_GROWTH,
  OUTPUT,
  workspace,
} from './workspace.js';

const { bytes } = workspace;

const NONE: readonly Finding[] = [];

/** How one payload is to be decoded, as data that can be posted to a worker thread. */
export interface Settings {
  readonly styles: readonly Style[];
  readonly encoding: TextEncoding;
  readonly skip: boolean;
  /** Short lines are not checked. */
  readonly pad: boolean;
}

/** Whether rows, errors and warnings are still needed. Where not, a block may leave them out. */
export interface Wanted {
  readonly rows: boolean;
  readonly error: boolean;
  readonly warning: boolean;
  /** What the earlier blocks have shown, as far as they have been gathered. */
  readonly padding: Padding;
}

export interface BlockResult {
  /** For each output, where its rows are. */
  readonly segments: readonly (readonly Segment[])[];
  readonly totals: BlockTotals;
  readonly lengths: Lengths | undefined;
  /** The lines of the records that could not be read. */
  readonly badLines: readonly number[];
  readonly findings: readonly Finding[];
  /** Findings that were only counted. */
  readonly unkept: Readonly<Record<Finding['severity'], number>>;
  /** There is an error that keeps the payload from being delivered. */
  readonly rejected: boolean;
}

/** What a format's rules find in a record. */
export type RuleCheck = (record: RuleRecord) => readonly Finding[];

/** Checks blocks of records and writes them in each output's style, on any thread. */
export class BlockDecoder {
  /** The most records in a block. It keeps the rows within `outputBytes`, even for short lines. */
  readonly mostRecords: number;
  /** How much the rows of one block can take up in all outputs. */
  readonly outputBytes: number;
  /**
   * A block is checked by writing it once, in this style: the first output's, else CSV, which is the
   * cheapest. Rules need NDJSON of all fields.
   */
  private readonly checkingStyle: Style;
  private readonly tables = new Map<Style, StyleTable>();
  private readonly cursor = new RecordCursor();
  /** Set where an output wants `_parent`. */
  private readonly parents: Parents | undefined;
  private readonly parentLines = new Float64Array(BLOCK_RECORDS);

  constructor(
    readonly plan: Plan,
    readonly settings: Settings,
    private readonly rules?: RuleCheck,
  ) {
    const { styles } = settings;
    const widest = Math.max(1, ...plan.records.map(({ overhead }) => overhead));
    const overhead = styles.reduce(
      (sum, { rowPrefix = '' }) => sum + widest + Buffer.byteLength(rowPrefix),
      styles.length === 0 ? widest : 0,
    );
    const fitting = Math.floor(BLOCK_OVERHEAD_BYTES / overhead);
    if (fitting === 0) throw new Error('the records have too many fields for so many outputs');
    this.mostRecords = Math.min(fitting, BLOCK_RECORDS);
    this.outputBytes =
      BLOCK_OVERHEAD_BYTES + Math.max(1, styles.length) * MOST_GROWTH * BLOCK_BYTES;
    const [first = { format: 'csv' }] = styles;
    this.checkingStyle = rules && !isWholeJson(first) ? { format: 'ndjson' } : first;
    const linked = plan.hierarchy && styles.some(({ lineNumbers }) => lineNumbers);
    this.parents = linked ? new Parents(plan) : undefined;
  }

  /** Whether it keeps state from block to block, and so must see them all in order. */
  get sequential(): boolean {
    return this.rules !== undefined || this.parents !== undefined;
  }

  /** Leaves the rows in `output`. */
  decode(records: BlockRecords, output: Uint8Array, wanted: Wanted): BlockResult {
    const findings = new BlockFindings(this.plan, wanted);
    const tally = new BlockTally(this.plan);
    const passed = new Uint8Array(records.count);
    const { padding } = records;
    const lengths =
      padding && !this.settings.pad
        ? new LineLengths(this.plan, padding, wanted.padding)
        : undefined;
    const checked = this.check(records, findings, tally, lengths, passed);

    let used = 0;
    const segments = (wanted.rows ? this.settings.styles : []).map((style) => {
      const rows = style === this.checkingStyle ? checked : this.write(records, passed, style);
      const copied = rows.copyTo(output, used);
      used = copied.at(-1)?.end ?? used;
      return copied;
    });
    const { kept, unkept, rejected, badLines } = findings;
    return {
      segments,
      totals: tally.totals(),
      lengths: lengths?.found,
      badLines,
      findings: kept,
      unkept,
      rejected,
    };
  }

  private check(
    records: BlockRecords,
    findings: BlockFindings,
    tally: BlockTally,
    lengths: LineLengths | undefined,
    passed: Uint8Array,
  ): Segments {
    const { cursor, rules, parents, checkingStyle } = this;
    const rows = this.startRows(checkingStyle);
    for (let index = 0; index < records.count; index++) {
      records.load(index, cursor);
      const { record } = cursor;
      if (record?.definition.ignore) {
        tally.ignored++;
        continue;
      }
      if (lengths !== undefined && record !== undefined) lengths.check(cursor, record);
      if (parents !== undefined) {
        const byType = parents.next(record, cursor.line);
        cursor.parent = this.parentLines[index] = records.parentOf?.(index) ?? byType;
      }

      let end = OUTPUT;
      let found = NONE;
      if (record && cursor.refusal === undefined) {
        if (rules === undefined) end = cursor.check(record, rows.end);
        else {
          const spans = new Array<number>(2 * record.definition.fields.length);
          end = cursor.checkAndLocate(record, rows.end, spans);
          const values = new RowValues(bytes.toString('latin1', rows.end, end), spans);
          if (!cursor.failed) found = rules(new RuleRecord(record.definition, cursor.line, values));
        }
      }
      if (cursor.failed || cursor.faultCount > 0 || found.length > 0)
        findings.addRecord(cursor, found);
      tally.add(cursor);

      if (cursor.failed) {
        findings.badLines.push(cursor.line);
        findings.rejected ||= !this.settings.skip || record?.detail === false;
      } else if (!findings.rejected) {
        passed[index] = 1;
        rows.add(record!, end);
      }
    }
    return rows;
  }

  private write(records: BlockRecords, passed: Uint8Array, style: Style): Segments {
    const { cursor } = this;
    const rows = this.startRows(style);
    for (let index = 0; index < records.count; index++) {
      if (passed[index] === 0) continue;
      records.load(index, cursor);
      if (this.parents !== undefined) cursor.parent = this.parentLines[index]!;
      const record = cursor.record!;
      if (rows.takes(record)) rows.add(record, cursor.write(record, rows.end));
    }
    return rows;
  }

  private startRows(style: Style): Segments {
    const table = this.tables.get(style) ?? styleTable(this.plan, style);
    this.tables.set(style, table);
    this.cursor.use(table);
    return new Segments(style, table.formats);
  }
}

function isWholeJson(style: Style): boolean {
  return style.format === 'ndjson' && !selects(style);
}
