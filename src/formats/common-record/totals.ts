import { fromUnits, toUnits } from '../../layout/decimal.js';
import { FINDINGS_KEPT, type Finding } from '../../layout/findings.js';
import type { Draft } from './draft.js';
import { AWARD_TYPES } from './elements.js';

/** The schema allows a school 120 summaries of each of its two kinds. */
const MOST_KINDS = 1000;
const AMOUNT = /^(-?\d{1,30}(\.\d\d?)?)?$/;

/** What one reporting school has of one award type and year. A sum is undefined once it cannot be known. */
interface Sums {
  awards: number;
  students: number;
  lastStudent: Draft | undefined;
  awarded: bigint | undefined;
  disbursed: bigint | undefined;
}

/** Compares each reporting school's summaries with its awards and disbursements. */
export class Totals {
  /** They count only if the document lists everything, which its end tells. */
  readonly findings: Finding[] = [];
  private summaries: Draft[] = [];
  private readonly sums = new Map<string, Sums>();

  add(draft: Draft): void {
    const { name, shape } = draft.place;
    if (shape.name === 'disbursement') {
      const sums = this.sumsOf(draft, 'award_type');
      sums.disbursed = plus(sums.disbursed, draft.get('disbursement_amount'));
    } else if (shape.name === 'award') {
      const sums = this.sumsOf(draft, 'award_type');
      sums.awarded = plus(sums.awarded, draft.get('financial_award_amount'));
      sums.awards++;
      if (sums.lastStudent !== draft.parent) sums.students++;
      sums.lastStudent = draft.parent;
    } else if (shape.name === 'summary') {
      if (this.summaries.length < MOST_KINDS) this.summaries.push(draft);
    } else if (name === 'ReportingSchool') {
      for (const summary of this.summaries) this.check(summary);
      this.summaries = [];
      this.sums.clear();
    }
  }

  private sumsOf(draft: Draft, typeField: string): Sums {
    const key = `${draft.get(typeField)} ${draft.get('financial_award_year')}`;
    let sums = this.sums.get(key);
    if (!sums) {
      sums = { awards: 0, students: 0, lastStudent: undefined, awarded: 0n, disbursed: 0n };
      if (this.sums.size < MOST_KINDS) this.sums.set(key, sums);
    }
    return sums;
  }

  private check(summary: Draft): void {
    const type = summary.get('financial_award_type');
    // A later year's type of award is an unknown element, and counseling need not give its year.
    if (!AWARD_TYPES.includes(type) || this.sums.has(`${type} `)) return;
    const { awards, students, awarded, disbursed } = this.sumsOf(summary, 'financial_award_type');
    const report = (field: string, stated: string, found: string): void => {
      if (this.findings.length >= FINDINGS_KEPT) return;
      const { line } = summary;
      const message = `is ${stated}, but ${found}`;
      this.findings.push({ severity: 'warning', line, record: 'summary', field, message });
    };

    // The schema does not say whether it counts awards or students.
    const count = summary.get('total_count');
    if (/^\d{1,9}$/.test(count) && ![awards, students].includes(Number(count)))
      report('total_count', count, `the school's awards of that type and year number ${awards}`);

    for (const [field, sum, what] of [
      ['total_reported_award', awarded, 'awards'],
      ['total_reported_disbursement', disbursed, 'disbursements'],
    ] as const) {
      const stated = summary.get(field) === '' ? undefined : plus(0n, summary.get(field));
      if (stated === undefined || sum === undefined || stated === sum) continue;
      report(field, fromUnits(stated, 2), `the ${what} add up to ${fromUnits(sum, 2)}`);
    }
  }
}

/** In cents. The decoder reports an amount that cannot be read. */
function plus(sum: bigint | undefined, amount: string): bigint | undefined {
  if (sum === undefined || !AMOUNT.test(amount)) return undefined;
  return sum + toUnits(amount, 2);
}
