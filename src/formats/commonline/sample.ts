import type { Random, SampleContext } from '../../layout/format.js';
import type { DataRecord, Value } from '../../layout/layout.js';
import { dollars, fill, unissuedSsn } from '../common/sample-values.js';
import { type Release, releaseOf } from './release.js';
import { sampleSupplement } from './supplement.js';

/**
 * The records that follow each @1 in turn. The @8 stands past line 20, where it does not make the
 * content `commonline/response`'s.
 */
const FOLLOWERS = [
  ['@2', '@3', '@4', '@5', '@7'],
  ['@3', '@6', '@6'],
  ['@4', '@5', '@7'],
  ['@2', '@3', '@7'],
  ['@8'],
  [],
];

export function* sampleFile({ layout, count, random, make }: SampleContext): Iterable<DataRecord> {
  const release = releaseOf(layout);
  /** Leaves out the values of fields that only the other release has. */
  const makeWith = (type: string, values: Partial<DataRecord>): DataRecord => {
    const record = make(type);
    const known = Object.entries(values).filter(([name]) => name in record);
    return Object.assign(record, Object.fromEntries(known));
  };

  yield make('@H', {
    file_creation_date: '2008-08-01',
    file_creation_time: '013024',
    file_transmission_date: '2008-08-01',
    file_transmission_time: '020000',
    file_identifier_code: `R00${release.number}T`,
  });
  for (let made = 0; made < count; made++) {
    const followers = FOLLOWERS[made % FOLLOWERS.length]!.filter((type) =>
      layout.records.some((record) => record.type === type),
    );
    yield makeWith('@1', { ...borrower(random), ...loan(release, followers, random) });
    for (const type of followers) {
      yield makeWith(type, {
        ...fill(['cosigner_1_signature_code', 'cosigner_2_signature_code'], 'Y'),
        ...(type === '@8' && { disbursements: sampleSupplement(random) }),
      });
    }
  }
  yield make('@T');
}

function borrower(random: Random): Record<string, Value> {
  return {
    borrower_last_name: 'SAMPLE',
    borrower_first_name: 'TEST',
    borrower_ssn: unissuedSsn(random),
    permanent_borrower_address_line_1: `${random.integer(1, 9999)} EXAMPLE ST`,
    permanent_borrower_city: 'SAMPLEVILLE',
    permanent_borrower_state: 'IN',
    ...fill(['borrower_signature_code', 'plus_alternative_student_signature_code'], 'Y'),
  };
}

function loan(
  { kindField, disbursements }: Release,
  followers: readonly string[],
  random: Random,
): Record<string, Value> {
  const values: Record<string, Value> = {
    [kindField]: followers.includes('@6') ? 'R' : 'M',
    commonline_unique_identifier: `09999900001${random.integer(100_000, 999_999)}`,
    school_id: '09999900',
    lender_id: '899999',
    lender_approved_denied_code: 'A',
    loan_period_begin_date: '2008-08-25',
    loan_period_end_date: '2009-08-14',
    adjustment_cutoff_date: '20090814',
    anticipated_put_date: '20090930',
    supplemental_disbursement_record_indicator_code: followers.includes('@8') ? 'Y' : null,
    ...fill(
      [1, 2, 3, 4, 5].map((number) => `application_send_error_message_code_${number}`),
      null,
    ),
  };
  disbursements.forEach(({ date, amount, fees, net }, index) => {
    const cents = random.integer(100, 5_000) * 100;
    const fee = cents / 100;
    const paid = ['', 'origination_', 'guarantee_federal_default_'].map(
      (kind) => `${kind}fees_paid_${index + 1}`,
    );
    Object.assign(values, fill(fees, dollars(fee)), fill(paid, '0.00'), {
      [date]: `2008-${String(9 + index).padStart(2, '0')}-02`,
      [amount]: dollars(cents),
      [net]: dollars(cents - 2 * fee),
    });
  });
  return values;
}
