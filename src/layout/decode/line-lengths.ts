import type { Finding } from '../findings.js';
import type { Padding } from './padding.js';
import type { Plan, RecordPlan } from './plan.js';
import type { RecordCursor } from './record-cursor.js';
import { workspace } from './workspace.js';

const { bytes } = workspace;

const SPACE = 0x20;

interface Line {
  readonly line: number;
  readonly length: number;
}

/** What some lines have shown, by record type, as data that a worker thread can post. */
export interface Lengths {
  readonly padding: number[];
  /** 1 where some line is exactly as long as its record. */
  readonly exact: number[];
  /** The shortest line that was taken to be trimmed. */
  readonly shortest: (Line | undefined)[];
  /** The first line with spaces past its record's end. */
  readonly overlong: (Line | undefined)[];
}

/** Tells a cut or shifted line by the lengths of the other lines of its type. */
export class LineLengths {
  readonly found: Lengths;

  constructor(
    private readonly plan: Plan,
    ...known: Padding[]
  ) {
    const { records } = plan;
    this.found = {
      padding: records.map(({ index }) => Math.max(0, ...known.map((by) => by[index] ?? 0))),
      exact: records.map(() => 0),
      shortest: records.map(() => undefined),
      overlong: records.map(() => undefined),
    };
  }

  /** Takes each line in turn, and refuses one that is known to be cut. */
  check(cursor: RecordCursor, record: RecordPlan): void {
    const { padding, exact } = this.found;
    const { index } = record;
    const length = cursor.limit - cursor.base;
    if (bytes[cursor.limit - 1] === SPACE && length > padding[index]!) padding[index] = length;
    if (length === record.length) exact[index] = 1;
    else if (!cursor.failed) this.checkUneven(cursor, record, { line: cursor.line, length });
  }

  private checkUneven(cursor: RecordCursor, record: RecordPlan, line: Line): void {
    const { shortest, overlong } = this.found;
    const { index } = record;
    if (line.length > record.length) overlong[index] ??= line;
    else if (this.isCut(record, line)) cursor.refuse(describeCut(record, line));
    else if (line.length < (shortest[index]?.length ?? Infinity)) shortest[index] = line;
  }

  /** Whether a block took a line to be trimmed that the lines before the block show to be cut. */
  contradicts({ shortest }: Lengths): boolean {
    return this.plan.records.some((record) => this.isCut(record, shortest[record.index]));
  }

  /** Adds what the next block has shown. */
  add(block: Lengths): void {
    const { padding, exact, shortest, overlong } = this.found;
    for (const { index } of this.plan.records) {
      padding[index] = Math.max(padding[index]!, block.padding[index]!);
      exact[index] ||= block.exact[index]!;
      overlong[index] ??= block.overlong[index];
      const line = block.shortest[index];
      if (line && line.length < (shortest[index]?.length ?? Infinity)) shortest[index] = line;
    }
  }

  /** What only later lines could show. The rows are written by now, so an error rejects them all. */
  *findings(): Generator<Finding> {
    const { padding, exact, shortest, overlong } = this.found;
    const untrimmed = padding.some((length) => length > 0);
    for (const record of this.plan.records) {
      const [short, long] = [shortest[record.index], overlong[record.index]];
      const type = record.definition.type;
      if (short && this.isCut(record, short)) {
        const message = describeCut(record, short);
        yield { severity: 'error', line: short.line, record: type, message };
      } else if (short && short.length < record.reach && untrimmed) {
        const message = `may be cut short: it has ${short.length} characters, and records of other types keep their trailing spaces`;
        yield { severity: 'warning', line: short.line, record: type, message };
      }
      if (long && exact[record.index]) {
        const message = `may be shifted: it has ${long.length} characters, and others of its type have ${record.length}`;
        yield { severity: 'warning', line: long.line, record: type, message };
      }
    }
  }

  /** Where no line has all of the closing filler, a line needs no more than the others have. */
  private isCut({ index, reach, definition }: RecordPlan, line: Line | undefined): boolean {
    const padding = this.found.padding[index]!;
    if (!line || padding === 0) return false;
    return line.length < Math.max(reach, Math.min(padding, definition.length ?? 0));
  }
}

function describeCut({ definition, reach }: RecordPlan, { length }: Line): string {
  return (
    `is cut short: it has ${length} of ${definition.length ?? reach} characters, in a batch whose ` +
    `${definition.type} records keep their trailing spaces; set shortLines to pad to read it anyway`
  );
}
