import type { RecordView } from '../common/record-view.js';
import { ADJUSTMENTS, checkRate, expectZero, isOutside, rateOf } from './terms.js';

/** A line of Part II. */
export function checkInterest(line: RecordView): void {
  if (line.is('billing_code', ...ADJUSTMENTS)) {
    expectZero(line, 'interest_rate', 'in an adjustment', '208');
    expectZero(line, 'ending_principal_balance', 'in an adjustment', '020');
    expectZero(line, 'average_daily_principal_balance', 'in an adjustment', '024');
    if (!line.isSet('interest_amount')) {
      line.warning('interest_amount', 'must be entered in an adjustment', '022');
    }
    return;
  }
  expectZero(line, 'interest_amount', 'for billing code BC', '022');
  if (!checkRate(line, 'interest_rate', '004')) return;
  if (line.is('loan_type', 'SF') && isOutside(rateOf(line, 'interest_rate'), 0, 10)) {
    line.warning('interest_rate', 'must be at most 10% for loan type SF', '018');
  }
}
