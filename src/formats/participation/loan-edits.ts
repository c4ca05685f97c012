import { checkDateOrder, checkInterestRate } from '../common/loan-terms.js';
import type { RecordView } from '../common/record-view.js';

export const STUDENT = [
  'plus_alternative_ssn',
  'plus_alternative_birth_date',
  'plus_alternative_student_last_name',
  'plus_alternative_student_first_name',
];

/** The code that stands in the claim reason where there is no claim. */
export const NO_CLAIM = 'AA';

/** Each amount, and the field that must then say what it is for. */
const REASONS = [
  ['reduction_amount_school', 'reduction_reason_code_school'],
  ['guaranty_agency_claims', 'reduction_reason_code_ga'],
  ['other_cash', 'other_cash_explanation'],
] as const;

/** The edits of one loan, in either schedule. */
export function checkLoan(loan: RecordView): void {
  checkPerson(loan, 'ssn', 'last_name', 'first_name');
  checkPerson(
    loan,
    'plus_alternative_ssn',
    'plus_alternative_student_last_name',
    'plus_alternative_student_first_name',
  );
  if (loan.is('loan_type', 'PL')) loan.expectFilled(STUDENT, 'required for a parent PLUS loan');
  else loan.expectEmpty(STUDENT, 'only for a parent PLUS loan');

  checkInterestRate(loan, 'actual_interest_rate');
  checkDateOrder(loan, 'loan_period_begin_date', 'loan_period_end_date');
  checkDateOrder(loan, 'first_disbursement_date', 'most_recent_disbursement_date');
  checkDateOrder(loan, 'first_disbursement_date', 'anticipated_final_disbursement_date');
  for (const [amount, reason] of REASONS) {
    if (loan.isSet(amount) && loan.is(reason, '', NO_CLAIM)) {
      loan.warning(reason, `required where ${amount} is not zero`);
    }
  }
}

function checkPerson(loan: RecordView, ssn: string, lastName: string, firstName: string): void {
  if (/^(8|9|000)/.test(loan.text(ssn))) loan.warning(ssn, 'may not begin with 8, 9 or 000');
  for (const name of [lastName, firstName]) {
    if (/^\P{L}|[.,]/u.test(loan.text(name))) {
      loan.warning(name, 'must begin with a letter and hold no period or comma');
    }
  }
  if (loan.is(lastName, 'NLN') && loan.is(firstName, 'NFN')) {
    loan.warning(lastName, 'a person must have a first or a last name');
  }
}
