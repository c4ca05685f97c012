import type { Random, SampleContext } from '../../layout/format.js';
import type { DataRecord, Value } from '../../layout/layout.js';
import { dollars } from '../common/sample-values.js';

type Values = Record<string, Value>;

const AS_OF = '2026-03-02';
const LENDER = '899999';

/** A record set for each borrower. The header, type 02 and the trailers are undefined, so left out. */
export function* sample({ count, random }: SampleContext): Iterable<DataRecord> {
  for (let borrower = 0; borrower < Math.max(count, 1); borrower++) {
    const frame = {
      ssn: String(900_000_001 + borrower),
      source_id: LENDER,
      recipient_id: '799',
      submittal_as_of_date: AS_OF,
      record_status: 'S',
      date_time_stamp: `${AS_OF}T04:05:06.000007`,
    };
    const records = borrower % 2 === 0 ? aversionRequest(random) : personChanges(random);
    for (const record of records) yield { ...record, ...frame };
  }
}

function personChanges(random: Random): DataRecord[] {
  return [
    { _record: '03', ...name('new_', random), new_name_posting_date: AS_OF },
    {
      _record: '04',
      enrollment_status_code: random.pick(['A', 'F', 'H']),
      enrollment_status_effective_date: '2026-01-12',
      anticipated_completion_date: `${random.integer(2027, 2030)}-05-15`,
      school_code: '09999900',
      enrollment_certification_date: '2026-02-16',
      enrollment_status_data_source: random.pick(['B', 'C', 'D', 'N', 'S']),
    },
    {
      _record: '05',
      address_indicator: 'P',
      ...address('', random),
      address_effective_date: AS_OF,
    },
    {
      _record: '19',
      email_address: `sample${random.integer(1, 9999)}@example.edu`,
      email_address_validity_indicator: 'Y',
      email_address_effective_date: AS_OF,
    },
  ];
}

function aversionRequest(random: Random): DataRecord[] {
  const loan = {
    unique_loan_identifier: `SAMPLE${random.integer(100_000, 999_999)}`,
    guaranty_date: '2008-08-01',
    loan_type: random.pick(['CL', 'GB', 'SF', 'SU']),
    holder_lender_code: LENDER,
    loan_link: 1,
  };
  return [
    {
      _record: '40',
      ...address('', random),
      address_effective_date: '2025-06-01',
      home_phone_number: `20255501${random.integer(10, 99)}`,
      home_phone_validity_indicator: 'Y',
      home_phone_effective_date: '2025-06-01',
      work_phone_validity_indicator: 'N',
      other_phone_validity_indicator: 'N',
      skiptracing_request_indicator: 'N',
      out_of_school_date: '2012-05-15',
    },
    { _record: '41', employer_name: 'SAMPLE EMPLOYER', eh_deferment_months: random.integer(0, 36) },
    {
      _record: '42',
      ...name('reference_', random),
      ...address('reference_', random),
      reference_home_phone_validity_indicator: 'N',
      reference_other_phone_validity_indicator: 'N',
    },
    {
      _record: '43',
      ...loan,
      ...name('ecs_', random),
      ...address('ecs_', random),
      ecs_code: 'E',
      ec_numeric_identifier: '1',
      ecs_home_phone_validity_indicator: 'N',
    },
    { _record: '44', ...loan, ...delinquency(random) },
  ];
}

function delinquency(random: Random): Values {
  const payment = random.integer(5000, 40_000);
  const principal = dollars(payment * 60);
  const interest = dollars(random.integer(0, 50_000));
  return {
    daar_type: 'DF',
    submittal_indicator: 'O',
    daar_date: AS_OF,
    daar_date_from_original_daar: AS_OF,
    current_principal_balance_amount: principal,
    current_principal_balance_amount_from_original_daar: principal,
    accrued_interest_balance_amount: interest,
    accrued_interest_balance_amount_for_original_daar: interest,
    payment_due_date: '2025-12-15',
    payment_due_date_from_original_daar: '2025-12-15',
    payment_amount: dollars(payment),
    amount_delinquent: dollars(payment * 3),
    number_of_days_delinquent: 77,
    number_of_days_delinquent_from_original_daar: 77,
  };
}

function name(prefix: string, random: Random): Values {
  return {
    [`${prefix}last_name`]: random.pick(['SAMPLE', 'EXAMPLE']),
    [`${prefix}first_name`]: 'TESTNAME',
  };
}

function address(prefix: string, random: Random): Values {
  return {
    [`${prefix}street_address_1`]: `${random.integer(1, 999)} SAMPLE ST`,
    [`${prefix}city`]: 'SAMPLETOWN',
    [`${prefix}state`]: random.pick(['IA', 'OH', 'TX', 'VA']),
    [`${prefix}zip_postal_code`]: String(random.integer(10_000, 99_999)),
    [`${prefix}address_validity_indicator`]: 'Y',
  };
}
