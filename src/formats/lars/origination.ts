import type { RecordView } from '../common/record-view.js';
import {
  checkRate,
  consolidationFault,
  CONVERTED,
  isOneOf,
  isOutside,
  rateOf,
  STAFFORD,
} from './terms.js';

const RATE = 'loan_interest_rate';
const FEE_PERCENTS = [0.005, 0.03, 0.05, 0.055, 0.065];
const LENDER_FEE = { percents: [0.005], edit: '118' };
const ORIGINATION_FEES: Readonly<Record<string, typeof LENDER_FEE>> = {
  SU: { percents: [0.03, 0.065], edit: '110' },
  PL: { percents: [0.03, 0.05], edit: '111' },
  SL: { percents: [0.03, 0.05], edit: '111' },
  SF: { percents: [0.03, 0.05], edit: '112' },
};

/** A line of Part I, in the invoice for `period`. */
export function checkOrigination(line: RecordView, period: string): void {
  checkFee(line);
  if (line.is('loan_type', 'CL') && rateOf(line, RATE) === 0) {
    line.warning(RATE, 'must be above zero for loan type CL', '012A');
  } else if (checkRate(line, RATE, '012')) checkRateFits(line, period);
}

function checkFee(line: RecordView): void {
  const isLenderFee = line.text('fee_code').startsWith('L');
  if (!isLenderFee && line.is('loan_type', 'CL')) {
    line.warning('fee_code', 'loan type CL has no origination fee', '123');
  }

  const percent = line.number('fee_percent');
  // The percent for FN depends on the lender's profile, which is not in the file.
  const origination = line.is('fee_code', 'FN')
    ? undefined
    : ORIGINATION_FEES[line.text('loan_type')];
  const fee = isLenderFee ? LENDER_FEE : origination;
  if (!FEE_PERCENTS.includes(percent)) {
    line.warning('fee_percent', `must be one of ${FEE_PERCENTS.join(', ')}`, '009');
  } else if (fee && !fee.percents.includes(percent)) {
    const message = `must be ${fee.percents.join(' or ')} for this loan type and fee code`;
    line.warning('fee_percent', message, fee.edit);
  }
}

function checkRateFits(line: RecordView, period: string): void {
  const rate = rateOf(line, RATE);
  if (isOneOf(rate, ...CONVERTED) && !line.is('loan_type', ...STAFFORD)) {
    line.warning(RATE, 'a converted rate is only for loan types SF and SU', '120');
  }
  if (line.is('fee_code', 'FN', 'FI', 'FD') && period >= '2000/1' && isOutside(rate, 3, 8.25)) {
    line.warning(RATE, 'must be 3% to 8.25% for fee codes FN, FI and FD from 2000/1', '120A');
  }
  if (rate === 'FVARX' && !line.is('fee_code', 'FI', 'FD', 'LI', 'LD')) {
    line.warning(RATE, 'FVARX is only for fee codes FI, FD, LI and LD', '016A');
  }
  if (line.is('loan_type', 'CL') && line.is('fee_code', 'LN')) {
    const fault = consolidationFault(rate, period);
    if (fault) line.warning(RATE, ...fault);
  }
}
