import { catalogue, decode, encode } from '../support/layouts.js';

const UUID = '00000000-0000-4000-8000-00000000000';

/** Column, text, key and value. These lie in the same place in every year. */
const COMMON = [
  [2, `${UUID}1`, 'fafsa_uuid', `${UUID}1`],
  [38, `${UUID}2`, 'transaction_uuid', `${UUID}2`],
  [74, `${UUID}3`, 'person_uuid', `${UUID}3`],
  [110, '01', 'transaction_number', '01'],
  [112, 'D', 'dependency_model', 'D'],
  [113, '2', 'application_source', '2'],
  [122, '5', 'transaction_source', '5'],
  [123, 'A', 'transaction_type', 'A'],
  [124, 'E', 'transaction_language', 'E'],
  [125, '20250102', 'transaction_receipt_date', '2025-01-02'],
  [133, '20250103', 'transaction_process_date', '2025-01-03'],
  [141, 'Processed with Action Required', 'transaction_status', 'Processed with Action Required'],
  [176, '-1500', 'sai', -1500],
  [182, '999999', 'provisional_sai', 999999],
  [243, 'SAMPLE', 'student_first_name', 'SAMPLE'],
  [293, 'TESTNAME', 'student_last_name', 'TESTNAME'],
  [338, '20040229', 'student_date_of_birth', '2004-02-29'],
  [346, '000010001', 'student_ssn', '000010001'],
  [494, 'PR', 'student_state', 'PR'],
  [496, '00901', 'student_zip_code', '00901'],
  [579, '3', 'student_updated_family_size', 3],
  [595, '200503', 'student_legal_residence_date', '200503'],
  [777, '-2500', 'student_adjusted_gross_income', '-2500'],
  [875, '001002', 'student_college_1', '001002'],
  [2130, '000000000', 'parent_spouse_ssn', '000000000'],
  [2812, '*', 'student_is_selected_for_verification', '*'],
  [3181, '012', 'student_first_name_flags', '012'],
  [3889, '003135146', 'comment_codes', '003135146'],
  [4450, 'N/A', 'nslds_pell_overpayment_contact', 'N/A'],
  [7086, 'CUI//SP-TAX', 'fti_label_start', 'CUI//SP-TAX'],
  [7097, '2023', 'student_fti_returned_tax_year', 2023],
  [7102, '9999999999', 'student_fti_adjusted_gross_income', '9999999999'],
  [7640, '111700', 'fisap_total_income', '111700'],
];
const NARROW_NSLDS = [
  [4500, '5500', 'nslds_aggregate_subsidized_outstanding_principal_balance', '5500'],
  [4506, 'N/A', 'nslds_aggregate_unsubsidized_outstanding_principal_balance', null],
  [4624, '0550000', 'nslds_pell_lifetime_eligibility_used', '5.50000'],
  [4688, '007395', 'nslds_pell_1_scheduled_amount', '7395'],
  [4700, '0500000', 'nslds_pell_1_percent_eligibility_used', '50.0000'],
  [5138, 'N/A', 'nslds_loan_1_current_status_date', null],
  [5819, '20230901', 'nslds_loan_6_disbursement_date', '2023-09-01'],
];
const WIDE_NSLDS = [
  [193, '1', 'isir_version_flag', '1'],
  [4502, '5500', 'nslds_aggregate_subsidized_outstanding_principal_balance', '5500'],
  [4517, 'N/A', 'nslds_aggregate_unsubsidized_outstanding_principal_balance', null],
  [4772, '257500', 'nslds_lifetime_maximum_loan_total', '257500'],
  [4813, '0550000', 'nslds_pell_lifetime_eligibility_used', '5.50000'],
  [4877, '000000000007395', 'nslds_pell_1_scheduled_amount', '7395'],
  [6392, '20230901', 'nslds_loan_6_disbursement_date', '2023-09-01'],
];
const year = (digit) => [1, digit, 'year_indicator', digit];
const contribution = (at) => [at, '-1826', 'parent_contribution', '-1826'];

const CELLS_2025 = [year('6'), ...COMMON, contribution(2956), ...NARROW_NSLDS];
const EDITIONS = [
  [
    'isir/2024-25',
    'isir',
    7704,
    [year('5'), ...CELLS_2025.slice(1), [3860, 'Y', 'dhs_secondary_match_status', 'Y']],
  ],
  ['isir/2025-26', 'isir', 7704, CELLS_2025],
  ['isir/2026-27', 'isir', 7944, [year('7'), ...COMMON, contribution(7745), ...WIDE_NSLDS]],
  [
    'isir/2026-27',
    'isir_pre_obbba',
    7944,
    [year('7'), ...COMMON, contribution(7745), ...NARROW_NSLDS],
  ],
];

function lineOf(cells, length) {
  const line = Buffer.alloc(length, ' ');
  for (const [at, text] of cells) line.write(text, at - 1);
  return `${line}\n`;
}

const filled = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== null));

describe.each(EDITIONS)('%s, record %s', (id, type, length, cells) => {
  const line = lineOf(cells, length);

  test('is read', async () => {
    const { records, findings } = await decode(id, line);
    expect(findings).toEqual([]);
    const values = filled(cells.map(([, , key, value]) => [key, value]));
    expect(records.map((record) => filled(Object.entries(record)))).toEqual([
      { _record: type, _line: 1, ...values },
    ]);
  });

  test('is written as the same bytes, but for N/A in the empty fields that allow it', async () => {
    const values = Object.fromEntries(cells.map(([, , key, value]) => [key, value]));
    const text = String(await encode(id, [{ _record: type, ...values }]));
    expect(text.replaceAll('N/A', '   ')).toBe(line.replaceAll('N/A', '   '));
    for (const [at, cell] of cells) expect(text.slice(at - 1, at - 1 + cell.length)).toBe(cell);
  });
});

test.each([
  ['isir/2024-25', '25'],
  ['isir/2025-26', '26'],
  ['isir/2026-27', '27'],
])('%s serves the classes that end in %sOP', (id, yy) => {
  const stems = 'IDSA IDAP IGCO IGSA IGSG ISRF IDRE IDNR IGRE IGNR IGAA'.split(' ');
  expect(catalogue.get(id).classes.production).toEqual(stems.map((stem) => `${stem}${yy}OP`));
});

test('a 2026-27 ISIR of an unknown edition is an error', async () => {
  const line = lineOf([year('7'), ...COMMON, [193, '2']], 7944);
  expect((await decode('isir/2026-27', line)).report.ok).toBe(false);
});

describe('the opening record', () => {
  const isir = lineOf(CELLS_2025, 7704);

  test.each([
    ['blank', lineOf([], 7704)],
    [
      'not wholly blank',
      lineOf(
        [
          [2, 'BATCH 42'],
          [7000, '20250103'],
        ],
        7704,
      ),
    ],
  ])('is dropped when it is %s', async (_, opening) => {
    const { records, findings } = await decode('isir/2025-26', opening + isir);
    expect(findings).toEqual([]);
    expect(records).toMatchObject([{ _record: 'isir', _line: 2 }]);
  });

  test.each([
    ['has slipped right by a column', ` ${isir.trimEnd()}\n${isir}`, 1],
    ['has slipped right by 40 columns', `${' '.repeat(40)}${isir.trimEnd()}\n${isir}`, 1],
    ['has lost its year', ` ${isir.slice(1)}${isir}`, 1],
    ['is broken over two lines', `${isir.slice(0, 5900)}\n${isir.slice(5900)}`, 2],
    ['is of another year', `5${isir.slice(1)}${isir}`, 1],
  ])('does not hide an ISIR that %s', async (_, payload, line) => {
    const { report } = await decode('isir/2025-26', payload);
    expect(report.ok).toBe(false);
    expect(report.findings.at(-1)).toMatchObject({ severity: 'error', line });
  });

  const later = lineOf([year('7'), ...COMMON, [193, '1']], 7944);
  const opening = (title: string) =>
    lineOf(
      [
        [1, title],
        [193, '1'],
      ],
      7944,
    );

  test.each(['', 'Spring transfers', '7 day report', 'Año nuevo', 'x'.repeat(50)])(
    'with the title %j is dropped wherever a batch began, padded or trimmed',
    async (title) => {
      const joined = (opening(title) + later).repeat(2);
      for (const payload of [joined, joined.replace(/ +$/gm, '')]) {
        const { records, findings } = await decode('isir/2026-27', payload);
        expect(findings).toEqual([]);
        expect(records.map(({ _line }) => _line)).toEqual([2, 4]);
      }
    },
  );

  test('is dropped as a bare title in a trimmed file', async () => {
    const payload = `Spring\n${isir.trimEnd()}\n`.repeat(2);
    const { records, findings } = await decode('isir/2025-26', payload);
    expect([records.length, findings]).toEqual([2, []]);
  });

  test.each([
    ['the start of an ISIR', `${isir.slice(0, 40)}\n${isir.trimEnd()}\n`],
    ['a stray line among padded ISIRs', `${isir}Page 2\n${isir}`],
    ['a file of other text', 'Dear Sir,\nhere are the ISIRs.\n'],
  ])('is not %s', async (_, payload) => {
    expect((await decode('isir/2025-26', payload)).report.ok).toBe(false);
  });
});

test('lists of codes keep their columns, on reading and on writing', async () => {
  const line = lineOf(
    [year('6'), ...COMMON, [3877, '  06'], [3889, '   135   '], [3958, ' 1 2']],
    7704,
  );
  const { records } = await decode('isir/2025-26', line);
  expect(records[0]).toMatchObject({
    nslds_postscreening_reason_code: '  06',
    comment_codes: '   135',
    reject_reason_codes: ' 1 2',
  });
  expect(String(await encode('isir/2025-26', records)).slice(3957, 3962)).toBe(' 1 2 ');
});

test.each([4449, 4458, 4467, 4476, 4485])(
  'column %s may say waived in 2024-25 alone',
  async (at) => {
    const warnings = async (id: string, digit: string) =>
      (await decode(id, lineOf([year(digit), ...COMMON, [at, 'W']], 7704))).report.warnings;
    expect([await warnings('isir/2024-25', '5'), await warnings('isir/2025-26', '6')]).toEqual([
      0, 1,
    ]);
  },
);
