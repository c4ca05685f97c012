import { isAscii } from 'node:buffer';
import type { Settings } from './block-decoder.js';
import type { BlockRecords } from './block-records.js';
import { type Block, copyShared } from './block.js';
import { trimEnd } from './fields/trim.js';
import { type Reading, drawLine, isUtf8Between, isUtf8ByChance } from './image.js';
import type { Padding } from './padding.js';
import type { Plan, RecordPlan } from './plan.js';
import { type Test, passes } from './recogniser.js';
import type { RecordCursor } from './record-cursor.js';
import { checkShortLine } from './short-line.js';
import { IMAGE, INPUT, SCRATCH, workspace } from './workspace.js';

const { bytes, view } = workspace;

const SPACE = 0x20;

const UNKNOWN = 'not a record of any known type';
const ADVICE = 'set encoding to utf-8-bytes, utf-8-characters or windows-1252';
const UNCLEAR_PADDING = `reads differently as its UTF-8 is counted in bytes or in characters: ${ADVICE}`;
const UNCLEAR_ENCODING = `reads both as UTF-8 and as Windows-1252: ${ADVICE}`;

/** The lines of a block, each with its record type and its encoding worked out. */
export class FixedLines implements BlockRecords {
  readonly count: number;
  readonly padding: Padding;
  private readonly ascii: boolean;
  private first = false;
  private last = false;

  constructor(
    private readonly block: Block,
    private readonly plan: Plan,
    private readonly settings: Settings,
  ) {
    this.count = block.count;
    this.padding = block.padding;
    const { input } = block.slot;
    if (input.buffer !== bytes.buffer) copyShared(input.subarray(0, block.size), bytes, INPUT);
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
    if (record === undefined) return cursor.refuse(UNKNOWN);
    if (record.lenientIf !== undefined) cursor.lenient = allPass(record.lenientIf, start, end);
    if (end - start !== record.length) this.placeUneven(cursor, record, start, end);
  }

  private placeUneven(cursor: RecordCursor, record: RecordPlan, start: number, end: number): void {
    if (record.rest !== undefined) record.rest.end = end - start;
    const { ignore } = record.definition;
    if (
      ignore &&
      record.marks.length > 0 &&
      record.marks.every(({ offset }) => offset >= end - start)
    ) {
      this.checkUnmarked(cursor, start, end);
    } else if (end - start < record.reach) {
      pad(cursor, record.reach);
      if (!this.settings.pad) checkShortLine(cursor, record);
    } else if (end - start > record.length && trimEnd(start, end) - start > record.length) {
      const { type, length } = record.definition;
      const found = trimEnd(start, end) - start;
      cursor.refuse(`is ${found} characters long, but a ${type} record has ${length}`);
    }
  }

  /**
   * A line that ends before all the marks of an ignored record has them only as padding. It is
   * taken for that record only where it could not be a piece of another.
   */
  private checkUnmarked(cursor: RecordCursor, start: number, end: number): void {
    const { records } = this.plan;
    const startsOther = records.some(
      ({ definition, marks }) =>
        !definition.ignore && marks.length > 0 && passes(marks[0]!, bytes, start, end),
    );
    const untrimmed = this.padding.some(
      (length, at) => length > 0 && !records[at]!.definition.ignore,
    );
    if (!startsOther && (this.first || !untrimmed)) return;
    cursor.reset(undefined, start, end);
    cursor.refuse(startsOther ? 'is cut short: it is only the start of a record' : UNKNOWN);
  }

  private loadAccented(cursor: RecordCursor, start: number, end: number): void {
    const { encoding } = this.settings;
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
    const after = cursor.writeAllToScratch(record);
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
