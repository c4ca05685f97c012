import { SsnSet } from '../../src/formats/common/ssn-set.js';
import { faultsIn, linesOf, payloadOf } from '../support/columns.js';
import { decode, encode } from '../support/layouts.js';

const ID = 'nslds/loan-record-detail';
const line = linesOf(335);

const loan = (ssn, usage) =>
  line({
    21: '200999900',
    38: ssn + usage,
    66: 'SAMPLE',
    101: 'TESTNAME',
    113: 'Q19800229' + '00999901' + '20010827' + '20020510' + '2' + '899999',
    157: '700999' + '0001' + 'SF' + 'DF' + '20040601' + '20030115' + '002625' + '555',
    196: '20010801' + '00000000' + 'DF',
    235: 'W' + '19000101' + 'F',
    250: '002710' + '002500' + 'FB',
    321: '2003',
  });

// Three borrowers count in the denominator, one of them, with two loans, in the numerator.
const FILE = [
  line({
    21: '100999900',
    144: 'SAMPLE COLLEGE',
    254: 'SAMPLETOWN',
    274: 'DC',
    296: '000010002' + '20050215' + '20050108' + '2003' + 'DUAL',
  }),
  loan('000000001', 'B'),
  loan('000000002', 'D'),
  loan('000000001', 'B'),
  loan('000000003', 'D'),
  loan('000000004', 'N'),
  line({
    21: '300999900',
    32: '00000002' + '00000009' + '00000001' + '00000003',
    136: 'Y' + '0000005250',
    197: '0000005420',
    321: '2003',
  }),
];

test('reads the record type at column 21, and each field at its place', async () => {
  const { records, findings } = await decode(ID, payloadOf(FILE));
  expect(findings).toEqual([]);
  expect(records[0]).toMatchObject({
    _record: '1',
    organization_id_number: '00999900',
    zip_code: '000010002',
    rate_calculation_date: '2005-01-08',
    cohort_year: 2003,
  });
  expect(records[1]).toMatchObject({
    ssn: '000000001',
    student_date_of_birth: '1980-02-29',
    original_lender_servicer_code: '899999',
    repay_date: '2003-01-15',
    amount: '2625',
    default_negam_date: null,
    enrollment_code_date: null,
    claim_amount: '2710',
    outstanding_principal_balance: '2500',
    usage_two: 'FB',
  });
  expect(records[6]).toMatchObject({
    actual_denominator_count: 9,
    report_denominator_count: 3,
    dual_total_dollars_in_default: '5250',
    total_insurance_claim_payments: '5420',
  });
});

test('writes the same bytes back, and works out the report counts', async () => {
  const { records } = await decode(ID, payloadOf(FILE));
  delete records[6].report_numerator_count;
  delete records[6].report_denominator_count;
  expect(String(await encode(ID, records))).toBe(payloadOf(FILE));
});

test.each([
  ['report_numerator_count', { 48: '00000002' }],
  ['report_denominator_count', { 56: '00000004' }],
  ['school_code', { 22: '00999800' }],
  ['trailer_sort_cohort_year', { 321: '2004' }],
])('only warns of a wrong %s', async (field, change) => {
  expect(await faultsIn(ID, payloadOf(FILE, { 7: change }))).toEqual([`warning 7 ${field}`]);
});

test('counts borrowers exactly beyond a million', () => {
  const borrowers = new SsnSet();
  for (let ssn = 0; ssn < 1_000_010; ssn++) borrowers.add(ssn);
  for (const ssn of [0, 1_000_009, 999_999_999, 999_999_999]) borrowers.add(ssn);
  expect(borrowers.size).toBe(1_000_011);
});

test.each([
  ['loan_type', 167],
  ['loan_status_code', 169],
])("a %s that is not one of NSLDS's is a warning", async (field, at) => {
  expect(await faultsIn(ID, payloadOf(FILE, { 2: { [at]: 'ZZ' } }))).toEqual([
    `warning 2 ${field}`,
  ]);
});
