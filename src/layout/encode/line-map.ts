/** Which line of the input each detail came from, kept as runs so that memory stays small. */
export class LineMap {
  length = 0;
  private readonly runs: { readonly start: number; readonly line: number; step: number }[] = [];

  add(line: number): void {
    const run = this.runs.at(-1);
    if (run && this.length === run.start + 1) run.step = line - run.line;
    else if (!run || line !== run.line + (this.length - run.start) * run.step) {
      this.runs.push({ start: this.length, line, step: 0 });
    }
    this.length++;
  }

  /** `index` counts from 0. */
  lineOf(index: number): number | undefined {
    const run = this.runs.findLast(({ start }) => start <= index);
    return run && index < this.length ? run.line + (index - run.start) * run.step : undefined;
  }
}
