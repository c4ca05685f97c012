import type { Rules, RuleContext, SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { RecordView } from '../common/record-view.js';
import { dollars, fill, unissuedSsn } from '../common/sample-values.js';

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

const STUDENT = [
  'plus_alternative_ssn',
  'plus_alternative_birth_date',
  'plus_alternative_student_last_name',
  'plus_alternative_student_first_name',
];

const NAMES = [
  'last_name',
  'first_name',
  'plus_alternative_student_last_name',
  'plus_alternative_student_first_name',
];

/** Each amount, and the field that must then say what it is for. */
const REASONS = [
  ['reduction_amount_school', 'reduction_reason_code_school'],
  ['guaranty_agency_claims', 'reduction_reason_code_ga'],
  ['other_cash', 'other_cash_explanation'],
] as const;

/** The code that stands in the claim reason where there is no claim. */
const NO_CLAIM = 'AA';

/** The rules of both schedules, followed by those of one message class. */
export function scheduleRules(
  { report }: RuleContext,
  checkClass: (record: RecordView) => void,
): Rules {
  return {
    record(record) {
      const view = new RecordView(record, report);
      if (view.type === 'H') checkHeader(view);
      else checkLoan(view);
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

function checkLoan(loan: RecordView): void {
  for (const field of ['ssn', 'plus_alternative_ssn']) {
    if (/^(8|9|000)/.test(loan.text(field))) loan.warning(field, 'may not begin with 8, 9 or 000');
  }
  for (const field of NAMES) {
    if (/^\P{L}|[.,]/u.test(loan.text(field))) {
      loan.warning(field, 'must begin with a letter and hold no period or comma');
    }
  }
  if (loan.is('loan_type', 'PL')) loan.expectFilled(STUDENT, 'required for a parent PLUS loan');
  else loan.expectEmpty(STUDENT, 'only for a parent PLUS loan');
  for (const [amount, reason] of REASONS) {
    if (loan.units(amount, 2) !== 0n && loan.is(reason, '', NO_CLAIM)) {
      loan.warning(reason, `required where ${amount} is not zero`);
    }
  }
}

export function sampleHeader({ make }: SampleContext): DataRecord {
  return make('H', {
    file_creation_date: '2009-03-31',
    funding_year: 2009,
    reporting_period: '200903',
  });
}

/** A loan with neither a funding request nor collections, under `values`. */
export function sampleLoan(
  { make, random }: SampleContext,
  values: Partial<DataRecord>,
): DataRecord {
  const loanType = random.pick(['SF', 'SU', 'PL', 'GB']);
  const principal = random.integer(1_000, 20_000) * 100;
  return make('L', {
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
