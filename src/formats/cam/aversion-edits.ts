import { type CamRecord, addYears, isPlausibleNumber } from './cam-record.js';
import {
  checkAddress,
  checkDatedPhones,
  checkLeadingSpace,
  checkName,
  checkPhone,
  checkPhoneNumber,
} from './contact-edits.js';

/** Type 40. */
export function checkBorrower(record: CamRecord): void {
  checkAddress(record, '', { also: ['address_validity_indicator', 'address_effective_date'] });
  checkDatedPhones(record);
  checkName(record, 'aka_');
  record.notAfterAsOf(
    'address_effective_date',
    'notification_date',
    'out_of_school_certification_date',
  );
}

/** Type 41. */
export function checkEmployer(record: CamRecord): void {
  checkLeadingSpace(record, 'employer_name');
  checkAddress(record, 'employer_');
  checkPhoneNumber(record, 'employer_phone_number');
}

/** Type 42. */
export function checkReference(record: CamRecord): void {
  checkName(record, 'reference_');
  checkAddress(record, 'reference_', { also: ['reference_address_validity_indicator'] });
  checkPhone(record, 'reference_home_');
  checkPhone(record, 'reference_other_');
}

/** Type 43: an endorser, a comaker or a PLUS student. */
export function checkRelatedPerson(record: CamRecord): void {
  checkLoanIdentifiers(record);
  checkName(record, 'ecs_');
  checkAddress(record, 'ecs_', { always: ['ecs_address_validity_indicator'] });
  checkPhone(record, 'ecs_home_');
  if (record.is('ecs_code', 'S') && record.is('loan_type', 'CL', 'SF', 'SL', 'SU')) {
    record.fail('ecs_code', '451', 'this loan type has no separate student');
  }
  if (record.is('ecs_code', 'E', 'C') && !record.has('ec_numeric_identifier')) {
    record.fail('ec_numeric_identifier', '500', 'must be filled for an endorser or comaker');
  }
  const ssn = record.text('ec_ssn');
  if (ssn && record.is('ssn', ssn)) record.fail('ec_ssn', '478', "is the borrower's SSN");
  if (ssn && record.is('student_ssn', ssn)) record.fail('ec_ssn', '479', "is the student's SSN");
}

/** Type 44. */
export function checkLoan(record: CamRecord): void {
  checkLoanIdentifiers(record);
  checkHolder(record);
  checkReason(record);
  if (!record.is('daar_type', 'CA')) checkDelinquency(record);
  if (record.is('submittal_indicator', 'O')) checkOriginals(record);
  if (record.is('submittal_indicator', 'D') && !record.has('guarantor_receipt_date')) {
    record.fail('submittal_indicator', '464', 'a resubmittal needs guarantor_receipt_date');
  }
  record.notAfterAsOf(
    'daar_date',
    'date_loan_sold',
    'servicer_responsibility_date',
    'payment_due_date',
  );
}

function checkLoanIdentifiers(record: CamRecord): void {
  const program = 'alternative_loan_program_type_code';
  if (!record.is('loan_type', 'AL')) {
    if (record.has(program)) record.fail(program, '173', 'is only for an alternative loan');
  } else if (record.text(program).length !== 3) {
    record.fail(program, '014', 'an alternative loan needs a code of 3 characters');
  }
  if (record.is('loan_type', 'PL', 'AL')) {
    if (!isPlausibleNumber(record.text('student_ssn'))) {
      record.fail('student_ssn', '014', 'a PLUS or alternative loan needs a real SSN');
    }
  } else if (!record.is('loan_type', 'GB') && record.has('student_ssn')) {
    record.fail('student_ssn', '174', 'is only for a PLUS or alternative loan');
  }
  if (record.number('loan_link') === 0) record.fail('loan_link', '467', 'must be from 1 to 999');
}

function checkHolder(record: CamRecord): void {
  const servicer = 'servicer_code';
  const since = 'servicer_responsibility_date';
  if (record.has(since) && !record.has(servicer)) {
    record.fail(servicer, '287', `must be filled when ${since} is`);
  }
  if (record.has(servicer) && !record.has(since)) {
    record.fail(servicer, '292', `must be empty when ${since} is`);
    record.fail(since, '287', `must be filled when ${servicer} is`);
  }
  const guaranteed = record.text('guaranty_date');
  if (record.has('date_loan_sold') && record.text('date_loan_sold') < guaranteed) {
    record.fail('date_loan_sold', '204', 'is before the guaranty date');
  }
  if (guaranteed && record.has(since) && record.text(since) <= addYears(guaranteed, -1)) {
    record.fail(since, '293', 'is a year or more before the guaranty date');
  }
}

const REASONS = [
  { type: 'CA', code: '453', reasons: ['AC', 'BK', 'DA', 'FB', 'OT', 'PC', 'PR'] },
  { type: 'UP', code: '454', reasons: ['DA', 'DR', 'FB', 'NS', 'PR'] },
];

function checkReason(record: CamRecord): void {
  const field = 'cancellation_update_reason_code';
  const edit = REASONS.find(({ type }) => record.is('daar_type', type));
  if (!edit) return;
  if (!record.has(field)) {
    record.fail('daar_type', '452', `a cancellation or update needs ${field}`);
  } else if (!record.is(field, ...edit.reasons)) {
    record.fail(field, edit.code, `must be one of ${edit.reasons.join(', ')}`);
  }
}

const ABOVE_ZERO = [
  ['payment_amount', '460'],
  ['amount_delinquent', '461'],
  ['number_of_days_delinquent', '462'],
] as const;

function checkDelinquency(record: CamRecord): void {
  const principal = 'current_principal_balance_amount';
  if (record.units(principal, 2) + record.units('accrued_interest_balance_amount', 2) === 0n) {
    record.fail(principal, '457', 'principal and interest cannot both be zero');
  }
  if (record.is('daar_type', 'DF', 'DQ', 'UP') && !record.has('payment_due_date')) {
    record.fail('payment_due_date', '459', 'must be filled, except in a cancellation');
  }
  for (const [field, code] of ABOVE_ZERO) {
    if (record.units(field, 2) === 0n) {
      record.fail(field, code, 'must be above zero, except in a cancellation');
    }
  }
}

function checkOriginals(record: CamRecord): void {
  // A blank amount or count is written as zeros, so the two must compare as equal.
  const valueOf = (field: string): string => (record.isSet(field) ? record.text(field) : '');
  const compare = (code: string, field: string, original = `${field}_from_original_daar`): void => {
    if (valueOf(original) !== valueOf(field)) {
      record.fail(original, code, `must equal ${field} in an original submittal`);
    }
  };
  if (!record.is('daar_type', 'UP', 'CA')) compare('468', 'daar_date');
  compare('469', 'current_principal_balance_amount');
  compare(
    '470',
    'accrued_interest_balance_amount',
    'accrued_interest_balance_amount_for_original_daar',
  );
  compare('471', 'payment_due_date');
  compare('472', 'number_of_days_delinquent');
}
