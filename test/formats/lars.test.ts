import { faultsIn, linesOf, overwrite, payloadOf } from '../support/columns.js';
import { parents } from '../support/format-cases.js';
import { decode, encode, refusals } from '../support/layouts.js';

const ID = 'lars';
const line = (text) => linesOf(154)({ 1: text });
const dollars = (...amounts) => amounts.map((amount) => String(amount).padStart(12, '0')).join('');
const NO_INTEREST = '0'.repeat(15);

const FILE = [
  '700999Y000002',
  '8999990020021YYYY',
  '89999901SFFN00030000EVAR' + dollars(9000),
  '89999901SFFS000300008250' + dollars(1000),
  '89999901SFLN00005000EVAR' + dollars(10_000),
  '89999902CL0008125BC' + dollars(5000, 4900) + NO_INTEREST,
  '89999902SL0000000BI' + dollars(0, 0) + '000000098143.22',
  '89999903BC20021SFSA00FVAR7' + dollars(7000, 6900, 0),
  '89999903BD19961SFSD00FVAR9' + dollars(0, 0, 250),
  '89999904SF' + dollars(1, 2, 3, 4, 5, 1000, 7, 8, 9),
  '89999905CL' + dollars(0, 5000, 3, 4, 5, 6, 7, 8, 9, 10),
  '0002430020021NNNN',
  '700999Y000000013',
].map(line);

const faults = (changes) => faultsIn(ID, payloadOf(FILE, changes));

/** The edits failed by a lender's file that holds one invoice with these lines. */
async function editsFailed(texts, period = '20021') {
  const lines = [
    '899999N000001',
    `89999900${period}YYYY`,
    ...texts.map((text) => `899999${text}`),
    `899999N${String(texts.length + 3).padStart(9, '0')}`,
  ];
  const { report } = await decode(ID, payloadOf(lines.map(line)));
  return report.findings.map(({ code }) => code).join(' ');
}

test('reads all eight records', async () => {
  const { records, findings } = await decode(ID, payloadOf(FILE));
  expect(findings).toEqual([]);
  expect(records).toMatchObject([
    { _record: 'header', sender_id: '700999', servicer: 'Y', total_number_of_invoices: 2 },
    { _record: '00', year: 2002, quarter: '1', special_allowance_activity: 'Y' },
    { _record: '01', fee_percent: '0.030', loan_interest_rate: '000EVAR' },
    { fee_code: 'FS', loan_interest_rate: '0008250', principal_amount_of_loan: '1000' },
    { fee_code: 'LN', fee_percent: '0.005' },
    { _record: '02', average_daily_principal_balance: '4900', interest_amount: null },
    { billing_code: 'BI', interest_amount: '98143.22' },
    { _record: '03', special_allowance_category: 'SA', ending_principal_balance: '7000' },
    { year: 1996, adjustments: '250' },
    { _record: '04', principal_of_loans_cured: '5', principal_paid_by_insurance_claims: '7' },
    { _record: '05', loans_271_days_or_more_past_due: '9', claims_filed_not_yet_paid: '10' },
    { _record: '00', lender_id: '000243' },
    { _record: 'trailer', total_number_of_records: 13 },
  ]);
});

test('gives each line to its invoice', async () => {
  expect(await parents(ID, payloadOf(FILE))).toBe('- - 2 2 2 2 2 2 2 2 2 - -');
});

test('writes the same bytes, with the counts and the trailer worked out', async () => {
  const { records } = await decode(ID, payloadOf(FILE));
  delete records[0].total_number_of_invoices;
  expect(String(await encode(ID, records.slice(0, -1)))).toBe(payloadOf(FILE));
});

test('pads a rate that is given short, and writes zeros for what does not apply', async () => {
  const { records } = await decode(ID, payloadOf(FILE));
  records[2].loan_interest_rate = 'EVAR';
  records[3].loan_interest_rate = '8250';
  records[6].interest_rate = null;
  records[7].adjustments = null;
  expect(String(await encode(ID, records))).toBe(payloadOf(FILE));
});

describe('the file and its invoices', () => {
  test.each([
    ['error 1 total_number_of_invoices 202', { 1: { 13: '3' } }],
    ['error 13 total_number_of_records', { 13: { 15: '11' } }],
    ['error 13 sender_id', { 13: { 1: '700998' } }],
    ['error 13 servicer', { 13: { 7: 'N' } }],
    ['warning 1 total_number_of_invoices 202', { 1: { 7: 'N' }, 13: { 7: 'N' } }],
    ['warning 12', { 12: { 1: '899999' } }],
    ['warning 12 interest_activity 201', { 12: { 16: 'Y' } }],
    ['warning 10 lender_id 200', { 10: { 1: '899998' } }],
    ['warning 7 interest_amount 022', { 7: { 44: '000000000000.00' } }],
    ['warning 8 year', { 8: { 15: '2' } }],
    ['warning 9 adjustments', { 9: { 51: dollars(0) } }],
    ['warning 2 137', { 5: { 36: '1' } }],
    ['warning 2 082', { 11: { 9: 'PL' } }],
    ['warning 11 loans_in_authorized_deferment 082', { 11: { 31: '4999' } }],
    ['warning 10 principal_of_loans_purchased 057', { 10: { 57: '11' } }],
    ['warning 10 principal_of_loans_sold 060', { 10: { 79: '0989' } }],
    ['warning 11 loans_in_school_and_grace 066', { 11: { 22: '1' } }],
    ['warning 10 loan_principal_disbursed 130', { 10: { 9: 'SL', 79: '0000' } }],
  ])('finds %s', async (fault, changes) => {
    expect(await faults(changes)).toEqual([fault]);
  });

  test.each([
    [15, ['warning 3 205', 'warning 4 205', 'warning 5 205']],
    [16, ['warning 6 206', 'warning 7 206']],
    [17, ['warning 8 207', 'warning 9 207']],
  ])('warns of the part whose flag at %i is N', async (at, expected) => {
    expect(await faults({ 2: { [at]: 'N' } })).toEqual(expected);
  });

  test("warns of a lender's invoice for another lender", async () => {
    const lines = ['899998N000001', '8999990020021NNNN', '899998N000000003'].map(line);
    expect(await faultsIn(ID, payloadOf(lines))).toEqual(['warning 1 sender_id 200']);
  });

  test('rejects a line before the first invoice', async () => {
    const lines = FILE.toSpliced(1, 0, FILE[9]).with(-1, overwrite(FILE[12], { 16: '4' }));
    expect(await faultsIn(ID, payloadOf(lines))).toEqual(['error 2 203']);
  });

  test.each([
    ['IV', 10],
    ['V', 11],
  ])('warns of a loan type twice in Part %s', async (_, number) => {
    const lines = FILE.toSpliced(number, 0, FILE[number - 1]);
    expect(await faultsIn(ID, payloadOf(lines, { 14: { 16: '4' } }))).toEqual([
      `warning ${number + 1}`,
    ]);
  });

  test('delivers a file in which one invoice fails an edit, and refuses to write it', async () => {
    const { records, report } = await decode(ID, payloadOf(FILE, { 12: { 16: 'Y' } }));
    expect(report).toMatchObject({ ok: true, records: 13 });
    expect(await refusals(encode(ID, records))).toEqual([
      'line 12, interest_activity: must be N where activity is N (edit 201)',
    ]);
  });

  test('does not skip an unreadable record 00', async () => {
    const payload = payloadOf(FILE, { 12: { 9: '20X2' } });
    expect((await decode(ID, payload, { onError: 'skip' })).report.ok).toBe(false);
  });

  test('lets consolidation loans be bought, though Part I cannot say so', async () => {
    expect(await editsFailed(['04CL' + dollars(0, 0, 0, 900, 0, 0, 0, 0, 0)])).toBe('');
  });

  // Line, first column and width of each field, then its edit.
  const amounts = (number, edits) =>
    edits.split(' ').map((edit, n) => [number, 11 + 12 * n, 12, edit]);
  test.each([
    [1, 1, 6, '200'],
    [12, 1, 6, '200'],
    [12, 9, 4, '204'],
    [12, 13, 1, '205'],
    [12, 14, 1, '201'],
    [3, 9, 2, '109'],
    [3, 11, 2, '010'],
    [3, 13, 5, '009'],
    [3, 18, 7, '012'],
    [3, 25, 12, '013'],
    [6, 9, 2, '113'],
    [6, 11, 7, '004'],
    [6, 18, 2, '019'],
    [6, 20, 12, '020'],
    [6, 32, 12, '024'],
    [7, 44, 15, '022'],
    [8, 9, 2, '033'],
    [8, 11, 4, '028'],
    [8, 15, 1, '029'],
    [8, 16, 2, '031'],
    [8, 18, 2, '030'],
    [8, 20, 7, '032'],
    [8, 27, 12, '037'],
    [8, 39, 12, '038'],
    [10, 9, 2, '109'],
    ...amounts(10, '053 130 055 056 058 059 061 062 063'),
    [11, 9, 2, '082'],
    ...amounts(11, '066 067 068 069 070 071 072 073 074 079'),
  ])('warns of line %i with blanks at %i (%i wide) by edit %s', async (number, at, width, edit) => {
    expect(await faults({ [number]: { [at]: ' '.repeat(width) } })).toContainEqual(
      expect.stringMatching(`^warning ${number} \\w+ ${edit}$`),
    );
  });

  test('warns of an unknown code', async () => {
    expect(await faults({ 3: { 11: 'VN' } })).toContain('warning 3 fee_code 010');
  });

  test.each([
    ['017', '01SFFB00030000EVAR' + dollars(1)],
    ['027', '02SF0007000BC' + dollars(1, 1) + NO_INTEREST],
    ['099', '02SF0000000BD' + dollars(0, 0) + '000000000001.00'],
    ['043', '03BC20021SFSA0007000' + dollars(1, 1, 0)],
  ])('warns of a repeated line by edit %s', async (edit, text) => {
    expect(await editsFailed([text, text])).toBe(edit);
  });
});

test.each([
  ['', 'SU FN 00065 00FVAR7', '20021'],
  ['', 'CL LN 00005 000EVAR', '19974'],
  ['', 'SF FI 00050 0009000', '19994'],
  ['', 'SF LD 00005 00FVARX', '20021'],
  ['123', 'CL FI 00030 0007000', '20021'],
  ['009', 'SF FN 00040 0007000', '20021'],
  ['110', 'SU FB 00050 0007000', '20021'],
  ['111', 'PL FS 00055 0007000', '20021'],
  ['112', 'SF FD 00065 0007000', '20021'],
  ['118', 'SF LB 00030 0007000', '20021'],
  ['012', 'SF FN 00030 00FVAR6', '20021'],
  ['012A', 'CL LB 00005 0000000', '20021'],
  ['120', 'CL LB 00005 0FVAR10', '20021'],
  ['120A', 'SF FN 00030 0008251', '20001'],
  ['125', 'CL LB 00005 0025001', '20021'],
  ['125A', 'CL LN 00005 0007000', '19983'],
  ['125B', 'CL LN 00005 0002999', '19984'],
  ['016A', 'SF FN 00030 00FVARX', '20021'],
])('Part I fails edits "%s" with %s in %s', async (edits, text, period) => {
  expect(await editsFailed([`01${text.replaceAll(' ', '')}${dollars(0)}`], period)).toBe(edits);
});

test.each([
  ['', 'SF0010000BC' + dollars(1, 1) + '000000000000.00'],
  ['018', 'SF0010001BC' + dollars(1, 1) + NO_INTEREST],
  ['082 125', 'CL0000999BC' + dollars(1, 1) + NO_INTEREST],
  ['022', 'SF0007000BC' + dollars(1, 1) + '000000000000.01'],
  ['208', 'SF0007000BI' + dollars(0, 0) + '000000000000.01'],
  ['020', 'SF0000000BI' + dollars(1, 0) + '000000000000.01'],
  ['024', 'SF0000000BD' + dollars(0, 1) + '000000000000.01'],
])('Part II fails edits "%s" with %s', async (edits, text) => {
  expect(await editsFailed([`02${text}`])).toBe(edits);
});

describe('Part III', () => {
  test.each([
    ['', 'BC 20021 SU CA 000EVAR'],
    ['', 'BC 20021 SF SK 000EVAR'],
    ['', 'BC 20021 SF SD 00FVARX'],
    ['', 'BC 20021 PL CD 000EVAR'],
    ['', 'BC 20021 CL CC 0008250'],
    ['', 'BC 19981 CL SE 000EVAR'],
    ['', 'BI 19923 SF SD 0FVAR10'],
    ['', 'BI 20021 SF SD 0010000'],
    ['028', 'BC 19974 SF SA 0007000'],
    ['030', 'BI 19952 SF SH 000EVAR'],
    ['030', 'BC 19982 SF SJ 000EVAR'],
    ['030', 'BC 19983 SF XK 000EVAR'],
    ['030', 'BC 19994 SF CA 000EVAR'],
    ['045', 'BI 19924 SF SE 000EVAR'],
    ['045', 'BD 19983 SF SJ 000EVAR'],
    ['045', 'BI 19984 SF SK 000EVAR'],
    ['049', 'BC 20021 SU SA 0007000'],
    ['049', 'BC 20021 SF CD 000EVAR'],
    ['049', 'BC 20021 PL SJ 000EVAR'],
    ['049', 'BC 20021 SL SG 000EVAR'],
    ['049', 'BC 20021 CL XA 0007000'],
    ['032', 'BC 20021 SF SA 0026000'],
    ['081', 'BC 20021 PL SE 0009000'],
    ['090', 'BC 20021 PL SA 0012000'],
    ['091', 'BC 20021 SL SB 0009000'],
    ['092', 'BC 20021 PL SC 0009000'],
    ['093', 'BC 20021 PL SD 0012000'],
    ['094', 'BC 20021 PL XA 0000VAR'],
    ['095', 'BC 20021 PL XB 0009000'],
    ['096', 'BC 20021 SL XC 0009000'],
    ['044', 'BC 20021 CL SE 0000VAR'],
    ['044', 'BC 20021 SU SD 000CVAR'],
    ['044', 'BC 20021 SF SB 0010000'],
    ['044', 'BC 20021 SF SD 0010000'],
    ['044 125B', 'BC 20021 CL CC 0009000'],
    ['048', 'BC 20021 SU SG 0007000'],
    ['050', 'BI 20021 SF SC 0011000'],
    ['050', 'BI 20021 SF SC 0000VAR'],
    ['051', 'BC 20021 SF SA 000EVAR'],
    ['122', 'BI 19922 SF SD 00FVAR8'],
    ['124', 'BC 20021 CL SC 00FVAR9'],
    ['125', 'BC 20021 CL SC 0000500'],
    ['125A', 'BC 19981 CL SC 0009000'],
    ['125B', 'BC 20021 CL SC 0009000'],
    ['134', 'BC 20021 SU SD 00FVARX'],
    ['135', 'BC 20021 SF SC 00FVARX'],
    ['136', 'BI 19962 SF XB 00FVARX'],
    ['042', 'BC 20021 SF CC 0007000'],
    ['042', 'BC 20021 CL CA 0007000'],
    ['042', 'BC 20021 PL XL 0009000'],
    ['042', 'BC 20021 SF SC 0006000'],
    ['042', 'BC 20021 SU XJ 0006000'],
    ['042', 'BC 20021 SL SK 0008000'],
    ['042', 'BC 20021 CL SC 0000VAR'],
  ])('fails edits "%s" with %s', async (edits, text) => {
    expect(
      await editsFailed([
        `03${text.replaceAll(' ', '')}${dollars(0, 0, text.startsWith('BC') ? 0 : 1)}`,
      ]),
    ).toBe(edits);
  });

  test('warns of balances in an adjustment', async () => {
    expect(await editsFailed(['03BI20011SFSA0007000' + dollars(1, 1, 1)])).toBe('037 038');
  });
});
