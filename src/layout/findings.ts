/** Something wrong with a payload. It never holds a value from a detail record. */
export interface Finding {
  /** An error would make the data wrong. A warning never rejects a received batch. */
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Counted from the payload's first line, as `_line` is. */
  readonly line?: number;
  readonly record?: string;
  readonly field?: string;
  /** The field's columns, such as `30-33`. */
  readonly columns?: string;
  /** The specification's number for the edit that failed. */
  readonly code?: string;
  /** A warning that does not stop a send, as every other does. */
  readonly harmless?: true;
}

/** Findings of each severity beyond this many are counted, but not kept. */
export const FINDINGS_KEPT = 1000;

/** The most findings kept for all the batches of a file. Those past it are still counted. */
export const FILE_FINDINGS_KEPT = 10 * FINDINGS_KEPT;

/** Collects findings in bounded memory. */
export class Findings {
  readonly kept: Finding[] = [];
  private readonly counts = { error: 0, warning: 0 };

  get errors(): number {
    return this.counts.error;
  }

  get warnings(): number {
    return this.counts.warning;
  }

  add(finding: Finding): void {
    if (++this.counts[finding.severity] <= FINDINGS_KEPT) this.kept.push(finding);
  }

  /** Counts findings that their source had no room to keep. */
  addUnkept(severity: Finding['severity'], count: number): void {
    this.counts[severity] += count;
  }
}

/** `line 7, cohort_year (30-33): not a number` */
export function describeFinding({ line, field, columns, code, message }: Finding): string {
  const place = [
    line !== undefined && `line ${line}`,
    field !== undefined && (columns === undefined ? field : `${field} (${columns})`),
  ].filter(Boolean);
  const text = code === undefined ? message : `${message} (edit ${code})`;
  return place.length > 0 ? `${place.join(', ')}: ${text}` : text;
}
