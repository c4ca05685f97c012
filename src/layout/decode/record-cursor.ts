import { readDate, readMasked } from './fields/dates.js';
import { Fault, isUnreadable } from './fields/faults.js';
import { readDigits, readNumber } from './fields/numbers.js';
import { readText, salvageText } from './fields/text.js';
import { isNull, trimEnd, trimStart } from './fields/trim.js';
import type { FieldPlan, RecordPlan } from './plan.js';
import { Kind, type RowFormat, type Step, type StyleTable } from './steps.js';
import { KEYS, SCRATCH, workspace } from './workspace.js';
import * as writers from './write-text.js';

const { bytes, view } = workspace;
const { date: DATE, number: NUMBER, digits: DIGITS, text: TEXT } = Kind;
const { letter: LETTER, verbatim: VERBATIM, unread: UNREAD } = Kind;
const { blank: BLANK } = Fault;
const { copyWords, writeInteger, writePiece } = writers;

const QUOTE = 0x22;
const ZERO = 0x30;
const NULL = Buffer.from('null').readInt32LE();

/** Points at the current record: where it lies in the workspace, and what is wrong with it. */
export class RecordCursor {
  /** Undefined where the type is not known. */
  record: RecordPlan | undefined = undefined;
  line = NaN; // A double from the start, as files have more than 2^31 lines.
  /** The line of the record that it belongs to, or 0. */
  parent = NaN;
  /** Its fields' places count from `base`. Its own text ends at `limit`, and spaces follow. */
  base = 0;
  limit = 0;
  /** Why the record cannot be split into fields at all. */
  refusal: string | undefined = undefined;
  /** The first `faultCount` pairs are a field's index and its fault. */
  readonly faults: number[] = [];
  faultCount = 0;
  failed = false;
  /** Every field of this record is lenient, whatever its type says. */
  lenient = false;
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
    this.lenient = false;
  }

  refuse(reason: string): void {
    this.refusal = reason;
    this.failed = true;
  }

  addFault(index: number, fault: number): void {
    this.faults[2 * this.faultCount] = index;
    this.faults[2 * this.faultCount++ + 1] = fault;
    this.failed ||= this.isError(index, fault);
  }

  isError(index: number, fault: number): boolean {
    return isUnreadable(fault) && (fault === Fault.cutShort || !this.isLenient(index));
  }

  cannotRead(index: number): boolean {
    for (let i = 0; i < this.faultCount; i++) {
      if (this.faults[2 * i] === index && isUnreadable(this.faults[2 * i + 1]!)) return true;
    }
    return false;
  }

  private isLenient(index: number): boolean {
    return this.lenient || this.record!.fields[index]!.definition.lenient;
  }

  /** Checks every field and writes the row at `out`. Returns where it ends. */
  check(record: RecordPlan, out: number): number {
    const { faultCount } = this;
    const end = this.write(record, out);
    const { first, unused, all } = this.formats[record.index]!;
    if (all === first) return end;
    this.writeFields(unused, SCRATCH);
    if (this.faultCount > faultCount + 1) {
      // Found again in the layout's order, so that the report is the same under any selection.
      this.faultCount = faultCount;
      this.writeAllToScratch(record);
    }
    return end;
  }

  /** Writes the row at `out`, and checks only the fields in it. Returns where it ends. */
  write({ index }: RecordPlan, out: number): number {
    const format = this.formats[index]!;
    let end = this.writeFields(format.first, this.writeOpening(format, out));
    // Where one field is selected, a null would be a blank line, which readers of CSV skip.
    if (end === out && format.first !== format.all) end += bytes.write('""', end);
    return writePiece(format.close, end);
  }

  /** Like `check`, for NDJSON of all fields. It also notes in `spans` where each value is. */
  checkAndLocate({ index }: RecordPlan, out: number, spans: number[]): number {
    const format = this.formats[index]!;
    let end = this.writeOpening(format, out);
    for (let step = format.first; step !== undefined; step = step.next) {
      const start = end + step.keyLength;
      end = this.writeFields(step, end, step.next);
      if (endsInNull(end)) continue;
      spans[2 * step.field.place] = start - out;
      spans[2 * step.field.place + 1] = end - step.quotes - out;
    }
    return writePiece(format.close, end);
  }

  /** Checks every field, selected or not, and writes it at `SCRATCH`. Returns where the last ends. */
  writeAllToScratch({ index }: RecordPlan): number {
    return this.writeFields(this.formats[index]!.all, SCRATCH);
  }

  private writeOpening(format: RowFormat, out: number): number {
    const { opening, numbered, line, parent, noParent } = format;
    out = writePiece(opening, out);
    if (!numbered) return out;
    out = writeInteger(this.line, out);
    if (line !== undefined) out = writeInteger(this.line, writePiece(line, out));
    if (parent === undefined) return out;
    out = writePiece(parent, out);
    return this.parent > 0 ? writeInteger(this.parent, out) : writePiece(noParent, out);
  }

  /**
   * Writes one field of a checked record at `SCRATCH`, by its `singleFieldStep`. Returns where the
   * value ends without its quote, null for none, or undefined if it cannot be read.
   */
  writeToScratch(step: Step): number | null | undefined {
    if (this.refusal !== undefined || this.cannotRead(step.field.index)) return undefined;
    const { faultCount } = this;
    const end = this.writeFields(step, SCRATCH);
    this.faultCount = faultCount;
    return endsInNull(end) ? null : end - step.quotes;
  }

  // `| 0` spares the overflow checks, which add up in this loop.
  private writeFields(first: Step | undefined, out: number, stop?: Step): number {
    const base = this.base | 0;
    out |= 0;
    for (let step = first!; step !== stop; step = step.next!) {
      const { field, kind, keyLength } = step;
      view.setInt32(out, step.keyHead, true);
      if (keyLength > 4) copyWords(step.key, 4, keyLength, out);
      const value = (out + keyLength) | 0;

      let start = (base + field.start) | 0;
      if (kind === LETTER) {
        const letter = bytes[start]!;
        const known =
          letter >> 5 === 1 ? step.knownDigits : letter >> 5 === 2 ? step.knownCapitals : 0;
        if (((known >> letter) & 1) !== 0) {
          view.setInt16(value, letter | (QUOTE << 8), true);
          out = (value + 1 + step.quotes) | 0;
          continue;
        }
      }

      let end = (base + field.end) | 0;
      if (kind === DATE) out = readDate(step, start, value);
      else {
        if (kind !== UNREAD) end = trimEnd(start, end);
        if (end <= start) out = BLANK;
        else {
          if (kind < VERBATIM) start = trimStart(start);
          if (step.nullable > 0 && isNull(field, start, end)) out = BLANK;
          else if (kind === NUMBER) {
            out = readNumber(field, start, end, value);
            if (step.endsInDecimals > 0 && end < ((base + field.end) | 0))
              this.checkLeftJustified(field, value, out);
          } else if (kind >= TEXT) out = readText(step, start, end, value);
          else if (kind === DIGITS) out = readDigits(start, end, value);
          else out = readMasked(field.mask!, start, end, value);
        }
      }

      if (out < 0) {
        if (out !== BLANK || step.warnsOfBlank > 0) {
          this.addFault(field.index, out);
          if (out !== BLANK && kind >= DIGITS && this.isLenient(field.index)) {
            out = salvageText(step, start, end, value);
            bytes[out] = QUOTE;
            out = (out + step.quotes) | 0;
            continue;
          }
        }
        out = (value - step.quotes) | 0;
        view.setInt32(out, NULL, true);
        out = (out + step.nullLength) | 0;
        continue;
      }
      const { codes } = field;
      if (codes !== undefined && !codes.has(start, end)) this.checkCode(field, value, out);
      bytes[out] = QUOTE;
      out = (out + step.quotes) | 0;
    }
    return out;
  }

  /** Zero is the same wherever it stands. */
  private checkLeftJustified({ index }: FieldPlan, start: number, end: number): void {
    if (end > start && bytes.subarray(start, end).some((byte) => byte > ZERO))
      this.addFault(index, Fault.leftJustified);
  }

  /** A number such as `01` is also a known code if the list has its output form, `1`. */
  private checkCode({ numeric, codes, index }: FieldPlan, start: number, end: number): void {
    if (!numeric || !codes!.has(start, end)) this.addFault(index, Fault.unknownCode);
  }
}

/** Any other value of JSON ends in a quote or a digit. */
function endsInNull(end: number): boolean {
  return bytes[end - 1] === NULL >> 24;
}
