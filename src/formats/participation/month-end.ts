import type { Format } from '../../layout/format.js';
import type { RecordView } from '../common/record-view.js';
import { dollars } from '../common/sample-values.js';
import { periodEnd, sampleHeader, sampleLoan, scheduleRules } from './schedule.js';

export const format: Format = {
  rules: (context) =>
    scheduleRules(context, (view) => (view.type === 'H' ? checkHeader(view) : checkLoan(view))),

  *sample(context) {
    yield sampleHeader(context);
    for (let made = 0; made < context.count; made++) {
      yield sampleLoan(context, {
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
    loan.error(
      'disbursement_amount',
      'must be zero in a month-end schedule: funding is requested in a weekly one',
    );
  }
  if (loan.number('disbursement_number') !== 0) {
    loan.warning('disbursement_number', 'must be zero in a month-end schedule');
  }
}
