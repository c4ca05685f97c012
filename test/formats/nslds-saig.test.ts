import { catalogue, decode, encode } from '../support/layouts.js';
import {
  blank,
  left,
  overwritten,
  payloadOf,
  valuesOf,
  written,
} from '../support/written-record.js';

const STAMP = ['20260304051617000089', '2026-03-04T05:16:17.000089'];

const rates = [
  written('000', {
    record_type: '000',
    header_sort_key: '000000000',
    header_title: 'COHORT DEFAULT HEADER  ',
    submission_date_time: STAMP,
    total_record_count: ['000000001', 1],
  }),
  written('001', {
    record_type: '001',
    main_institution_id: '001002',
    timestamp: ['20250924235959999999', '2025-09-24T23:59:59.999999'],
    cohort_year: ['2022', 2022],
    cohort_default_rate_indicator: 'E',
    cohort_default_rate: ['0305', '30.5'],
    cohort_default_rate_numerator: ['000061', 61],
    cohort_default_rate_denominator: ['000200', 200],
    total_dollar_amount_in_default: ['000000457500', '457500'],
    total_dollar_amount_in_repayment: ['000001500000', '1500000'],
  }),
  written('999', {
    record_type: '999',
    trailer_sort_key: '999999999',
    trailer_title: 'COHORT DEFAULT TRAILER ',
    total_record_count: ['000000001', 1],
  }),
];

const rejected = (input, fieldCode) =>
  written('error', {
    input_record: left(input, 1350),
    submittal_timestamp: ['20260303010203000004', '2026-03-03T01:02:03.000004'],
    filler_1: ' ',
    field_code_1: fieldCode,
    error_code_1: '804',
    filler_2: ' ',
    field_code_2: '012',
    error_code_2: '034',
    filler_3: ' ',
    field_code_3: blank(3),
    error_code_3: blank(3),
    filler_4: blank(9),
  });

const rejects = [
  written('000', {
    record_type: '000',
    header_sort_key: blank(9),
    header_title: 'EXIT COUNSELING ERROR HEADER',
    submittal_date_time: STAMP,
    filler: blank(1340),
  }),
  // A refused header or trailer is echoed like any other input record.
  rejected('000         SOME OTHER HEADER', '000'),
  rejected('001001010001SAMPLE      TESTNAME', '005'),
  rejected('999999999999SOME OTHER TRAILER', '999'),
  written('999', {
    record_type: '999',
    trailer_sort_key: '999999999',
    trailer_title: 'EXIT COUNSELING ERROR TRAILER',
    total_record_count: ['000000003', 3],
    filler: blank(1350),
  }),
];

const balances = [
  written('000', {
    record_type: '000',
    header_sort_key: blank(9),
    header_title: 'BORROWER OUTSTANDING BALANCE FILE  ',
    submittal_date_time: STAMP,
    filler: blank(83),
  }),
  written('001', {
    record_type: '001',
    borrower_ssn: '001010001',
    borrower_first_name: left('SAMPLE', 35),
    borrower_middle_name: left('Q', 35),
    borrower_last_name: left('TESTNAME', 35),
    borrower_dob: ['00000000', null],
    borrower_identifier: '0010100010001',
    award_id: '001010001S23G00000001',
    nslds_label: '00101000100010002',
    loan_type: 'D1',
    earliest_disbursement_date: ['20220901', '2022-09-01'],
    most_recent_balance_date: ['20260228', '2026-02-28'],
    outstanding_balance_indicator: 'Y',
    current_loan_status: 'RP',
  }),
  written('999', {
    record_type: '999',
    trailer_sort_key: '999999999',
    count_of_detail_records: ['000000001', 1],
    filler: blank(129),
  }),
];

const files = {
  'nslds/cohort-default-rate': rates,
  'nslds/exit-counseling-reject': rejects,
  'nslds/borrower-balance': balances,
};

describe.each([
  ['nslds/cohort-default-rate', 'NSLCDROP', 'NSTCDROP', [64, 74, 44]],
  ['nslds/exit-counseling-reject', 'NSLEXTIN', 'NSTEXTIN', [1400, 1400, 1400, 1400, 1400]],
  ['nslds/borrower-balance', 'NSLBOBOP', 'NSTBOBOP', [150, 197, 150]],
])('%s', (id, productionClass, testClass, lengths) => {
  const file = files[id];

  test('serves its production and test classes', () => {
    expect(catalogue.get(id).classes).toEqual({ production: [productionClass], test: [testClass] });
  });

  test('is read, and written as the same bytes', async () => {
    expect(file.map(({ line }) => line.length)).toEqual(lengths);
    const { records, findings } = await decode(id, payloadOf(file));
    expect(findings).toEqual([]);
    expect(records).toEqual(valuesOf(file));
    expect(String(await encode(id, valuesOf(file)))).toBe(payloadOf(file));
  });

  test('reads the same with low and high values as sort keys', async () => {
    const keyed = file
      .with(0, overwritten(file[0], 4, '\x00'.repeat(9)))
      .with(-1, overwritten(file.at(-1), 4, '\xff'.repeat(9)));
    const { records, findings } = await decode(id, Buffer.from(payloadOf(keyed), 'latin1'));
    expect(findings).toEqual([]);
    expect(records).toEqual(valuesOf(file));
  });
});

test.each([
  ['nslds/cohort-default-rate', 'total_record_count', 1, 56],
  ['nslds/cohort-default-rate', 'total_record_count', 3, 36],
  ['nslds/exit-counseling-reject', 'total_record_count', 5, 42],
  ['nslds/borrower-balance', 'count_of_detail_records', 3, 13],
])('%s with a wrong %s in line %i is rejected', async (id, field, line, at) => {
  const wrong = files[id].with(line - 1, overwritten(files[id][line - 1], at, '000000009'));
  const { report } = await decode(id, payloadOf(wrong));
  expect(report).toMatchObject({ ok: false, findings: [{ severity: 'error', field, line }] });
});

test('an exit counseling reject is read although what it echoes is bad', async () => {
  const echo = overwritten(overwritten(rejects[1], 4, '\x00'), 1351, '20261341');
  const { records, report } = await decode(
    'nslds/exit-counseling-reject',
    payloadOf(rejects.with(1, echo)),
  );
  expect(report).toMatchObject({ ok: true, records: 5, warnings: 2 });
  expect(records[1]).toMatchObject({
    input_record: '000\ufffd        SOME OTHER HEADER',
    submittal_timestamp: null,
    field_code_1: '000',
  });
});

test('an exit counseling reject may be trimmed, but not cut before its timestamp', async () => {
  const id = 'nslds/exit-counseling-reject';
  const lines = rejects.map(({ line }) => `${line.trimEnd()}\n`);
  expect((await decode(id, lines.join(''))).records).toEqual(valuesOf(rejects));
  const { report } = await decode(id, lines.with(2, '001001010001SAMPLE\n').join(''));
  expect(report).toMatchObject({ ok: false, findings: [{ severity: 'error', line: 3 }] });
});

test('a balance header and trailer may be as long as the details', async () => {
  const padded = balances.map(({ line }) => `${line.padEnd(197)}\n`).join('');
  const { records, findings } = await decode('nslds/borrower-balance', padded);
  expect(findings).toEqual([]);
  expect(records).toEqual(valuesOf(balances));
});

test.each([
  ['PF', []],
  ['ZZ', [{ severity: 'warning', field: 'current_loan_status' }]],
])("a balance's loan status %s is checked against all of NSLDS's", async (status, findings) => {
  const file = balances.with(1, overwritten(balances[1], 196, status));
  const { report } = await decode('nslds/borrower-balance', payloadOf(file));
  expect(report).toMatchObject({ ok: true, findings });
});
