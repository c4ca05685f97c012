import { copyShared } from './block.js';
import type { RecordPlan } from './plan.js';
import type { Style } from './row-text.js';
import type { RowFormat } from './steps.js';
import { OUTPUT, workspace } from './workspace.js';

const { bytes } = workspace;

/** A stretch of whole rows. Outside NDJSON they are all of one type. */
export interface Segment {
  /** The index of their type in the layout. */
  readonly record: number | undefined;
  readonly start: number;
  end: number;
}

/** The rows of one output, as they are written to the workspace. */
export class Segments {
  /** Where the next row goes. A row that is not added is written over. */
  end: number = OUTPUT;
  private readonly runs: Segment[] = [];
  private run: Segment | undefined = undefined;
  private readonly only: string | undefined;
  private readonly mixed: boolean;

  constructor(
    { only, format }: Style,
    private readonly formats: readonly RowFormat[],
  ) {
    this.only = only;
    this.mixed = format === 'ndjson';
  }

  takes({ definition, index }: RecordPlan): boolean {
    return (
      (this.only === undefined || this.only === definition.type) && this.formats[index]!.written
    );
  }

  add(plan: RecordPlan, end: number): void {
    if (!this.takes(plan)) return;
    const record = this.mixed ? undefined : plan.index;
    if (this.run !== undefined && this.run.record === record) this.run.end = end;
    else this.runs.push((this.run = { record, start: this.end, end }));
    this.end = end;
  }

  /** Copies the rows out, gathered into one segment for each type. */
  copyTo(output: Uint8Array, at: number): Segment[] {
    const target = Buffer.from(output.buffer);
    return [...new Set(this.runs.map(({ record }) => record))].map((record) => {
      const start = at;
      for (const run of this.runs) {
        if (run.record === record) at = copyShared(bytes.subarray(run.start, run.end), target, at);
      }
      return { record, start, end: at };
    });
  }
}
