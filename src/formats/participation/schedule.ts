import type { Rules, RuleContext, SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { RecordView } from '../common/record-view.js';
import { dollars, fill, unissuedSsn } from '../common/sample-values.js';
import { NO_CLAIM, STUDENT, checkLoan } from './loan-edits.js';

/** The amounts that make up the header's cash collections. */
export const COLLECTIONS = [
  'reduction_amount_school',
  'guaranty_agency_claims',
  'loan_proceeds',
  'loan_put_to_department',
  'borrower_principal_collection',
  'borrower_interest_collection',
  'other_cash',
];

/** What the header's count can hold. It bounds the memory that loan numbers take. */
const MOST_LOANS = 9_999_999;

/** The rules of both schedules, followed by those of one message class. */
export function scheduleRules(
  { report }: RuleContext,
  checkClass: (record: RecordView) => void,
): Rules {
  const loanNumbers = new Set<string>();

  function checkUnique(loan: RecordView): void {
    const number = loan.text('loan_number');
    if (loanNumbers.has(number)) {
      loan.warning(
        'loan_number',
        "an earlier line has the same loan: put a loan's amounts on one line",
      );
    } else if (number && loanNumbers.size < MOST_LOANS) loanNumbers.add(number);
  }

  return {
    record(record) {
      const view = new RecordView(record, report);
      if (view.type === 'H') checkHeader(view);
      else {
        checkUnique(view);
        checkLoan(view);
      }
      checkClass(view);
    },
  };
}

function checkHeader(header: RecordView): void {
  if (header.has('reporting_period') && periodEnd(header) === undefined) {
    header.warning('reporting_period', 'not a year and month (YYYYMM)');
  }
}

/** The last day of the reporting period, if that is a month. */
export function periodEnd(header: RecordView): string | undefined {
  const [, year, month] = /^(\d{4})(0[1-9]|1[0-2])$/.exec(header.text('reporting_period')) ?? [];
  if (year === undefined) return undefined;
  return new Date(Date.UTC(Number(year), Number(month), 0)).toISOString().slice(0, 10);
}

export function sampleHeader({ make }: SampleContext): DataRecord {
  return make('H', {
    file_creation_date: '2009-03-31',
    funding_year: 2009,
    reporting_period: '200903',
  });
}

/** The schedule's loan number `index`, with neither a funding request nor collections, under `values`. */
export function sampleLoan(
  { make, random }: SampleContext,
  index: number,
  values: Partial<DataRecord>,
): DataRecord {
  const loanType = random.pick(['SF', 'SU', 'PL', 'GB']);
  const principal = random.integer(1_000, 20_000) * 100;
  return make('L', {
    loan_number: `SAMPLE${String(index).padStart(11, '0')}01`,
    data_flag: 'U',
    ssn: unissuedSsn(random),
    last_name: 'SAMPLE',
    first_name: 'TESTNAME',
    loan_type: loanType,
    ...(loanType === 'PL'
      ? {
          plus_alternative_ssn: unissuedSsn(random),
          plus_alternative_birth_date: '1990-01-01',
          plus_alternative_student_last_name: 'SAMPLE',
          plus_alternative_student_first_name: 'TESTSTUDENT',
        }
      : fill(STUDENT, null)),
    ...fill(['guaranty_date', 'loan_period_begin_date', 'first_disbursement_date'], '2008-09-02'),
    ...fill(['most_recent_disbursement_date', 'anticipated_final_disbursement_date'], '2009-01-05'),
    loan_period_end_date: '2009-05-15',
    total_number_of_scheduled_disbursements: 2,
    disbursement_number: 0,
    disbursement_amount: '0.00',
    ...fill(['origination_fee', 'guarantee_fee', 'lender_fee_amount'], dollars(principal / 100)),
    ...fill(['original_loan_amount', 'outstanding_principal_balance'], dollars(principal)),
    actual_interest_rate: '0.06800',
    outstanding_interest_balance: dollars(random.integer(0, 50_000)),
    ...fill(COLLECTIONS, '0.00'),
    reduction_reason_code_school: null,
    reduction_reason_code_ga: NO_CLAIM,
    other_cash_explanation: null,
    ...fill(['date_loan_removed_from_pc', 'claim_date', 'cancel_date', 'refund_date'], null),
    ...values,
  });
}
