import { delimitersAt } from '../../formats/x12/read.js';
import type { Chunks } from '../../text/chunks.js';
import { LineCounter } from '../../text/lines.js';
import { type Sought, WINDOW_BYTES } from './sought.js';

/** The lines that hold the value anywhere, in order. A line may be of any length. */
export async function* linesHolding(payload: Chunks, sought: Sought): AsyncGenerator<number> {
  const window = Buffer.allocUnsafe(WINDOW_BYTES);
  const step = WINDOW_BYTES - sought.mostBytes;
  const before = new LineCounter();
  let filled = 0;
  let last = 0;

  const search = (): number[] => {
    const text = sought.textOf(window.subarray(0, filled));
    if (!sought.isIn(text)) return [];
    const lines = text
      .split(text.includes('\n') ? '\n' : /\r(?!$)/)
      .flatMap((line, index) => (sought.isIn(line) ? [before.line + index] : []))
      .filter((line) => line > last);
    last = lines.at(-1) ?? last;
    return lines;
  };

  for await (const chunk of payload) {
    for (let from = 0; from < chunk.length;) {
      const part = chunk.subarray(from, from + WINDOW_BYTES - filled);
      window.set(part, filled);
      filled += part.length;
      from += part.length;
      if (filled < WINDOW_BYTES) continue;
      for (const line of search()) yield line;
      before.add(window.subarray(0, step));
      filled = window.copy(window, 0, step); // The windows overlap, so none cuts the value in two.
    }
  }
  yield* search();
}

/** Puts each segment of X12 on a line. Some senders fold it at a fixed width, even inside a value. */
export async function* unfolded(payload: Chunks, head: Buffer): AsyncGenerator<Uint8Array> {
  const terminator = delimitersAt(head.toString('latin1').trimStart())?.terminator;
  if (terminator === undefined || /[\r\n]/.test(terminator)) {
    yield* payload;
    return;
  }
  for await (const chunk of payload) {
    const text = Buffer.from(chunk).toString('latin1');
    yield Buffer.from(text.replace(/[\r\n]/g, '').replaceAll(terminator, '\n'), 'latin1');
  }
}
