import type { Format } from '../../layout/format.js';
import type { RecordView } from '../common/record-view.js';
import { dollars } from '../common/sample-values.js';
import { periodEnd, sampleHeader, sampleLoan, scheduleRules } from './schedule.js';

const SCHOOL_DATES = new Map([
  ['CA', 'cancel_date'],
  ['RF', 'refund_date'],
]);

export const format: Format = {
  rules: (context) =>
    scheduleRules(context, (view) => (view.type === 'H' ? checkHeader(view) : checkLoan(view))),

  *sample(context) {
    yield sampleHeader(context);
    for (let made = 0; made < context.count; made++) {
      yield sampleLoan(context, made, {
        borrower_principal_collection: dollars(context.random.integer(0, 300_00)),
        borrower_interest_collection: dollars(context.random.integer(0, 50_00)),
      });
    }
  },
};

function checkHeader(header: RecordView): void {
  const lastDay = periodEnd(header);
  if (lastDay !== undefined && !header.is('file_creation_date', lastDay, '')) {
    header.warning('file_creation_date', 'must be the last day of the reporting period');
  }
}

function checkLoan(loan: RecordView): void {
  if (loan.units('disbursement_amount', 2) !== 0n) {
    loan.warning(
      'disbursement_amount',
      'must be zero in a month-end schedule: funding is requested in a weekly one',
    );
  }
  if (loan.number('disbursement_number') !== 0) {
    loan.warning('disbursement_number', 'must be zero in a month-end schedule');
  }
  const schoolDate = SCHOOL_DATES.get(loan.text('reduction_reason_code_school'));
  if (schoolDate) expectDate(loan, 'reduction_amount_school', schoolDate);
  // A reimbursed guaranty fee is reported as a claim, but no claim was made.
  if (!loan.is('reduction_reason_code_ga', 'GF'))
    expectDate(loan, 'guaranty_agency_claims', 'claim_date');
  expectDate(loan, 'loan_put_to_department', 'date_loan_removed_from_pc');
}

/** A negative amount reverses an earlier one, and needs no date. */
function expectDate(loan: RecordView, amount: string, date: string): void {
  if (loan.units(amount, 2) > 0n)
    loan.expectFilled([date], `required where ${amount} is above zero`);
}
