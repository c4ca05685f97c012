import { setImmediate } from 'node:timers/promises';
import type { TextEncoding } from '../decoding.js';
import type { Finding } from '../findings.js';
import { type Block, type BufferPool, type LineStart, type Slot, copyShared } from './block.js';
import { TOO_LONG, LengthSplitter, SplitError } from './length-splitter.js';
import { LineEnds } from './line-ends.js';
import { type Padding, surveyPadding } from './padding.js';
import type { Plan } from './plan.js';
import { BLOCK_BYTES, LINE_LIMIT } from './workspace.js';

const LF = 0x0a;
const CR = 0x0d;
const CTRL_Z = 0x1a;
const SPACE = 0x20;
const BOM = Buffer.from('\ufeff');

/** Lines this near the end of what has arrived wait, as they may be the payload's closing Ctrl-Z. */
const TAIL_BYTES = 1024;

/** Unless the payload is about to end, a block has the lines that end within this many bytes. */
export const BLOCK_REACH = BLOCK_BYTES - TAIL_BYTES;

/**
 * Cuts a fixed-width payload into blocks of numbered lines. Where a block ends depends on the bytes
 * alone, not on the chunks that they came in or on the number of threads.
 */
export class LineSplitter {
  /** Why the payload could not be read to its end. */
  fault: Finding | undefined;

  private readonly byLength: LengthSplitter;
  private slot: Slot;
  private window: Buffer;
  /** Where the window starts in the payload. */
  private position = 0;
  private filled = 0;
  /** Where the next line starts. */
  private at = 0;
  private line = 1;
  private started = false;
  private padding: Padding | undefined;
  /** A payload has one kind of line end, so a stray CR is an error and does not split a record. */
  private lineEnd: typeof LF | typeof CR | 'none' | undefined;
  /** A block waits until it is known whether another follows. */
  private waiting: Block | undefined;

  constructor(
    private readonly plan: Plan,
    encoding: TextEncoding,
    private readonly slots: BufferPool<Slot>,
    private readonly mostLines: number,
  ) {
    this.byLength = new LengthSplitter(plan, encoding);
    this.slot = slots.take();
    this.window = Buffer.from(this.slot.input.buffer);
  }

  async *split(payload: AsyncIterable<Uint8Array>): AsyncGenerator<Block> {
    for await (const chunk of payload) {
      for (let from = 0; from < chunk.length;) {
        const part = chunk.subarray(from, from + BLOCK_BYTES - this.filled);
        this.filled = copyShared(part, this.window, this.filled);
        from += part.length;
        if (this.filled === BLOCK_BYTES) yield* this.cutBlock(false);
        if (this.fault) break;
      }
      if (this.fault) break;
    }
    if (!this.fault) this.dropClosingMark();
    while (this.filled > 0 && !this.fault) yield* this.cutBlock(true);
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting) yield { ...waiting, last: !this.fault };
  }

  /** Forgets what it has read ahead. The next `split` must be given the payload from there on. */
  moveTo({ position, line }: LineStart): void {
    if (this.waiting) this.slots.release(this.waiting.slot);
    this.waiting = this.fault = undefined;
    this.position = position;
    this.line = line;
    this.filled = 0;
  }

  private async *cutBlock(ended: boolean): AsyncGenerator<Block> {
    const { slot, waiting } = this;
    const first = !this.started;
    const count = this.cutLines(this.window.subarray(0, this.filled), ended);
    const rest = this.window.subarray(this.at, this.filled);
    this.position += this.at;
    if (count > 0) {
      this.waiting = {
        slot,
        size: this.at,
        count,
        first,
        last: false,
        padding: this.padding ?? [],
        next: { position: this.position, line: this.line },
      };
      this.slot = this.slots.take();
      this.window = Buffer.from(this.slot.input.buffer);
      copyShared(rest, this.window, 0);
    } else rest.copy(this.window);
    this.filled = rest.length;
    this.at = 0;

    if (count > 0 && waiting) yield waiting;
    // A source that is always ready must not keep timers and sockets waiting.
    if (this.filled > 0 || !ended) await setImmediate();
  }

  private cutLines(text: Buffer, ended: boolean): number {
    const content = ended ? contentEnd(text) : Infinity;
    const lineEnd = (this.lineEnd ??= this.findLineEnd(text, content));
    const reach = ended
      ? text.length
      : text.length - (lineEnd === 'none' ? LINE_LIMIT : TAIL_BYTES);
    const ends = lineEnd === 'none' ? undefined : new LineEnds(text, lineEnd);
    if (lineEnd !== 'none') {
      this.padding ??= surveyPadding(this.plan, text, this.at, lineEnd, content);
    }
    let count = 0;
    try {
      for (; this.at < reach && count < this.mostLines; this.line++) {
        const start = this.at;
        let end: number;
        if (ends === undefined)
          this.at = end = this.byLength.recordEnd(text, start, !this.started, content);
        else {
          end = ends.after(start);
          if (end - start > LINE_LIMIT) throw new SplitError(TOO_LONG);
          if (end >= reach && !ended) break;
          this.at = Math.min(end + 1, text.length);
        }
        if (start >= content || !placeLine(this.slot, count, start, end, this.line)) continue;
        count++;
        this.started = true;
      }
    } catch (error) {
      if (!(error instanceof SplitError)) throw error;
      this.fault = { severity: 'error', line: this.line, message: error.message };
    }
    return count;
  }

  /** Looks at the payload's first bytes, and steps over a byte-order mark. */
  private findLineEnd(text: Buffer, content: number): typeof LF | typeof CR | 'none' {
    if (BOM.equals(text.subarray(0, BOM.length))) this.at = BOM.length;
    const body = text.subarray(this.at, content);
    if (body.includes(LF)) return LF;
    if (body.includes(CR)) return CR;
    if (this.byLength.holdsSeveral(text, this.at, content)) return 'none';
    return text.includes(LF) ? LF : CR;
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

/** Enters a line in a slot's lists, without its CRs. False where it is blank, and is left out. */
export function placeLine(
  { input, spans, lineNumbers }: Slot,
  index: number,
  start: number,
  end: number,
  line: number,
): boolean {
  while (end > start && input[end - 1] === CR) end--;
  let printed = start;
  while (printed < end && input[printed] === SPACE) printed++;
  if (printed === end) return false;
  spans[2 * index] = start;
  spans[2 * index + 1] = end;
  lineNumbers[index] = line;
  return true;
}

/** Where the text ends without the spaces and line ends after its last record. */
function contentEnd(text: Buffer): number {
  return text.findLastIndex((byte) => byte !== SPACE && byte !== LF && byte !== CR) + 1;
}
