import { checkDateOrder, checkInterestRate } from '../common/loan-terms.js';
import type { RecordView } from '../common/record-view.js';
import type { Loan } from './loan.js';
import { UNUSED_FIELDS } from './unused-fields.js';

const [STAFFORD, PARENT_PLUS, GRAD_PLUS] = ['G', 'P', 'D'];
const [STUDENT, ENDORSER] = ['D', 'S'];
const SUBSIDIZED = '4';
const GRADUATED_PLANS = ['G', 'A1', 'K1'];

const DEFERMENT_MONTHS = [
  'months_forbearance',
  'months_student_deferment',
  'months_fellowship_deferment',
  'months_public_health_deferment',
  'months_armed_forces_deferment',
  'months_peace_corps_deferment',
  'months_vista_deferment',
  'months_internship_deferment',
  'months_tax_exempt_deferment',
  'months_unemployment_deferment',
  'months_disability_deferment',
  'months_rehabilitation_deferment',
  'months_economic_hardship_deferment',
  'months_motherhood_deferment',
  'months_noaa_deferment',
  'months_parental_leave_deferment',
  'months_teacher_deferment',
];

const EDITS: Readonly<Record<string, (record: RecordView) => void>> = {
  '01'(borrower) {
    needs(borrower, 'driver_license_number', 'driver_license_state');
    needs(borrower, 'driver_license_state', 'driver_license_number');
  },
  '02'(deferment) {
    needs(deferment, 'deferment_begin_date', 'deferment_end_date', 'deferment_type');
    const hasMonths = DEFERMENT_MONTHS.some((field) => deferment.isSet(field));
    if (deferment.has('deferment_begin_date') && !hasMonths) {
      deferment.warning('deferment_begin_date', 'needs months of deferment or forbearance');
    }
  },
  '03'(payment) {
    // Only a loan in repayment has an unpaid installment.
    needs(payment, 'date_of_earliest_unpaid_installment', 'monthly_fixed_payment_amount');
  },
  '05'(supplement) {
    needs(supplement, 'alternate_phone_number', 'alternate_phone_code');
  },
  '06'(address) {
    checkState(address, 'borrower_state', 'foreign_address_code');
  },
  '07'(disbursement) {
    needs(disbursement, 'borrower_e_signature_indicator_code', 'esign_source');
    expectSet(disbursement, ['disbursement_amount'], 'above zero');
  },
  '08'(claim) {
    needs(claim, 'refund_cancellation_date', 'refund_cancelled_amount');
    needs(claim, 'refund_cancelled_amount', 'refund_cancellation_date');
    expectSet(claim, ['interest_rate'], 'above zero');
    checkInterestRate(claim, 'interest_rate');
    checkDateOrder(claim, 'loan_period_start_date', 'loan_period_end_date');
  },
  '10'(reference) {
    if (reference.is('reference_type', STUDENT, ENDORSER)) {
      expectSet(reference, ['reference_ssn', 'reference_birth_date'], 'for a student or endorser');
    }
  },
  '11'(address) {
    checkState(address, 'reference_state_code', 'reference_foreign_address_code');
  },
};

/** The conditions that one record can decide. */
export function checkRecordEdits(record: RecordView): void {
  for (const field of UNUSED_FIELDS[record.type] ?? []) {
    if (record.isSet(field)) record.warning(field, "is for ED's servicer, and must be left empty");
  }
  EDITS[record.type]?.(record);
}

/** The conditions that span a loan's records. */
export function checkLoanEdits(loan: Loan): void {
  const { borrower } = loan;
  const supplement = loan.one('05');
  if (!supplement) return;
  const isOfType = (...types: string[]): boolean => supplement.is('loan_type_code', ...types);

  const grace = borrower.number('number_months_grace');
  if (isOfType(STAFFORD) && grace !== 6) {
    borrower.warning('number_months_grace', 'must be 6 for a Stafford loan');
  }
  if (isOfType(PARENT_PLUS, GRAD_PLUS)) {
    if (grace !== 0) borrower.warning('number_months_grace', 'must be 0 for a PLUS loan');
    expectSet(borrower, ['student_ssn'], 'for a PLUS loan');
  }
  if (isOfType(GRAD_PLUS) && !borrower.is('student_ssn', '', borrower.text('borrower_ssn'))) {
    borrower.warning('student_ssn', "must be the borrower's for a Grad PLUS loan");
  }

  checkBenefit(loan.all('07'), isOfType(PARENT_PLUS, GRAD_PLUS));

  const student = loan.all('10').find((reference) => reference.is('reference_type', STUDENT));
  if (isOfType(PARENT_PLUS) && !student) {
    borrower.warning(undefined, 'a parent PLUS loan needs a record 10 for the student');
  }
  if (isOfType(STAFFORD)) {
    student?.warning('reference_type', 'a dependent student is only for a PLUS loan');
  }

  if (loan.one('03')?.is('repayment_plan_code', ...GRADUATED_PLANS)) {
    expectSet(supplement, ['gradation_factor', 'next_gradation_date'], 'for a graduated plan');
  }
}

function checkBenefit(disbursements: readonly RecordView[], isPlus: boolean): void {
  const field = 'benefit_code';
  for (const disbursement of disbursements) {
    if (isPlus && disbursement.is(field, SUBSIDIZED)) {
      disbursement.warning(field, 'a PLUS loan is not subsidized');
    } else if (!disbursements[0]?.is(field, disbursement.text(field))) {
      disbursement.warning(field, 'subsidized and unsubsidized amounts must be separate loans');
    }
  }
}

function needs(record: RecordView, given: string, ...fields: string[]): void {
  if (record.isSet(given)) expectSet(record, fields, `with ${given}`);
}

function expectSet(record: RecordView, fields: readonly string[], when: string): void {
  for (const field of fields) {
    if (!record.isSet(field)) record.warning(field, `is required ${when}`);
  }
}

function checkState(address: RecordView, state: string, foreign: string): void {
  if (!address.is(foreign, 'F')) expectSet(address, [state], 'in a domestic address');
  else if (address.has(state)) address.warning(state, 'must be blank in a foreign address');
}
