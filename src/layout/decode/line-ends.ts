/** How many lines of equal length are checked at once. It limits the cost of a wrong guess. */
const STRIDES = 256;

/**
 * Finds the line ends of a text in order. A native search costs more to call than a short line does
 * to read, so where lines are equally long, one search checks many of them.
 */
export class LineEnds {
  private length = 0;
  /** Before this place, each line is known to have `length`. */
  private steadyUntil = 0;

  constructor(
    private readonly text: Buffer,
    private readonly byte: number,
  ) {}

  /** Where the line at `start` ends: at the end of the text, if at no line end. */
  after(start: number): number {
    if (start + this.length < this.steadyUntil) return start + this.length;
    const end = this.search(start);
    if (end - start === this.length) this.steadyUntil = this.lookAhead(end + 1);
    this.length = end - start;
    return end;
  }

  /** Hides the line ends that stand where they are expected, and looks for any other. */
  private lookAhead(start: number): number {
    const { text, byte, length } = this;
    const stride = length + 1;
    const most = Math.min(text.length, start + STRIDES * stride);
    let until = start;
    for (; until + length < most && text[until + length] === byte; until += stride) {
      text[until + length] = 0;
    }
    if (until === start) return start;
    const other = this.search(start);
    for (let at = start + length; at < until; at += stride) text[at] = byte;
    return Math.min(other, until);
  }

  private search(start: number): number {
    const end = this.text.indexOf(this.byte, start);
    return end < 0 ? this.text.length : end;
  }
}
