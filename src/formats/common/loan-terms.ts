import type { RecordView } from './record-view.js';

/** LaRS, which bills for the same loans, allows no higher rate than 25%. */
const HIGHEST_RATE = 0.25;

/** Warns of a fraction that was given as a percentage, or was divided by 100 twice. */
export function checkInterestRate(loan: RecordView, field: string): void {
  const rate = loan.number(field);
  if (rate > HIGHEST_RATE || (rate > 0 && rate < HIGHEST_RATE / 100)) {
    loan.warning(field, 'is not between 0.25% and 25%: give a fraction, such as 0.068 for 6.8%');
  }
}

export function checkDateOrder(loan: RecordView, earlier: string, later: string): void {
  if (loan.has(later) && loan.text(later) < loan.text(earlier)) {
    loan.warning(later, `is before ${earlier}`);
  }
}
