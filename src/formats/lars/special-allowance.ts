import type { RecordView } from '../common/record-view.js';
import { RATE_EDITS } from './allowance-rates.js';
import {
  ADJUSTMENTS,
  checkRate,
  consolidationFault,
  CONVERTED,
  expectZero,
  isOneOf,
  periodOf,
  rateOf,
} from './terms.js';

const CATEGORY = 'special_allowance_category';
const RATE = 'interest_rate';

type Lists = Readonly<Record<string, readonly string[]>>;

/** The categories that start in each period, for any line (edit 030) and for adjustments (045). */
const CATEGORIES_FROM = Object.entries({
  '1995/3': ['SH', 'XH'],
  '1998/3': ['SJ', 'XJ'],
  '1998/4': ['SK', 'XK', 'SL', 'XL'],
  '2000/1': ['CA', 'CB', 'CC', 'CD'],
});
const ADJUSTED_FROM = Object.entries({
  '1993/1': ['SE', 'XE'],
  '1998/4': ['SJ', 'XJ'],
  '1999/1': ['SK', 'XK', 'SL', 'XL'],
});

/** The categories that a loan type never has (edit 049), and has only in adjustments (042). */
const NEVER: Lists = {
  SF: ['CD'],
  SU: ['SA', 'SB', 'SC', 'XA', 'XB', 'XC', 'CD'],
  PL: ['SH', 'XH', 'SJ', 'XJ'],
  SL: ['SH', 'XH', 'SJ', 'XJ', 'SG', 'XG', 'CD'],
  CL: ['SH', 'XH', 'SJ', 'XJ', 'SA', 'XA', 'SG', 'XG', 'CD'],
};
const NEVER_CURRENT: Lists = {
  SF: ['SL', 'XL', 'CC'],
  SU: ['SL', 'XL', 'CC'],
  PL: ['SL', 'XL', 'CA', 'CB', 'CC'],
  SL: ['SL', 'XL', 'CA', 'CB', 'CC'],
  CL: ['SK', 'XK', 'CA', 'CB'],
};

/** A line of Part III. It has a period of its own, which for an adjustment is an earlier one. */
export function checkSpecialAllowance(line: RecordView, invoicePeriod: string): void {
  if (periodOf(line) > invoicePeriod)
    line.warning('year', "the line's period is after the invoice's");
  const isAdjustment = line.is('billing_code', ...ADJUSTMENTS);
  if (isAdjustment) {
    expectZero(line, 'ending_principal_balance', 'in an adjustment', '037');
    expectZero(line, 'average_daily_principal_balance', 'in an adjustment', '038');
    if (!line.isSet('adjustments')) line.warning('adjustments', 'must be entered in an adjustment');
  } else if (line.number('year') <= 1997) {
    line.warning('year', 'must be after 1997 for billing code BC', '028');
  }
  checkCategory(line, isAdjustment);
  if (checkRate(line, RATE, '032')) {
    checkRateFitsLoan(line);
    checkRateFitsPeriod(line, isAdjustment);
  }
}

function checkCategory(line: RecordView, isAdjustment: boolean): void {
  const category = line.text(CATEGORY);
  const checkStart = (starts: typeof CATEGORIES_FROM, edit: string): void => {
    for (const [start, categories] of starts) {
      if (categories.includes(category) && periodOf(line) < start) {
        line.warning(CATEGORY, `is not valid before ${start}`, edit);
      }
    }
  };
  const checkLoanType = (excluded: Lists, edit: string): void => {
    if (excluded[line.text('loan_type')]?.includes(category)) {
      line.warning(CATEGORY, 'is not valid for this loan type', edit);
    }
  };

  checkStart(CATEGORIES_FROM, '030');
  checkLoanType(NEVER, '049');
  if (isAdjustment) checkStart(ADJUSTED_FROM, '045');
  else checkLoanType(NEVER_CURRENT, '042');
}

function checkRateFitsLoan(line: RecordView): void {
  const rate = rateOf(line, RATE);
  const loanType = line.text('loan_type');
  const category = line.text(CATEGORY);
  const billingCode = line.text('billing_code');
  const isIn = (value: string, list?: readonly string[]): boolean => !list || list.includes(value);
  const failed = RATE_EDITS.find(
    ({ loanTypes, categories, billingCodes, allows }) =>
      isIn(loanType, loanTypes) &&
      isIn(category, categories) &&
      isIn(billingCode, billingCodes) &&
      !allows(rate),
  );
  if (failed) line.warning(RATE, 'is not valid for this loan type and category', failed.edit);
  else if (rate === 'FVARX' && !line.is(CATEGORY, 'SD', 'XB')) {
    line.warning(RATE, 'FVARX is only for categories SD and XB', '135');
  }
}

function checkRateFitsPeriod(line: RecordView, isAdjustment: boolean): void {
  const rate = rateOf(line, RATE);
  const period = periodOf(line);
  const convertedFrom = isAdjustment ? '1992/3' : '1993/4';
  if (isOneOf(rate, ...CONVERTED) && period < convertedFrom) {
    line.warning(RATE, `a converted rate is not valid before ${convertedFrom}`, '122');
  }
  if (rate === 'FVARX' && period < '1996/3') {
    line.warning(RATE, 'FVARX is not valid before 1996/3', '136');
  }
  const fault = line.is('loan_type', 'CL') && consolidationFault(rate, period);
  if (fault) line.warning(RATE, ...fault);
}
