// What the reasonability and federal receivables files have in common.
import type { SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import type { RecordView } from '../common/record-view.js';
import { fill } from '../common/sample-values.js';

const PLUS_BORROWER = [
  'plus_borrower_ssn',
  'plus_borrower_date_of_birth',
  'plus_borrower_first_name',
  'plus_borrower_last_name',
];

export const SAMPLE_AGENCY = '555';

export function checkPlusBorrower(loan: RecordView): void {
  if (!loan.is('type_of_loan', 'PL'))
    loan.expectEmpty(PLUS_BORROWER, 'applies only to loan type PL');
}

/** A header, loans with `values` laid over them, and a trailer. */
export function* sampleReport(
  { count, random, make }: SampleContext,
  period: { report_begin_date: string; report_end_date: string },
  values: () => Partial<DataRecord>,
): Iterable<DataRecord> {
  yield make('header', {
    ...period,
    create_date: period.report_end_date,
    create_time: '23:00:00',
    code_for_ga: SAMPLE_AGENCY,
  });
  for (let loan = 0; loan < count; loan++) {
    const type_of_loan = random.pick(['SF', 'SU', 'PL', 'CL']);
    yield make('detail', {
      type_of_loan,
      ...(type_of_loan !== 'PL' && fill(PLUS_BORROWER, null)),
      ...values(),
    });
  }
  yield make('trailer', { code_for_ga: SAMPLE_AGENCY });
}
