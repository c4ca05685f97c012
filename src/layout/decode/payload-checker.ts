import type { DecodeOptions, Report } from '../decoding.js';
import { FINDINGS_KEPT, type Finding, Findings } from '../findings.js';
import type { FieldRef, Layout, RecordType, Total } from '../layout.js';
import { type MaxSkipped, parseMaxSkipped, whyTooManySkipped } from '../skipping.js';
import { type Computed, Tally, fieldOf, keyOf, sameNumber, summedFields } from '../totals.js';
import type { BlockResult, Wanted } from './block-decoder.js';
import { withColumns } from './block-findings.js';
import type { SectionStart } from './block-totals.js';
import { LineLengths } from './line-lengths.js';
import type { Plan } from './plan.js';

/** Puts a payload's blocks together in order, and checks what no one block can show. */
export class PayloadChecker {
  /** Nothing of the payload may be delivered. */
  rejected = false;
  readonly lengths: LineLengths;
  private readonly maxSkipped: MaxSkipped | undefined;
  private readonly findings = new Findings();
  private readonly tally: Tally;
  private readonly good = new Map<string, number>();
  private skipped = 0;
  private unknown = 0;
  private ignored = 0;
  /** The summed fields of which some value could not be read. */
  private readonly incomplete = new Set<string>();
  /** The headers and trailers seen, by type. */
  private readonly headersAndTrailers = new Map<string, SectionStart>();
  private stage: RecordType['role'] = 'header';

  constructor(
    private readonly layout: Layout,
    private readonly plan: Plan,
    private readonly options: DecodeOptions,
  ) {
    const { maxSkipped } = options;
    this.maxSkipped = maxSkipped === undefined ? undefined : parseMaxSkipped(maxSkipped);
    this.lengths = new LineLengths(plan);
    this.tally = new Tally(layout);
  }

  get wanted(): Wanted {
    const { errors, warnings } = this.findings;
    return {
      rows: !this.rejected,
      error: errors < FINDINGS_KEPT,
      warning: warnings < FINDINGS_KEPT,
      padding: this.lengths.found.padding,
    };
  }

  /** An error reported here rejects the payload. */
  readonly report = (finding: Finding): void => {
    this.findings.add(withColumns(this.plan, finding));
    this.rejected ||= finding.severity === 'error';
  };

  /** Takes note of a record that a syntax could not split. */
  readonly reportRecord = (finding: Finding): void => {
    const record = this.layout.records.find(({ type }) => type === finding.record);
    this.findings.add(finding);
    if (finding.severity === 'warning') return;
    this.rejected ||=
      this.options.onError !== 'skip' || (record !== undefined && record.role !== 'detail');
    this.skipped++;
    if (finding.line !== undefined) this.options.onSkipped?.(finding.line);
    if (!record) this.unknown++;
    else {
      this.tally.addRecords(record.type);
      for (const field of summedFields(this.layout, record.type)) {
        this.incomplete.add(keyOf({ record: record.type, field }));
      }
    }
  };

  /** Returns whether the block's rows may be written. They end before any error that rejects. */
  add({ totals, lengths, badLines, findings, unkept, rejected }: BlockResult): boolean {
    if (lengths) this.lengths.add(lengths);
    for (const line of badLines) this.options.onSkipped?.(line);
    for (const start of totals.sectionStarts) this.checkOrder(start);
    for (const finding of findings) this.findings.add(finding);
    this.findings.addUnkept('error', unkept.error + totals.repeats);
    this.findings.addUnkept('warning', unkept.warning);

    this.layout.records.forEach(({ type }, index) => {
      const [good, bad] = [totals.good[index]!, totals.bad[index]!];
      if (good > 0) this.good.set(type, (this.good.get(type) ?? 0) + good);
      this.tally.addRecords(type, good + bad);
      this.skipped += bad;
    });
    this.ignored += totals.ignored;
    this.unknown += totals.unknown;
    this.skipped += totals.unknown;
    for (const { term, units, complete } of totals.sums) {
      this.tally.addUnits(term, units);
      if (!complete) this.incomplete.add(keyOf(term));
    }

    const writable = !this.rejected;
    this.rejected ||= rejected;
    return writable;
  }

  /** The checks that need the whole payload. */
  checkWhole(): void {
    const { records, totals } = this.layout;
    const seen = this.skipped + this.records;
    const missing = records.filter(
      ({ type, role, optional, ignore }) =>
        role !== 'detail' && !optional && !ignore && !this.headersAndTrailers.has(type),
    );
    this.checkTrailerCount(seen);
    if (seen === 0 && records.length > 0) {
      // Nothing but titles is more likely some other text.
      const severity = missing.length > 0 || this.ignored > 1 ? 'error' : 'warning';
      if (!this.rejected) this.report({ severity, message: 'the payload has no records' });
      return;
    }
    for (const { type, role } of missing) {
      const cause = seen === 1 ? 'truncated, or has no line ends' : 'truncated';
      const message = `the ${role} record ${type} is missing: the payload may be ${cause}`;
      this.report({ severity: 'error', record: type, message });
    }
    for (const total of totals) this.checkTotal(total);
    for (const finding of this.lengths.findings()) this.report(finding);
    const message =
      this.records === 0 && seen > 0
        ? 'not one record could be read'
        : whyTooManySkipped(this.skipped, this.details, this.maxSkipped);
    if (message && !this.rejected) this.report({ severity: 'error', message });
  }

  /** No specification says whether the count takes in a payload's own header and trailer. */
  private checkTrailerCount(seen: number): void {
    const { trailerCount } = this.options;
    const count = typeof trailerCount === 'function' ? trailerCount() : trailerCount;
    if (count === undefined || this.plan.cells) return;
    if ([seen, this.details + this.skipped].includes(count)) return;
    const message = `the envelope's trailer counts ${count} records, but the payload has ${seen}`;
    this.report({ severity: 'warning', message });
  }

  result(): Report {
    const { errors, warnings, kept } = this.findings;
    const place = ({ line }: Finding): number => line ?? Number.MAX_SAFE_INTEGER;
    return {
      ok: !this.rejected,
      records: this.records,
      recordsByType: Object.fromEntries(this.good),
      skipped: this.skipped,
      errors,
      warnings,
      findings: kept.toSorted((a, b) => place(a) - place(b)),
      fileId: (this.layout.fileId && this.valueOf(this.layout.fileId)) ?? undefined,
      uniqueId: this.uniqueId,
    };
  }

  private get uniqueId(): string | undefined {
    const values = this.layout.uniqueId.map((field) => this.valueOf(field));
    return values.length > 0 && values.every(Boolean) ? values.join(' ') : undefined;
  }

  private get records(): number {
    return [...this.good.values()].reduce((sum, count) => sum + count, 0);
  }

  private get details(): number {
    const types = this.layout.records.filter(({ role }) => role === 'detail');
    return types.reduce((sum, { type }) => sum + (this.good.get(type) ?? 0), 0);
  }

  private checkOrder(start: SectionStart): void {
    const { type, role } = this.layout.records[start.record]!;
    const refuse = (message: string): void =>
      this.report({ severity: 'error', message, line: start.line, record: type });
    const earlier = this.headersAndTrailers.get(type);
    if (earlier) refuse(`a second ${role} record ${type}: the first is on line ${earlier.line}`);
    else if (role === 'header' && this.stage !== 'header') {
      refuse(`the header record ${type} comes after a ${this.stage} record`);
    } else if (role === 'detail' && this.stage === 'trailer')
      refuse('a record follows the trailer');

    if (role !== 'detail' && !earlier) this.headersAndTrailers.set(type, start);
    if (role !== 'header') this.stage = role;
  }

  /** Undefined where the record is missing or the field cannot be read. Both are reported. */
  private valueOf({ record, field }: FieldRef): string | null | undefined {
    return this.headersAndTrailers.get(record)?.values?.get(field);
  }

  private checkTotal(total: Total): void {
    const stated = this.valueOf(total.field);
    if (stated === undefined) return;
    const line = this.headersAndTrailers.get(total.field.record)?.line;
    const report = (message: string, severity = total.severity): void =>
      this.report({ severity, message, line, ...total.field });

    if (total.kind === 'equals') {
      const other = this.valueOf(total.of);
      if (other === undefined || other === stated) return;
      const numeric = [total.field, total.of].every((reference) =>
        ['integer', 'decimal', 'number', 'digits'].includes(fieldOf(this.layout, reference).type),
      );
      if (numeric && stated !== null && other !== null && sameNumber(stated, other)) return;
      return report(`differs from ${total.of.field} in the ${total.of.record} record`);
    }

    const expected = this.tally.expected(total);
    if (expected.some((value) => sameNumber(value, stated ?? '0'))) return;
    if (this.isUncertain(total, Number(stated), expected)) {
      return report('cannot be checked, as some records could not be read', 'warning');
    }
    const found =
      total.kind === 'count'
        ? `the payload has ${expected[0]} records of type ${total.of.join(', ')}`
        : `${total.of.map(({ field }) => field).join(' + ')} adds up to ${expected[0]}`;
    report(`is ${stated ?? 'blank'}, but ${found}`);
  }

  /** Whether what could not be read might make up the difference. */
  private isUncertain(total: Computed, stated: number, expected: readonly string[]): boolean {
    if (total.kind === 'count') {
      return expected.map(Number).some((count) => stated > count && stated <= count + this.unknown);
    }
    return this.unknown > 0 || total.of.some((term) => this.incomplete.has(keyOf(term)));
  }
}
