import { Fault, isError } from './fields/faults.js';
import { readAside, readField, trimEnd, trimStart } from './fields/read-field.js';
import type { FieldPlan, RecordPlan } from './plan.js';
import type { RowFormat } from './row-format.js';
import { workspace } from './workspace.js';

const { bytes, view } = workspace;

const ZERO = 0x30;
const NULL = Buffer.from('null').readInt32LE();

/** The record in hand: where its fields lie in the workspace, and what is wrong with them. */
export class Row {
  /** Undefined where the type is not known. */
  record: RecordPlan | undefined = undefined;
  line = 0;
  /** Field `i` is from `base + bounds[2i]` to `base + bounds[2i + 1]`, but ends by `limit`. */
  base = 0;
  limit = 0;
  bounds: Int32Array = new Int32Array(0);
  /** Why the record cannot be split into fields at all. */
  refusal: string | undefined = undefined;
  /** The first `faultCount` pairs are a field's index and its fault. */
  readonly faults: number[] = [];
  faultCount = 0;
  failed = false;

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
  write({ fields }: RecordPlan, format: RowFormat, out: number): number {
    const { base, limit, bounds } = this;
    const { lengths, words, json } = format;
    let word = 0;
    for (let piece = 0; ; piece++) {
      const value = out + lengths[piece]!;
      do view.setFloat64(out, words[word++]!, true);
      while ((out += 8) < value);

      if (piece > fields.length) return value;
      if (piece === 0) {
        out = format.numbered ? writeInteger(this.line, value) : value;
        continue;
      }

      const index = piece - 1;
      const field = fields[index]!;
      let start = base + bounds[2 * index]!;
      let end = base + bounds[2 * index + 1]!;
      if (end > limit) end = limit;
      if (!field.keepsPadding) end = trimEnd(start, end);
      out = Fault.blank;
      if (end > start) {
        if (!field.keepsIndent) start = trimStart(start);
        out = readField(field, start, end, value, format);
      }

      if (out < 0) {
        if (out !== Fault.blank || field.warnsOfBlank) this.addFault(index, out);
        view.setInt32(value, NULL, true);
        out = json ? value + 4 : value;
      } else if (field.codes !== undefined && !field.codes.has(start, end)) {
        if (!isListedNumber(field, value, out, json)) this.addFault(index, Fault.unknownCode);
      }
    }
  }

  /** Writes one field's value as JSON at `SCRATCH`. Returns its end, or a fault. */
  readAside({ fields }: RecordPlan, index: number): number {
    for (let i = 0; i < this.faultCount; i++) {
      const fault = this.faults[2 * i + 1]!;
      if (this.faults[2 * i] === index && isError(fault)) return fault;
    }
    const { base, limit, bounds } = this;
    const end = Math.min(base + bounds[2 * index + 1]!, limit);
    return readAside(fields[index]!, base + bounds[2 * index]!, end);
  }
}

function isListedNumber(field: FieldPlan, start: number, end: number, json: boolean): boolean {
  const quotes = json && field.quoted ? 1 : 0;
  return field.kind === 'number' && field.codes!.has(start + quotes, end - quotes);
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

/** A block's records, to be taken in hand one by one, as often as there are outputs. */
export interface Records {
  readonly count: number;
  load(index: number, row: Row): void;
}
