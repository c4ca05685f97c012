import { isAscii } from 'node:buffer';
import type { TextEncoding } from '../decoding.js';
import { type Block, copyShared } from './block.js';
import { Fault } from './fields/faults.js';
import { trimEnd } from './fields/trim.js';
import { type Reading, drawLine, isUtf8Between, isUtf8ByChance } from './image.js';
import type { Plan, RecordPlan } from './plan.js';
import { type Test, passes } from './recogniser.js';
import type { BlockRecords, RecordCursor } from './record-cursor.js';
import { IMAGE, INPUT, SCRATCH, workspace } from './workspace.js';

const { bytes, view } = workspace;

const SPACE = 0x20;
const ZERO = 0x30;

const ADVICE = 'set encoding to utf-8-bytes, utf-8-characters or windows-1252';
const UNCLEAR_PADDING = `reads differently as its UTF-8 is counted in bytes or in characters: ${ADVICE}`;
const UNCLEAR_ENCODING = `reads both as UTF-8 and as Windows-1252: ${ADVICE}`;

/** The lines of a block, each with its record type and its encoding worked out. */
export class FixedLines implements BlockRecords {
  readonly count: number;
  private readonly ascii: boolean;
  private first = false;
  private last = false;

  constructor(
    private readonly block: Block,
    private readonly plan: Plan,
    private readonly encoding: TextEncoding,
  ) {
    this.count = block.count;
    copyShared(block.slot.input.subarray(0, block.size), bytes, INPUT);
    this.ascii = isAscii(bytes.subarray(INPUT, INPUT + block.size));
  }

  load(index: number, cursor: RecordCursor): void {
    const { block } = this;
    const { spans, lineNumbers } = block.slot;
    const start = INPUT + spans[2 * index]!;
    let end = INPUT + spans[2 * index + 1]!;
    this.first = index === 0 && block.first;
    this.last = index === this.count - 1 && block.last;
    cursor.line = lineNumbers[index]!;

    const record = this.plan.recogniser.recognise(bytes, start, end, this.first, this.last);
    if (record !== undefined && record.sortKeys.length > 0)
      end = replaceSortKeys(record, start, end);
    if (this.ascii || isAsciiBetween(start, end)) this.place(cursor, record, start, end);
    else this.loadAccented(cursor, start, end);
  }

  private place(
    cursor: RecordCursor,
    record: RecordPlan | undefined,
    start: number,
    end: number,
  ): void {
    cursor.reset(record, start, end);
    if (record === undefined) return cursor.refuse('not a record of any known type');
    if (record.lenientIf !== undefined) cursor.lenient = allPass(record.lenientIf, start, end);
    if (record.rest !== undefined) record.rest.end = end - start;
    if (end - start < record.reach) {
      pad(cursor, record.reach);
      this.checkCut(cursor, record, end - start);
    } else if (end - start > record.length && trimEnd(start, end) - start > record.length) {
      const { type, length } = record.definition;
      const found = trimEnd(start, end) - start;
      cursor.refuse(`is ${found} characters long, but a ${type} record has ${length}`);
    }
  }

  /** Looks for signs that a short line was cut. Without any, it has lost only trailing spaces. */
  private checkCut(cursor: RecordCursor, { fields }: RecordPlan, length: number): void {
    const index = fields.findLastIndex(({ start }) => start < length);
    const field = fields[index];
    if (field?.numeric && length < field.end) {
      // A number with padding before it ends where its field ends.
      const start = cursor.base + field.start;
      const zeros = field.definition.pad === 'zeros' && bytes[start] === ZERO;
      const printed = trimEnd(start, cursor.limit) - start;
      if (printed > 1 && (zeros || bytes[start] === SPACE)) cursor.addFault(index, Fault.cutShort);
    }
    if (this.last && this.block.unterminated && !cursor.failed) {
      const lost = fields.findIndex(({ definition }, i) => i > index && definition.required);
      if (lost >= 0) cursor.addFault(lost, Fault.cutShort);
    }
  }

  private loadAccented(cursor: RecordCursor, start: number, end: number): void {
    const { encoding } = this;
    if (encoding !== 'windows-1252' && isUtf8Between(start, end)) {
      const reading = encoding === 'auto' ? this.choosePadding(cursor, start, end) : encoding;
      this.draw(cursor, start, end, reading ?? 'utf-8-bytes');
      if (!reading) cursor.refuse(UNCLEAR_PADDING);
      else if (encoding === 'auto' && reading === 'utf-8-bytes' && isUtf8ByChance(start, end)) {
        cursor.refuse(UNCLEAR_ENCODING);
      }
    } else {
      this.draw(cursor, start, end, 'windows-1252');
      if (encoding.startsWith('utf-8')) cursor.refuse(`not UTF-8, though encoding is ${encoding}`);
    }
  }

  private draw(cursor: RecordCursor, start: number, end: number, reading: Reading): void {
    const limit = drawLine(start, end, reading);
    const record = this.plan.recogniser.recognise(bytes, IMAGE, limit, this.first, this.last);
    this.place(cursor, record, IMAGE, limit);
  }

  /** Undefined where the two readings differ, and nothing in the line shows which is right. */
  private choosePadding(cursor: RecordCursor, start: number, end: number): Reading | undefined {
    const trials = PADDINGS.map((reading) => this.tryReading(cursor, start, end, reading));
    for (const evidence of ['readable', 'fits', 'aligned'] as const) {
      const [only, second] = trials.filter((trial) => trial[evidence]);
      if (only && !second) return only.reading;
    }
    return trials[0]?.written === trials[1]?.written ? 'utf-8-bytes' : undefined;
  }

  private tryReading(cursor: RecordCursor, start: number, end: number, reading: Reading): Trial {
    this.draw(cursor, start, end, reading);
    const { record } = cursor;
    if (!record || cursor.refusal !== undefined) return { reading };
    const fits = record.length === cursor.limit - cursor.base;
    const after = cursor.write(record, SCRATCH);
    if (cursor.failed) return { reading, fits };
    const written = bytes.toString('latin1', SCRATCH, after);
    return { reading, readable: true, fits, aligned: isAligned(record, cursor), written };
  }
}

const PADDINGS = ['utf-8-bytes', 'utf-8-characters'] as const;

interface Trial {
  readonly reading: Reading;
  readonly readable?: boolean;
  /** The line is exactly as long as its record. */
  readonly fits?: boolean;
  readonly aligned?: boolean;
  readonly written?: string;
}

/** Whether each field that is padded with zeros is either full or blank. */
function isAligned({ fields }: RecordPlan, { base }: RecordCursor): boolean {
  return fields.every((field) => {
    const start = base + field.start;
    const end = base + field.end;
    const printed = trimEnd(start, end);
    const full = printed === end && bytes[start] !== SPACE;
    return field.definition.pad !== 'zeros' || full || printed <= start;
  });
}

function allPass(tests: readonly Test[], start: number, end: number): boolean {
  return tests.every((test) => passes(test, bytes, start, end));
}

/** Moves a short line to the image, where there is room for spaces after it. */
function pad(cursor: RecordCursor, length: number): void {
  bytes.copyWithin(IMAGE, cursor.base, cursor.limit);
  cursor.limit += IMAGE - cursor.base;
  cursor.base = IMAGE;
  bytes.fill(SPACE, cursor.limit, IMAGE + length);
}

function isAsciiBetween(start: number, end: number): boolean {
  let all = 0;
  for (; start + 4 <= end; start += 4) all |= view.getInt32(start, true);
  for (; start < end; start++) all |= bytes[start]!;
  return (all & 0x80808080) === 0;
}

/** COBOL's low and high values, and the high value of a file that was saved again as Unicode. */
const SORT_VALUES = [Buffer.of(0x00), Buffer.of(0xff), Buffer.from('\xff')];

/** Puts each sort key's constant in place of a run of one of those. Returns where the line ends. */
function replaceSortKeys({ sortKeys }: RecordPlan, start: number, end: number): number {
  for (const { at, length, value } of sortKeys) {
    const key = start + at - 1;
    const run = SORT_VALUES.map((unit) => Buffer.alloc(length * unit.length, unit)).find(
      (run) => key + run.length <= end && run.equals(bytes.subarray(key, key + run.length)),
    );
    if (!run) continue;
    bytes.write((value?.[0] ?? '').padEnd(length), key, 'latin1');
    bytes.copyWithin(key + length, key + run.length, end);
    // The line is read again for each output, with its old end.
    bytes.fill(SPACE, end - (run.length - length), end);
    end -= run.length - length;
  }
  return end;
}
