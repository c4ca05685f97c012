import type { SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { dollars } from '../common/sample-values.js';
import { MOST_LOANS } from './loan.js';

export function* sample(context: SampleContext): Iterable<DataRecord> {
  const sparse = { ...context, make: withoutOptionalFields(context) };
  yield sparse.make('D1', { ed_servicer_id: 'R6SAMPLE' });
  yield sparse.make('D2', { ed_servicer_id: 'R6SAMPLE' });
  for (let loan = 0; loan < Math.min(context.count, MOST_LOANS); loan++) {
    yield* staffordLoan(sparse);
  }
}

/** Most optional fields are tied to others by a condition, or must be left empty. */
function withoutOptionalFields({ layout, make }: SampleContext): SampleContext['make'] {
  const blanks = new Map(
    layout.records.map(({ type, fields }) => {
      const optional = fields.filter(({ name, required, value }) => name && !required && !value);
      return [type, Object.fromEntries(optional.map(({ name }) => [name, null]))];
    }),
  );
  return (type, values) => make(type, { ...blanks.get(type), ...values });
}

function* staffordLoan({ random, make }: SampleContext): Iterable<DataRecord> {
  yield make('01', { number_months_grace: 6, borrower_name: 'SAMPLE, TESTNAME' });
  yield make('02', { months_student_deferment: random.integer(1, 36) });
  yield make('03', { repayment_plan_code: 'A', monthly_fixed_payment_amount: '50.00' });
  yield make('04', { number_of_payments_made: random.integer(1, 24) });
  yield make('05', { loan_type_code: 'G' });
  yield make('06', { borrower_state: 'DC' });

  // Small enough for a full file's balances to fit the headers.
  const amount = random.integer(500, 4000) * 100;
  const benefit = random.pick(['4', '8']);
  const disbursements = random.integer(1, 3);
  for (let number = 1; number <= disbursements; number++) {
    const paid = random.integer(0, 20_000);
    const capitalized = random.integer(0, 5000);
    yield make('07', {
      disbursement_number: number,
      disbursement_segment: number,
      benefit_code: benefit,
      note_amount: dollars(amount * disbursements),
      disbursement_amount: dollars(amount),
      borrower_paid_principal_amount: dollars(paid),
      principal_balance_outstanding: dollars(amount - paid + capitalized),
      borrower_accrued_interest: dollars(random.integer(0, 5000)),
    });
    yield make('08', {
      disbursement_number: number,
      capitalized_interest_amount: dollars(capitalized),
      interest_rate: '0.06800',
      loan_period_start_date: '2008-08-25',
      loan_period_end_date: '2009-05-15',
    });
  }

  yield make('10', { reference_number: 1, reference_name: 'SAMPLE, REFERENCE' });
  yield make('11', { reference_number: 1, reference_state_code: 'DC' });
}
