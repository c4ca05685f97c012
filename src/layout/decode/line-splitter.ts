import { setImmediate } from 'node:timers/promises';
import type { TextEncoding } from '../decoding.js';
import type { Finding } from '../findings.js';
import type { Block, Slot, Slots } from './block.js';
import type { Plan, RecordPlan } from './plan.js';
import { BLOCK_BYTES, LINE_LIMIT } from './workspace.js';

const LF = 0x0a;
const CR = 0x0d;
const CTRL_Z = 0x1a;
const SPACE = 0x20;
const BOM = Buffer.from('\ufeff');

/** Lines this near the end of what has arrived wait, as they may be the payload's closing Ctrl-Z. */
const TAIL_BYTES = 1024;

/** The payload cannot be cut into records from here on. */
class Uncuttable extends Error {}

/**
 * Cuts a fixed-width payload into blocks of numbered lines. Where a block ends depends on the bytes
 * alone, not on the chunks that they came in or on the number of threads.
 */
export class LineSplitter {
  /** Why the payload could not be read to its end. */
  fault: Finding | undefined;

  private slot: Slot;
  private window: Buffer;
  private filled = 0;
  /** Where the next line starts. */
  private at = 0;
  private line = 1;
  private started = false;
  private unterminated = false;
  /** One kind serves a payload, so that a stray CR in a field is an error and not two records. */
  private lineEnd: typeof LF | typeof CR | 'none' | undefined;
  /** A block waits until it is known whether another follows. */
  private waiting: Block | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly encoding: TextEncoding,
    private readonly slots: Slots,
    private readonly mostLines: number,
  ) {
    this.slot = slots.take();
    this.window = Buffer.from(this.slot.input.buffer);
  }

  async *split(payload: AsyncIterable<Uint8Array>): AsyncGenerator<Block> {
    for await (const chunk of payload) {
      for (let from = 0; from < chunk.length;) {
        const part = chunk.subarray(from, from + BLOCK_BYTES - this.filled);
        // Unlike `set`, `fill` copies to shared memory at full speed wherever the bytes start.
        this.window.fill(part, this.filled, (this.filled += part.length));
        from += part.length;
        if (this.filled === BLOCK_BYTES) yield* this.cutBlock(false);
        if (this.fault) break;
      }
      if (this.fault) break;
    }
    if (!this.fault) this.dropClosingMark();
    while (this.filled > 0 && !this.fault) yield* this.cutBlock(true);
    if (this.waiting) yield { ...this.waiting, last: !this.fault, unterminated: this.unterminated };
  }

  private async *cutBlock(ended: boolean): AsyncGenerator<Block> {
    const { slot, waiting } = this;
    const first = !this.started;
    const count = this.cutLines(this.window.subarray(0, this.filled), ended);
    const rest = this.window.subarray(this.at, this.filled);
    if (count > 0) {
      this.waiting = { slot, size: this.at, count, first, last: false, unterminated: false };
      this.slot = this.slots.take();
      this.window = Buffer.from(this.slot.input.buffer);
      if (rest.length > 0) this.window.fill(rest, 0, rest.length);
    } else rest.copy(this.window);
    this.filled = rest.length;
    this.at = 0;

    if (count > 0 && waiting) yield waiting;
    // A source that is always ready must not keep timers and sockets waiting.
    if (this.filled > 0 || !ended) await setImmediate();
  }

  private cutLines(text: Buffer, ended: boolean): number {
    const { spans, lineNumbers } = this.slot;
    const lineEnd = (this.lineEnd ??= this.findLineEnd(text, ended));
    const reach = ended
      ? text.length
      : text.length - (lineEnd === 'none' ? LINE_LIMIT : TAIL_BYTES);
    let count = 0;
    try {
      for (; this.at < reach && count < this.mostLines; this.line++) {
        const start = this.at;
        let end: number;
        if (lineEnd === 'none') this.at = end = this.recordEnd(text, start, ended);
        else {
          end = text.indexOf(lineEnd, start);
          if (end < 0) end = text.length;
          if (end - start > LINE_LIMIT) {
            throw new Uncuttable(`is longer than the limit of ${LINE_LIMIT} bytes`);
          }
          if (end >= reach && !ended) break;
          this.at = Math.min(end + 1, text.length);
        }
        const unterminated = end === text.length;
        while (end > start && text[end - 1] === CR) end--;
        if (isBlank(text, start, end)) continue;
        spans[2 * count] = start;
        spans[2 * count + 1] = end;
        lineNumbers[count++] = this.line;
        this.started = true;
        this.unterminated = unterminated;
      }
    } catch (error) {
      if (!(error instanceof Uncuttable)) throw error;
      this.fault = { severity: 'error', line: this.line, message: error.message };
    }
    return count;
  }

  /** Looks at the payload's first bytes, and steps over a byte-order mark. */
  private findLineEnd(text: Buffer, ended: boolean): typeof LF | typeof CR | 'none' {
    if (BOM.equals(text.subarray(0, BOM.length))) this.at = BOM.length;
    const body = text.subarray(this.at, ended ? contentEnd(text) : undefined);
    if (body.includes(LF)) return LF;
    if (body.includes(CR)) return CR;
    const length = this.recordAt(body, 0, ended)?.definition.length ?? Infinity;
    if (body.length > length) return 'none';
    return text.includes(LF) ? LF : CR;
  }

  /** In a payload with no line ends: the type of the record at `start`, which gives its length. */
  private recordAt(text: Buffer, start: number, ended: boolean): RecordPlan | undefined {
    const { recogniser, records } = this.plan;
    const first = !this.started;
    if (ended) {
      const record = recogniser.recognise(text, start, text.length, first, true);
      if (record && contentEnd(text) - start <= record.length) return record;
    }
    // A blank or unknown record can be stepped over where all types are equally long.
    const uniform = records.every(({ length }) => length === records[0]?.length);
    const record = recogniser.recognise(text, start, text.length, first, false);
    return record ?? (uniform ? records[0] : undefined);
  }

  private recordEnd(text: Buffer, start: number, ended: boolean): number {
    const content = ended ? contentEnd(text) : text.length;
    if (start >= content) return text.length;
    const length = this.recordAt(text, start, ended)?.definition.length;
    if (length === undefined || length > LINE_LIMIT / 4) {
      throw new Uncuttable(`${NO_LINE_ENDS} this record is of no type whose length is known`);
    }
    let end = start + length;
    if (this.encoding === 'utf-8-characters') {
      const most = Math.min(start + 4 * length, text.length);
      for (let at = start; at <= end && at < most; at++) if (text[at]! >> 6 === 2) end++;
    }
    if (end <= text.length && text[end - 1] !== LF && text[end - 1] !== CR) return end;
    throw new Uncuttable(
      `${NO_LINE_ENDS} it stops part-way through this record: it is truncated, or its ` +
        'encoding must be set to utf-8-characters',
    );
  }

  /** Drops a Ctrl-Z that only line ends and spaces follow, and those with it. */
  private dropClosingMark(): void {
    const tail = this.window.toString('latin1', Math.max(0, this.filled - TAIL_BYTES), this.filled);
    let length = 0;
    for (let back = 1; back <= tail.length; back++) {
      const byte = tail.charCodeAt(tail.length - back);
      if (byte === CTRL_Z) length = back;
      else if (byte !== SPACE && byte !== LF && byte !== CR) break;
    }
    this.filled -= length;
  }
}

const NO_LINE_ENDS = 'the payload has no line ends, and';

function isBlank(text: Buffer, start: number, end: number): boolean {
  while (start < end && text[start] === SPACE) start++;
  return start === end;
}

/** Where the text ends without the spaces and line ends after its last record. */
function contentEnd(text: Buffer): number {
  let end = text.length;
  while (end > 0 && (text[end - 1] === SPACE || text[end - 1] === LF || text[end - 1] === CR))
    end--;
  return end;
}
