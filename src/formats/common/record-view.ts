import { toUnits } from '../../layout/decimal.js';
import type { Finding } from '../../layout/findings.js';
import type { RuleContext } from '../../layout/format.js';
import type { RuleRecord } from '../../layout/rule-record.js';

/** One record as a rule sees it: typed values, and findings that carry its place. */
export class RecordView {
  readonly type: string;

  constructor(
    private readonly record: RuleRecord,
    private readonly report: RuleContext['report'],
  ) {
    this.type = record.type;
  }

  /** The value as NDJSON spells it, or `''` for null. Dates compare in order as text. */
  text(field: string): string {
    return this.record.text(field);
  }

  /** Whether the field is not null. */
  has(field: string): boolean {
    return this.text(field) !== '';
  }

  /** Whether the field is neither null nor zero, for formats that fill unused fields with zeros. */
  isSet(field: string): boolean {
    return /[^0.]/.test(this.text(field));
  }

  is(field: string, ...values: readonly string[]): boolean {
    return values.includes(this.text(field));
  }

  /** A count or a rate, with null as zero. Money goes through `units`. */
  number(field: string): number {
    return Number(this.text(field));
  }

  /** An exact amount in its smallest unit, with null as zero. `scale` is the field's own. */
  units(field: string, scale: number): bigint {
    return toUnits(this.text(field), scale);
  }

  /** Warns of each of the fields that is null. */
  expectFilled(fields: readonly string[], message: string): void {
    for (const field of fields) if (!this.has(field)) this.warning(field, message);
  }

  /** Warns of each of the fields that is not null. */
  expectEmpty(fields: readonly string[], message: string): void {
    for (const field of fields) if (this.has(field)) this.warning(field, message);
  }

  /** `field` is undefined where the whole record is at fault. `code` is the edit's number. */
  error(field: string | undefined, message: string, code?: string): void {
    this.add('error', field, message, code);
  }

  warning(field: string | undefined, message: string, code?: string): void {
    this.add('warning', field, message, code);
  }

  private add(
    severity: Finding['severity'],
    field: string | undefined,
    message: string,
    code: string | undefined,
  ): void {
    this.report({ severity, message, line: this.record.line, record: this.type, field, code });
  }
}
