import type { Format, SampleContext } from '../layout/format.js';
import type { DataRecord } from '../layout/layout.js';
import { listItems } from './common/list-items.js';
import { RecordView } from './common/record-view.js';
import { dollars, fill } from './common/sample-values.js';

const COSIGNER = [
  'cosigner_last_name',
  'cosigner_first_name',
  'cosigner_social_security_number',
  'cosigner_address_status',
  'cosigner_address_line_1',
  'cosigner_phone_number',
  'cosigner_address_city',
  'cosigner_address_state',
  'cosigner_zip_code',
];
const COSIGNER_OPTIONAL = [
  'cosigner_middle_initial',
  'cosigner_address_line_2',
  'cosigner_country_name',
];

const CANCELLATION = [
  'type',
  'percentage_rate',
  'principal_cancelled',
  'interest_cancelled',
  'service_start_date',
  'service_end_date',
];
const CANCELLATIONS = 6;

/** A field, and the code in another that calls for it. */
const CONDITIONS = [
  ['date_loan_was_accelerated', 'loan_accelerated_status', '2'],
  ['date_loan_was_litigated', 'loan_litigation_status', '2'],
  ['assignment_reason_memo', 'reason_the_loan_is_being_assigned', '8'],
] as const;

/** Each cancellation's amount, and the loan's total of them. */
const CANCELLED = [
  ['principal_cancelled', 'principal_amount_cancelled'],
  ['interest_cancelled', 'interest_cancelled'],
] as const;

export const format: Format = {
  rules: ({ report }) => ({
    record(record) {
      if (record.type !== 'detail') return;
      const loan = new RecordView(record, report);
      checkConditions(loan);
      checkCancellations(loan, listItems(record, 'cancellations', report));
      checkBalances(loan);
    },
  }),

  *sample(context) {
    yield context.make('header');
    for (let made = 0; made < context.count; made++) yield sampleAssignment(context);
    yield context.make('trailer');
  },
};

function checkConditions(loan: RecordView): void {
  if ([...COSIGNER, ...COSIGNER_OPTIONAL].some((field) => loan.has(field))) {
    loan.expectFilled(COSIGNER, 'required where the loan has a cosigner');
  }
  for (const [field, other, code] of CONDITIONS) {
    if (loan.is(other, code)) loan.expectFilled([field], `required where ${other} is ${code}`);
  }
}

function checkCancellations(loan: RecordView, cancellations: readonly RecordView[]): void {
  for (const cancellation of cancellations) {
    // Some systems fill the amounts of an unused group with zeros.
    const used = CANCELLATION.some((field) => cancellation.isSet(field));
    if (used) cancellation.expectFilled(CANCELLATION, 'required for each cancellation');
  }
  for (const [part, total] of CANCELLED) {
    const sum = cancellations.reduce((cents, each) => cents + each.units(part, 2), 0n);
    if (sum !== loan.units(total, 2)) loan.warning(total, 'not the sum over the cancellations');
  }
}

/** The specification shows these sums only in its example, so they are no reason to reject. */
function checkBalances(loan: RecordView): void {
  const cents = (field: string): bigint => loan.units(field, 2);
  const principal = cents('principal_amount_outstanding');
  const unadjusted =
    cents('disbursement_amount') -
    cents('principal_amount_repaid') -
    cents('principal_amount_cancelled');
  // Nothing says whether an adjustment adds to the principal or takes from it.
  const adjustment = cents('principal_amount_adjustment');
  if (principal !== unadjusted + adjustment && principal !== unadjusted - adjustment) {
    loan.warning(
      'principal_amount_outstanding',
      'not the amount disbursed, as adjusted, less what was repaid and cancelled',
    );
  }
  const total =
    principal + cents('interest_due') + cents('collection_cost_penalty_and_late_charges');
  if (cents('total_amount_outstanding') !== total) {
    loan.warning('total_amount_outstanding', 'not the sum of principal, interest due and charges');
  }
}

/** Amounts stay low enough for the trailer to hold the sums of a full file of 9,999 loans. */
function sampleAssignment({ make, random }: SampleContext): DataRecord {
  const disbursed = random.integer(10, 80) * 100_00;
  const repaid = random.integer(0, disbursed / 2);
  const cancelled = random.pick([0, (disbursed * 15) / 100]);
  const interest = random.integer(0, 1_000_00);
  const principal = disbursed - repaid - cancelled;
  const cancellations = Array.from({ length: CANCELLATIONS }, () =>
    fill<string | null>(CANCELLATION, null),
  );
  if (cancelled > 0) {
    cancellations[0] = {
      type: 'BF',
      percentage_rate: '15.000',
      principal_cancelled: dollars(cancelled),
      interest_cancelled: '0.00',
      service_start_date: '2010-09-01',
      service_end_date: '2011-06-30',
    };
  }
  return make('detail', {
    ...fill([...COSIGNER, ...COSIGNER_OPTIONAL, ...CONDITIONS.map(([field]) => field)], null),
    applicable_interest_rate_on_loan: '5.000',
    loan_accelerated_status: '1',
    loan_litigation_status: '1',
    reason_the_loan_is_being_assigned: String(random.integer(1, 7)),
    disbursement_amount: dollars(disbursed),
    principal_amount_adjustment: '0.00',
    principal_amount_repaid: dollars(repaid),
    principal_amount_cancelled: dollars(cancelled),
    principal_amount_outstanding: dollars(principal),
    collection_cost_repaid: '0.00',
    interest_repaid: dollars(random.integer(0, 700_00)),
    interest_cancelled: '0.00',
    interest_due: dollars(interest),
    collection_cost_penalty_and_late_charges: '0.00',
    total_amount_outstanding: dollars(principal + interest),
    cancellations,
  });
}
