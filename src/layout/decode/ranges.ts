import { readSync } from 'node:fs';
import { CR, LF } from '../../text/lines.js';
import type { Block, LineStart, Slot } from './block.js';
import { LineEnds } from './line-ends.js';
import { BLOCK_REACH, placeLine } from './line-splitter.js';
import type { OpenFile } from './payload-source.js';
import { BLOCK_BYTES, BLOCK_RECORDS, INPUT, workspace } from './workspace.js';

const SPACE = 0x20;

/** A block that has not been read: a guess that the lines go on as long as those before them. */
export interface Range extends Pick<Block, 'size' | 'count' | 'padding' | 'next'> {
  readonly file: OpenFile;
  readonly start: LineStart;
  readonly lineEnd: number;
}

/** Whether a block's lines seem to be of one length, each with a line end. */
export function isEven({ slot, size, count }: Block): boolean {
  return size % count === 0 && [LF, CR].includes(slot.input[size - 1]!);
}

/** The block that would follow an even one, if the lines went on as they are. */
export function firstRange(block: Block, file: OpenFile, mostLines: number): Range {
  const { slot, next, padding } = block;
  const lineEnd = slot.input[block.size - 1]!;
  const stride = block.size / block.count;
  const count = Math.min(mostLines, Math.floor(BLOCK_REACH / stride));
  return rangeAfter({ file, next, size: count * stride, count, lineEnd, padding });
}

export function rangeAfter(range: Omit<Range, 'start'>): Range {
  const { next: start, size, count } = range;
  return { ...range, start, next: { position: start.position + size, line: start.line + count } };
}

/** A range is read straight into this thread's workspace. */
const input = workspace.bytes.subarray(INPUT, INPUT + BLOCK_BYTES);
const slot: Slot = {
  input,
  spans: new Int32Array(2 * BLOCK_RECORDS),
  lineNumbers: new Float64Array(BLOCK_RECORDS),
};

/**
 * The block, which lasts until the workspace is next used. Undefined unless `LineSplitter` would
 * have cut the very same one. The payload must have `BLOCK_BYTES` from the range's start.
 */
export function readRange(range: Range): Block | undefined {
  const { file, start, next, size, count, lineEnd, padding } = range;
  try {
    if (readSync(file.fd, input, 0, BLOCK_BYTES, file.start + start.position) < BLOCK_BYTES)
      return undefined;
  } catch {
    return undefined; // The calling thread reads it again, and reports an error that lasts.
  }
  const stride = size / count;
  const ends = new LineEnds(input, lineEnd);
  for (let index = 0, at = 0; index < count; index++, at += stride) {
    const end = ends.after(at);
    if (end !== at + stride - 1 || !placeLine(slot, index, at, end, start.line + index))
      return undefined;
  }
  // A shorter line might still fit in the block. If only blanks followed, it would be the last.
  if (ends.after(size) < Math.min(size + stride - 1, BLOCK_BYTES)) return undefined;
  if (!input.subarray(size).some((byte) => byte > SPACE)) return undefined;
  return { slot, size, count, first: false, last: false, padding, next };
}
