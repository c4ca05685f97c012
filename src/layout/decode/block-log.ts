import { FINDINGS_KEPT, type Finding } from '../findings.js';
import { describeFault, isError } from './fields/faults.js';
import type { Plan } from './plan.js';
import type { Row } from './row.js';

type Severity = Finding['severity'];

/** The findings of one block. Those that would not be kept are counted, and never put in words. */
export class BlockLog {
  readonly findings: Finding[] = [];
  readonly unkept = { error: 0, warning: 0 };
  rejected = false;
  private readonly room: Record<Severity, number>;

  constructor(
    private readonly plan: Plan,
    wanted: Readonly<Record<Severity, boolean>>,
  ) {
    this.room = {
      error: wanted.error ? FINDINGS_KEPT : 0,
      warning: wanted.warning ? FINDINGS_KEPT : 0,
    };
  }

  /** Logs a record's own faults, and what rules found when they saw it. */
  addRow(row: Row, ruled: readonly Finding[]): void {
    const { line, refusal, faults } = row;
    const record = row.record?.definition.type;
    if (refusal !== undefined) {
      if (this.takeRoom('error')) {
        this.findings.push({
          severity: 'error',
          message: refusal,
          line,
          ...(record && { record }),
        });
      }
      return;
    }

    for (let i = 0; i < row.faultCount; i++) {
      const { definition } = row.record!.fields[faults[2 * i]!]!;
      const fault = faults[2 * i + 1]!;
      const severity = isError(fault) ? 'error' : 'warning';
      const field = definition.name;
      // A rule says it better, with the specification's own number. And where a record is
      // unreadable, most likely shifted or cut, its warnings would only bury the error.
      if (severity === 'warning' && row.failed) continue;
      if (ruled.length > 0 && ruled.some((by) => by.line === line && by.field === field)) continue;
      if (!this.takeRoom(severity)) continue;
      const message = describeFault(fault, definition);
      this.findings.push(withColumns(this.plan, { severity, message, line, record, field }));
    }

    for (const finding of ruled) {
      if (this.takeRoom(finding.severity)) this.findings.push(withColumns(this.plan, finding));
      if (finding.severity === 'warning') continue;
      if (finding.line === line) row.failed = true;
      else this.rejected = true;
    }
  }

  private takeRoom(severity: Severity): boolean {
    if (this.room[severity]-- > 0) return true;
    this.unkept[severity]++;
    return false;
  }
}

/** Adds the columns of the field that a finding names, where records have columns. */
export function withColumns({ shape, cells }: Plan, finding: Finding): Finding {
  const field = shape.records
    .find(({ type }) => type === finding.record)
    ?.fields.find(({ name }) => name === finding.field);
  if (cells || !field) return finding;
  const { at, length } = field;
  const last = length === Infinity ? '' : at + length - 1;
  return { ...finding, columns: length === 1 ? `${at}` : `${at}-${last}` };
}
