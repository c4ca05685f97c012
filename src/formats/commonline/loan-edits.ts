import type { RecordView } from '../common/record-view.js';
import { checkNetAmount } from './net-amount.js';
import type { Release } from './release.js';

const REQUIRED = [
  'borrower_last_name',
  'borrower_first_name',
  'borrower_ssn',
  'permanent_borrower_address_line_1',
  'permanent_borrower_city',
  'permanent_borrower_state',
  'commonline_unique_identifier',
  'school_id',
  'lender_id',
];

/** Checks an @1 record by itself. */
export function checkLoan(loan: RecordView, { kindField, disbursements }: Release): void {
  // An X record is empty: it stands for a loan that the sender could not find.
  if (!loan.is(kindField, 'X')) loan.expectFilled(REQUIRED, 'required');

  const end = loan.text('loan_period_end_date');
  if (end && end <= loan.text('loan_period_begin_date')) {
    loan.warning('loan_period_end_date', 'must be later than the begin date');
  }
  if (loan.is('lender_approved_denied_code', 'D') && !loan.is(kindField, 'D')) {
    loan.warning(kindField, 'must be D where the lender denied the loan');
  }
  checkSignatures(loan, ['borrower', 'plus_alternative_student']);
  for (const disbursement of disbursements) checkNetAmount(loan, disbursement);
}

/** `signers` are the starts of the fields' names. */
export function checkSignatures(record: RecordView, signers: readonly string[]): void {
  for (const signer of signers) {
    const signed = `${signer}_signature_code`;
    if (record.is(`${signer}_electronic_signature_indicator_code`, 'Y') && !record.is(signed, 'Y'))
      record.warning(signed, 'must be Y where the note was signed electronically');
  }
}
