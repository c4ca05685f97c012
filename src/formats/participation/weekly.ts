import type { Format } from '../../layout/format.js';
import type { RecordView } from '../common/record-view.js';
import { dollars } from '../common/sample-values.js';
import { COLLECTIONS, sampleHeader, sampleLoan, scheduleRules } from './schedule.js';

const LARGEST_REQUEST_CENTS = 99_999_999_99;

export const format: Format = {
  rules: (context) => scheduleRules(context, checkWeekly),

  *sample(context) {
    const largest = Math.min(1_000_00, Math.floor(LARGEST_REQUEST_CENTS / context.count));
    yield sampleHeader(context);
    for (let made = 0; made < context.count; made++) {
      yield sampleLoan(context, made, {
        disbursement_number: context.random.integer(1, 2),
        disbursement_amount: dollars(context.random.integer(1, largest)),
      });
    }
  },
};

function checkWeekly(loan: RecordView): void {
  if (loan.type !== 'L') return;
  for (const field of COLLECTIONS) {
    if (loan.units(field, 2) !== 0n) {
      loan.warning(field, 'must be zero in a weekly schedule: collections go in the month-end one');
    }
  }
  const requested = loan.units('disbursement_amount', 2) !== 0n;
  if (requested !== (loan.number('disbursement_number') !== 0)) {
    loan.warning(
      'disbursement_number',
      requested ? 'required where funds are requested' : 'must be zero without a request',
    );
  }
  if (requested) checkRequest(loan);
}

function checkRequest(loan: RecordView): void {
  if (loan.units('disbursement_amount', 2) > loan.units('original_loan_amount', 2)) {
    loan.warning('disbursement_amount', 'is more than original_loan_amount');
  }
  if (loan.is('data_flag', 'I')) {
    loan.warning('data_flag', 'says that nothing has changed, yet funds are requested');
  }
  // A lender may waive the borrower's two fees, but its own fee is always due.
  if (!loan.isSet('lender_fee_amount')) {
    loan.warning('lender_fee_amount', 'required where funds are requested');
  }
}
