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
      yield sampleLoan(context, {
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
      loan.error(field, 'must be zero in a weekly schedule: collections go in the month-end one');
    }
  }
  const requested = loan.units('disbursement_amount', 2) !== 0n;
  if (requested !== (loan.number('disbursement_number') !== 0)) {
    loan.warning(
      'disbursement_number',
      requested ? 'required where funds are requested' : 'must be zero without a request',
    );
  }
}
