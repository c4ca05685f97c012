import type { CellRow } from '../format.js';
import type { BlockRecords } from './block-records.js';
import { type Shape, shapeOf } from './cell-shape.js';
import { Fault } from './fields/faults.js';
import { trimEnd, trimStart } from './fields/trim.js';
import { NOT_TEXT, putCharacter } from './image.js';
import type { Plan, RecordPlan } from './plan.js';
import type { RecordCursor } from './record-cursor.js';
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
    if (record) this.draw(record, shapeOf(record.definition), cells, cursor);
    else cursor.refuse('not a record of any known type');
  }

  parentOf(index: number): number | undefined {
    return this.rows[index]!.parent;
  }

  private draw(
    { fields }: RecordPlan,
    shape: Shape,
    cells: readonly string[],
    cursor: RecordCursor,
  ): void {
    const { places } = shape;
    let used = 0;
    // Most cells of some formats are empty, so these take the shortest way.
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index]!;
      const place = places[index]!;
      const given = place < cells.length ? cells[place] : '';
      field.start = used;
      if (given) {
        const { length, restore } = shape.fields[index]!;
        const cell = restore ? restore(given) : given;
        if (used + cell.length > LINE_LIMIT) {
          return cursor.refuse(`is longer than the limit of ${LINE_LIMIT} characters`);
        }
        const start = IMAGE + used;
        const end = drawCell(cell, start);
        if (end - start > length && trimmedLength(start, end) > length) {
          cursor.addFault(index, Fault.tooLong);
        } else used += end - start;
      }
      field.end = used;
    }
  }
}

function trimmedLength(start: number, end: number): number {
  const last = trimEnd(start, end);
  return last > start ? last - trimStart(start) : 0;
}

function drawCell(cell: string, at: number): number {
  const { length } = cell;
  for (let i = 0; i < length; i++) {
    const unit = cell.charCodeAt(i);
    if (unit < 0x80) bytes[at++] = unit;
    else {
      const codePoint = cell.codePointAt(i)!;
      putCharacter(at++, codePoint >= 0xd800 && codePoint <= 0xdfff ? NOT_TEXT : codePoint);
      if (codePoint > 0xffff) i++;
    }
  }
  return at;
}

/** Splits a syntax's group of rows into blocks that fit the workspace. */
export function* inBlocks(
  rows: readonly CellRow[],
  mostRecords: number,
): Generator<readonly CellRow[]> {
  let start = 0;
  let size = 0;
  for (let index = 0; index < rows.length; index++) {
    const length = mostLength(rows[index]!);
    if (index > start && (index - start === mostRecords || size + length > BLOCK_BYTES)) {
      yield rows.slice(start, index);
      start = index;
      size = 0;
    }
    size += length;
  }
  if (start < rows.length) yield rows.slice(start);
}

function mostLength({ type, cells }: CellRow): number {
  let length = shapeOf(type).mostZeros;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (cell) length += cell.length;
  }
  return length;
}
