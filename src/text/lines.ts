export const LF = 0x0a;
export const CR = 0x0d;

/** After this many lines of one length, the next line end is looked for at that distance first. */
const STEADY_LINES = 1000;

/** Where the first CR or LF is, or -1. */
export function indexOfLineEnd(bytes: Buffer): number {
  const lf = bytes.indexOf(LF);
  const cr = (lf < 0 ? bytes : bytes.subarray(0, lf)).indexOf(CR);
  return cr < 0 ? lf : cr;
}

/** The line end that stands at `at`, if any. */
export function lineEndAt(bytes: Buffer, at: number): '\r\n' | '\r' | '\n' | undefined {
  if (bytes[at] === CR) return bytes[at + 1] === LF ? '\r\n' : '\r';
  return bytes[at] === LF ? '\n' : undefined;
}

/**
 * Counts lines for messages, at almost no cost on a table of millions of equal lines: there it
 * steps from line end to line end. It misses only short lines that add up to exactly one step.
 */
export class LineCounter {
  private feeds = 0;
  private returns = 0;
  /** Bytes since the last LF. */
  private column = 0;
  private step = 0;
  private steady = 0;

  /** The line on which the next byte stands. */
  get line(): number {
    return 1 + (this.feeds || this.returns);
  }

  add(bytes: Buffer): void {
    let { feeds, step, steady } = this;
    let last = -1 - this.column;
    for (;;) {
      if (steady >= STEADY_LINES && last + step >= 0) {
        for (; last + step < bytes.length && bytes[last + step] === LF; last += step) feeds++;
      }
      const next = bytes.indexOf(LF, Math.max(0, last + 1));
      if (next < 0) break;
      steady = next - last === step ? steady + 1 : 0;
      step = next - last;
      last = next;
      feeds++;
    }
    Object.assign(this, { feeds, step, steady, column: bytes.length - 1 - last });
    if (feeds > 0) return;
    for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) this.returns++;
  }
}
