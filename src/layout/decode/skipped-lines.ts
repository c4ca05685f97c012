import { InputError } from '../../system/errors.js';
import type { DecodeOptions } from '../decoding.js';
import type { Layout } from '../layout.js';
import { slotPool } from './block.js';
import { decodePayload } from './decode-payload.js';
import { LineSplitter } from './line-splitter.js';
import { planOf } from './plan.js';
import { BLOCK_RECORDS } from './workspace.js';

type Payload = AsyncIterable<Uint8Array>;

/**
 * The lines that `onError: skip` leaves out of a payload, in order, each with its own bytes and a
 * line end. It opens the payload twice: to find them, and to copy them.
 */
export async function* skippedLines(
  open: () => Payload,
  layout: Layout,
  options: Pick<DecodeOptions, 'encoding' | 'shortLines' | 'threads' | 'signal'> = {},
): AsyncGenerator<Buffer> {
  const lines: number[] = [];
  const onSkipped = (line: number): void => void lines.push(line);
  await decodePayload(open(), layout, { ...options, onError: 'skip', onSkipped });
  if (lines.length > 0) yield* linesAt(open(), layout, lines, options);
}

/** The lines of a payload that have these numbers, counted as `_line` is. */
export async function* linesAt(
  payload: Payload,
  layout: Layout,
  numbers: Iterable<number>,
  { encoding = 'auto' }: Pick<DecodeOptions, 'encoding'> = {},
): AsyncGenerator<Buffer> {
  const sorted = Float64Array.from(numbers).sort();
  let next = 0;
  const isWanted = (line: number): boolean => {
    while (sorted[next]! < line) next++;
    return sorted[next] === line;
  };
  if (layout.format.syntax) {
    const count = yield* textLines(payload, isWanted);
    // X12 numbers its segments, which may all stand on one line.
    if (sorted.at(-1)! > count) {
      throw new InputError('the records do not each stand on a line; see the findings instead');
    }
    return;
  }

  const slots = slotPool();
  const splitter = new LineSplitter(planOf(layout), encoding, slots, BLOCK_RECORDS);
  const lineEnd = Buffer.from(layout.lineEnd);
  try {
    for await (const { slot, count } of splitter.split(payload)) {
      const { input, spans, lineNumbers } = slot;
      const pieces: Uint8Array[] = [];
      for (let i = 0; i < count; i++) {
        if (!isWanted(lineNumbers[i]!)) continue;
        pieces.push(input.subarray(spans[2 * i], spans[2 * i + 1]), lineEnd);
      }
      if (pieces.length > 0) yield Buffer.concat(pieces);
      slots.release(slot);
    }
  } finally {
    slots.releaseAll();
  }
}

/** Returns the number of lines. */
async function* textLines(
  payload: Payload,
  isWanted: (line: number) => boolean,
): AsyncGenerator<Buffer, number> {
  let line = 1;
  let afterCr = false;
  let unended = false;
  for await (const chunk of payload) {
    let text = Buffer.from(chunk).toString('latin1');
    if (text === '') continue;
    if (afterCr && text.startsWith('\n')) text = text.slice(1);
    afterCr = text.endsWith('\r');
    let kept = '';
    for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) {
        if (isWanted(line++)) kept += '\n';
        unended = false;
      }
      if (part === '' || !isWanted(line)) continue;
      kept += part;
      unended = true;
    }
    if (kept !== '') yield Buffer.from(kept, 'latin1');
  }
  if (unended) yield Buffer.from('\n');
  return line;
}
