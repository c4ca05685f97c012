import type { CellRow } from '../format.js';
import type { Field } from '../layout.js';
import { Fault } from './fields/faults.js';
import { trimEnd, trimStart } from './fields/trim.js';
import { NOT_TEXT, putCharacter } from './image.js';
import type { Plan, RecordPlan } from './plan.js';
import type { BlockRecords, RecordCursor } from './record-cursor.js';
import { BLOCK_BYTES, IMAGE, LINE_LIMIT, workspace } from './workspace.js';

const { bytes } = workspace;

/** Rows from a syntax, each drawn in the image so that the fixed-width readers can read it. */
export class Cells implements BlockRecords {
  readonly count: number;

  constructor(
    private readonly rows: readonly CellRow[],
    private readonly plan: Plan,
  ) {
    this.count = rows.length;
  }

  load(index: number, cursor: RecordCursor): void {
    const { type, line, cells, lenient } = this.rows[index]!;
    const record = this.plan.records.find(({ definition }) => definition.type === type.type);
    cursor.reset(record, IMAGE, IMAGE + LINE_LIMIT);
    cursor.line = line;
    cursor.lenient =
      lenient ??
      (type.lenientIf.length > 0 &&
        type.lenientIf.every(({ at, is }) => is.includes(cells[at - 1]?.trim() ?? '')));
    if (record) this.draw(record, cells, cursor);
    else cursor.refuse('not a record of any known type');
  }

  parentOf(index: number): number | undefined {
    return this.rows[index]!.parent;
  }

  private draw({ fields }: RecordPlan, cells: readonly string[], cursor: RecordCursor): void {
    let at = IMAGE;
    for (const field of fields) {
      const { definition, index } = field;
      const given = cells[definition.at - 1];
      if (!given) {
        field.start = field.end = at - IMAGE;
        continue;
      }
      const cell = withLeadingZeros(given, definition);
      if (at + cell.length > cursor.limit) {
        return cursor.refuse(`is longer than the limit of ${LINE_LIMIT} characters`);
      }
      const start = at;
      at = drawCell(cell, start);
      if (at - start > definition.length && trimEnd(start, at) > start) {
        if (trimEnd(start, at) - trimStart(start) > definition.length) {
          cursor.addFault(index, Fault.tooLong);
          at = start;
        }
      }
      field.start = start - IMAGE;
      field.end = at - IMAGE;
    }
  }
}

function drawCell(cell: string, at: number): number {
  for (let i = 0; i < cell.length; i++) {
    const codePoint = cell.codePointAt(i)!;
    if (codePoint < 0x80) bytes[at++] = codePoint;
    else putCharacter(at++, codePoint >= 0xd800 && codePoint <= 0xdfff ? NOT_TEXT : codePoint);
    if (codePoint > 0xffff) i++;
  }
  return at;
}

/** A spreadsheet saves the SSN 001234567 as 1234567, and 03/01/2026 as 3/1/2026. */
function withLeadingZeros(cell: string, { type, pad, length, mask }: Field): string {
  if (type === 'digits' && pad === 'zeros' && cell.length < length && length !== Infinity) {
    return /^\d+$/.test(cell) ? cell.padStart(length, '0') : cell;
  }
  if (type !== 'date' || cell.length >= mask.length) return cell;
  if (mask === 'MMDDCCYY' && cell.length === 7) return `0${cell}`;
  return cell.replace(/\b\d\b/g, '0$&');
}

/** Splits a syntax's group of rows into blocks that fit the workspace. */
export function* inBlocks(
  rows: readonly CellRow[],
  mostRecords: number,
): Generator<readonly CellRow[]> {
  let start = 0;
  let size = 0;
  for (const [index, { type, cells }] of rows.entries()) {
    let length = cells.reduce((sum, cell) => sum + cell.length, 0);
    // Leading zeros may be put back.
    for (const field of type.fields) {
      if (field.type === 'digits' && field.length !== Infinity) length += field.length;
    }
    if (index > start && (index - start === mostRecords || size + length > BLOCK_BYTES)) {
      yield rows.slice(start, index);
      start = index;
      size = 0;
    }
    size += length;
  }
  if (start < rows.length) yield rows.slice(start);
}
