import { readDate, readMasked } from './fields/dates.js';
import { Fault, isError } from './fields/faults.js';
import { readDigits, readNumber } from './fields/numbers.js';
import { readText } from './fields/text.js';
import { trimEnd, trimStart } from './fields/trim.js';
import type { FieldPlan, RecordPlan } from './plan.js';
import { Keeps, Kind, type Piece, type RowFormat, type Step, type StyleTable } from './steps.js';
import { KEYS, SCRATCH, workspace } from './workspace.js';

const { bytes, view } = workspace;
const { text: TEXT, number: NUMBER, date: DATE, digits: DIGITS } = Kind;
const { nothing: KEEPS_NOTHING, all: KEEPS_ALL } = Keeps;
const { blank: BLANK } = Fault;

const QUOTE = 0x22;
const ZERO = 0x30;
const NULL = 0x6c6c756e;

/** A block's records, to be taken in hand one by one, as often as there are outputs. */
export interface Records {
  readonly count: number;
  load(index: number, row: Row): void;
}

/** The record in hand: where it lies in the workspace, and what is wrong with it. */
export class Row {
  /** Undefined where the type is not known. */
  record: RecordPlan | undefined = undefined;
  line = 0;
  /** Its fields' places count from `base`. What lies past `limit` is read as spaces. */
  base = 0;
  limit = 0;
  /** Why the record cannot be split into fields at all. */
  refusal: string | undefined = undefined;
  /** The first `faultCount` pairs are a field's index and its fault. */
  readonly faults: number[] = [];
  faultCount = 0;
  failed = false;
  private formats: readonly RowFormat[] = [];

  /** Sets the style in which rows are written, until the workspace is next used for another. */
  use({ formats, text }: StyleTable): void {
    this.formats = formats;
    bytes.set(text, KEYS);
  }

  reset(record: RecordPlan | undefined, base: number, limit: number): void {
    this.record = record;
    this.base = base;
    this.limit = limit;
    this.refusal = undefined;
    this.faultCount = 0;
    this.failed = false;
  }

  refuse(reason: string): void {
    this.refusal = reason;
    this.failed = true;
  }

  addFault(index: number, fault: number): void {
    this.faults[2 * this.faultCount] = index;
    this.faults[2 * this.faultCount++ + 1] = fault;
    this.failed ||= isError(fault);
  }

  /** Checks every field and writes the row at `out`. Returns where it ends. */
  write({ index }: RecordPlan, out: number): number {
    const { opening, numbered, first, close } = this.formats[index]!;
    out = writePiece(opening, out);
    if (numbered) out = writeInteger(this.line, out);
    return writePiece(close, this.writeFields(first, out));
  }

  /**
   * Writes a field of a row that has been checked at `SCRATCH`, by its `loneStep`. Returns where the
   * value ends without its quote, null for none, or undefined if it cannot be read.
   */
  writeAside(step: Step): number | null | undefined {
    if (this.refusal !== undefined) return undefined;
    for (let i = 0; i < this.faultCount; i++) {
      if (this.faults[2 * i] === step.field.index && isError(this.faults[2 * i + 1]!))
        return undefined;
    }
    const { faultCount } = this;
    const end = this.writeFields(step, SCRATCH);
    this.faultCount = faultCount;
    // A value ends in a quote or a digit, so only null ends as null does.
    return bytes[end - 1] === NULL >> 24 ? null : end - step.quotes;
  }

  private writeFields(first: Step | undefined, out: number): number {
    const base = this.base | 0;
    const limit = this.limit | 0;
    out |= 0;
    for (let step = first; step !== undefined; step = step.next) {
      // Keys move as doubles, the widest that JavaScript has. No UTF-8 spells a NaN, which alone
      // might not be copied bit for bit.
      const { field, key, keyLength } = step;
      view.setFloat64(out, view.getFloat64(key, true), true);
      for (let i = 8; i < keyLength; i += 24) {
        view.setFloat64(out + i, view.getFloat64(key + i, true), true);
        view.setFloat64(out + i + 8, view.getFloat64(key + i + 8, true), true);
        view.setFloat64(out + i + 16, view.getFloat64(key + i + 16, true), true);
      }
      const value = out + keyLength;

      let start = base + field.start;
      let end = Math.min(base + field.end, limit);
      if (step.keeps !== KEEPS_ALL) end = trimEnd(start, end);
      out = BLANK;
      if (end > start) {
        if (step.keeps === KEEPS_NOTHING) start = trimStart(start);
        const { kind } = step;
        if (bytes[start] === step.nullStart && isNull(field, start, end)) out = BLANK;
        else if (kind === TEXT) out = readText(step, start, end, value);
        else if (kind === NUMBER) out = readNumber(field, start, end, value);
        else if (kind === DATE && end - start === 8) out = readDate(start, value);
        else if (kind === DIGITS) out = readDigits(start, end, value);
        else out = readMasked(field.mask!, start, end, value);
      }

      if (out < 0) {
        if (out !== BLANK || step.warnsOfBlank > 0) this.addFault(field.index, out);
        view.setInt32(value - step.quotes, NULL, true);
        out = value - step.quotes + step.nullLength;
        continue;
      }
      const { codes } = field;
      if (codes !== undefined && !codes.has(start, end) && !isListedNumber(field, value, out)) {
        this.addFault(field.index, Fault.unknownCode);
      }
      bytes[out] = QUOTE;
      out += step.quotes;
    }
    return out;
  }
}

function isNull({ nullAs }: FieldPlan, start: number, end: number): boolean {
  if (end - start !== nullAs!.length) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== nullAs![at - start]) return false;
  return true;
}

function isListedNumber({ numeric, codes }: FieldPlan, start: number, end: number): boolean {
  return numeric && codes!.has(start, end);
}

function writePiece({ key, keyLength }: Piece, out: number): number {
  for (let i = 0; i < keyLength; i += 8)
    view.setFloat64(out + i, view.getFloat64(key + i, true), true);
  return out + keyLength;
}

function writeInteger(value: number, out: number): number {
  if (value > 0x7fffffff) return out + bytes.write(String(value), out, 'latin1');
  let end = out + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let at = end - 1, rest = value | 0; at >= out; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}
