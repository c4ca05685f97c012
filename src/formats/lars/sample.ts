import type { SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';

/** What the header's count can hold. */
const MOST_INVOICES = 999_999;

export function* sample(context: SampleContext): Iterable<DataRecord> {
  const sender = { sender_id: '799999', servicer: 'Y' };
  yield context.make('header', sender);
  for (let lender = 1; lender <= Math.min(context.count, MOST_INVOICES); lender++) {
    yield* invoice(context, String(lender).padStart(6, '0'));
  }
  yield context.make('trailer', sender);
}

function* invoice({ random, make }: SampleContext, lender_id: string): Iterable<DataRecord> {
  const wholeDollars = (): string => String(random.integer(10_000, 5_000_000));
  const period = { year: 2002, quarter: random.pick(['1', '2', '3', '4']) };
  const loans = { lender_id, loan_type: random.pick(['SF', 'SU']) };
  const made = {
    ...loans,
    loan_interest_rate: '000EVAR',
    principal_amount_of_loan: wholeDollars(),
  };
  const held = {
    ...loans,
    billing_code: 'BC',
    interest_rate: '000EVAR',
    ending_principal_balance: wholeDollars(),
    average_daily_principal_balance: wholeDollars(),
  };

  yield make('00', {
    lender_id,
    ...period,
    activity: 'Y',
    origination_activity: 'Y',
    interest_activity: 'Y',
    special_allowance_activity: 'Y',
  });
  yield make('01', { ...made, fee_code: 'FN', fee_percent: '0.030' });
  yield make('01', { ...made, fee_code: 'LN', fee_percent: '0.005' });
  yield make('02', { ...held, interest_amount: null });
  yield make('03', { ...held, ...period, special_allowance_category: 'CA', adjustments: '0' });
  yield make('04', {
    ...loans,
    loan_principal_disbursed: made.principal_amount_of_loan,
    principal_of_loans_purchased: '0',
    principal_of_loans_sold: '0',
  });
  yield make('05', loans);
}
