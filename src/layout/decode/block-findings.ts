import { FINDINGS_KEPT, type Finding } from '../findings.js';
import { Fault, describeFault } from './fields/faults.js';
import type { Plan } from './plan.js';
import type { RecordCursor } from './record-cursor.js';

type Severity = Finding['severity'];

/** The findings of one block. Those past the limit are only counted, so no message is built. */
export class BlockFindings {
  readonly kept: Finding[] = [];
  readonly unkept = { error: 0, warning: 0 };
  readonly badLines: number[] = [];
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

  /** Adds the faults in a record's fields, and what the format's rules found in it. */
  addRecord(cursor: RecordCursor, ruleFindings: readonly Finding[]): void {
    const { line, refusal, faults } = cursor;
    const record = cursor.record?.definition.type;
    if (refusal !== undefined) {
      if (this.takeRoom('error')) {
        this.kept.push({
          severity: 'error',
          message: refusal,
          line,
          ...(record && { record }),
        });
      }
      return;
    }

    for (let i = 0; i < cursor.faultCount; i++) {
      const { definition, index } = cursor.record!.fields[faults[2 * i]!]!;
      const fault = faults[2 * i + 1]!;
      const severity = cursor.isError(index, fault) ? 'error' : 'warning';
      // Warnings in an unreadable record would bury its error.
      if (severity === 'warning' && cursor.failed) continue;
      if (fault === Fault.blank && cursor.cannotRead(index)) continue;

      const field = definition.name;
      const isAboutField = (by: Finding): boolean => by.line === line && by.field === field;
      if (fault === Fault.blank || fault === Fault.unknownCode) {
        // A rule says the same, with the specification's edit number.
        if (ruleFindings.some(isAboutField)) continue;
      } else if (ruleFindings.length > 0) {
        // The rules did not see the value that was meant, so their warnings would mislead.
        ruleFindings = ruleFindings.filter((by) => by.severity === 'error' || !isAboutField(by));
      }
      if (!this.takeRoom(severity)) continue;
      const message = describeFault(fault, definition);
      this.kept.push(withColumns(this.plan, { severity, message, line, record, field }));
    }

    for (const finding of ruleFindings) {
      if (this.takeRoom(finding.severity)) this.kept.push(withColumns(this.plan, finding));
      if (finding.severity === 'warning') continue;
      if (finding.line === line) cursor.failed = true;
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
export function withColumns({ layout, cells }: Plan, finding: Finding): Finding {
  const field = layout.records
    .find(({ type }) => type === finding.record)
    ?.fields.find(({ name }) => name === finding.field);
  if (cells || !field) return finding;
  const { at, length } = field;
  const last = length === Infinity ? '' : at + length - 1;
  return { ...finding, columns: length === 1 ? `${at}` : `${at}-${last}` };
}
