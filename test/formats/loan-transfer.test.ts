import { RuleRecord } from '../../src/layout/rule-record.js';
import { faultsIn, linesOf, overwrite, payloadOf } from '../support/columns.js';
import { parents } from '../support/format-cases.js';
import { catalogue, decode, encode, refusals } from '../support/layouts.js';

const ID = 'loan-transfer';
const line = linesOf(256);
const zeros = (count) => '0'.repeat(count);

// One borrower, 3 disbursements, principal 1700.25 + 1750.00 + 5000.00, interest 12.34 + 7.66.
const TOTALS = '00001' + '000003' + '00000845025' + '00000002000';
const D1 = line({ 1: 'D1R6SAMPLE1' + TOTALS });
const D2 = line({ 1: 'D2R6SAMPLE10001' + TOTALS });

const BORROWER = line({
  1: '01' + '000000001' + '0' + 'SAMPLE, TESTNAME Q',
  48: '051510' + '000000' + '06' + '00' + '00000' + 'IL' + '00',
  76: '000000',
  83: 'X123',
  103: 'TT',
  106: '000000' + '022960' + '000000',
  127: 'C',
});
const DEFERMENT = line({
  1: '02' + '090108' + '051510' + '00' + '20' + zeros(20) + 'S' + zeros(42),
});
const PAYMENT = line({
  1: '03' + '000000' + '101508' + zeros(38) + '0005000' + 'A',
  68: zeros(18),
});
const CHARGES = line({ 1: '04' + zeros(7) + '0002000' + zeros(39) + '03' + '0000150' + zeros(14) });
const SUPPLEMENT = line({
  1: '05',
  13: '2025550100',
  33: 'G',
  35: zeros(12) + 'G0G',
  56: '009999',
  63: zeros(15),
  79: '0000' + '00',
});
const ADDRESS = line({ 1: '061 SAMPLE ST', 53: 'SAMPLETOWN', 69: 'DC00001', 81: 'a@example.com' });

const disbursement = (number, amounts) =>
  line({
    1: '07' + number + '080108' + '082508' + amounts + zeros(7) + '4' + zeros(10),
    86: zeros(11) + number + zeros(10) + 'E' + '000000' + '01',
    119: '080508',
    133: '000000',
    158: '0000F0000',
    168: '000000',
    182: '0000',
    188: '000000',
    206: '899999',
  });
const claim = (number, refundAndCapitalized = zeros(21)) =>
  line({
    1: '08' + number + zeros(18) + refundAndCapitalized + zeros(23) + '06800' + 'FX ',
    75: '082508' + '051509' + '0001750' + zeros(7),
    144: '000000',
    200: zeros(35),
  });
const NOTE = '00350000' + '00175000';

const FILE = [
  D1,
  D2,
  // Line 3, a Stafford loan. Its first disbursement: 1750.00 - 25.00 - 50.00 + 25.25 = 1700.25.
  BORROWER,
  DEFERMENT,
  PAYMENT,
  CHARGES,
  SUPPLEMENT,
  ADDRESS,
  disbursement('01', NOTE + '00002500' + '0000100' + '00170025' + '0001234'),
  claim('01', '093008' + '00005000' + '0002525'),
  disbursement('02', NOTE + zeros(15) + '00175000' + zeros(7)),
  claim('02'),
  // Line 13, a parent PLUS loan, summarized: 5100.00 - 150.00 + 50.00 = 5000.00.
  overwrite(BORROWER, { 38: '000000002', 60: '00' }),
  PAYMENT,
  overwrite(SUPPLEMENT, { 49: 'P' }),
  ADDRESS,
  overwrite(disbursement('01', '00510000' + '00510000' + zeros(30)), { 70: '8' }),
  claim('01'),
  line({ 1: '09' + '00500000' + '0005000' + '00015000' + zeros(15) + '0000766' + zeros(42) }),
  line({ 1: '1001DSAMPLE, STUDENT', 62: '000000002' + '123105' }),
  line({ 1: '1101F1 SAMPLE RD', 34: 'SAMPLEVILLE', 52: '00000', 61: '2025550101' }),
];

/** The file's lines with these numbers, in this order. */
const linesAt = (...numbers) => numbers.map((number) => FILE[number - 1]);
const faults = (lines, changes?) => faultsIn(ID, payloadOf(lines, changes));
const without = (number) => FILE.toSpliced(number - 1, 1);

test('reads all thirteen records', async () => {
  const { records, findings } = await decode(ID, payloadOf(FILE));
  expect(findings).toEqual([]);
  expect([...records.slice(0, 10), ...records.slice(18)]).toMatchObject([
    { _record: 'D1', borrower_count: 1, total_pbo: '8450.25' },
    { _record: 'D2', batch_id: '0001', total_borrower_accrued_interest: '20.00' },
    { borrower_ssn: '000000001', separation_date: '2010-05-15', grace_end_date: null },
    { deferment_begin_date: '2008-09-01', months_student_deferment: 20, deferment_type: 'S' },
    { date_of_last_borrower_payment: '2008-10-15', monthly_fixed_payment_amount: '50.00' },
    { partial_due_amount: '20.00', number_of_payments_made: 3, late_charges_accrued: '1.50' },
    { loan_type_code: 'G', school_code: '009999', school_campus_code: '00' },
    { borrower_zip: '00001', borrower_email_address: 'a@example.com' },
    { note_amount: '3500.00', borrower_paid_interest_amount: '1.00', grade_level: '01' },
    { refund_cancelled_amount: '50.00', interest_rate: '0.06800', interest_code: 'FX' },
    { _record: '09', summary_interest_receivable_borrower: '7.66' },
    { _record: '10', reference_number: 1, reference_ssn: '000000002' },
    { _record: '11', reference_foreign_address_code: 'F', reference_state_code: null },
  ]);
});

test("gives each of a loan's records to its record 01", async () => {
  expect(await parents(ID, payloadOf(FILE))).toBe(
    '- - - 3 3 3 3 3 3 3 3 3 - 13 13 13 13 13 13 13 13',
  );
});

test('reads an identifier of zeros as null, and writes it as zeros', async () => {
  const payload =
    payloadOf(FILE) + payloadOf(FILE.slice(-2), { 1: { 3: '02 ', 62: zeros(15) }, 2: { 3: '02' } });
  const { records } = await decode(ID, payload);
  expect(records[8]).toMatchObject({ application_number: null, check_number: null });
  expect(records[21]).toMatchObject({ reference_number: 2, reference_ssn: null });
  expect(String(await encode(ID, records))).toBe(payload);
});

test.each([
  ['010120', '010170', '1920-01-01', '1970-01-01'],
  ['123119', '123169', '2019-12-31', '2069-12-31'],
])('gives a century to the birth date %s and another date %s', async (born, left, ...dates) => {
  const { records } = await decode(ID, payloadOf(FILE, { 3: { 112: born, 48: left } }));
  expect([records[2].birth_date, records[2].separation_date]).toEqual(dates);
});

test('works out the totals of both headers and writes the same bytes', async () => {
  const { records } = await decode(ID, payloadOf(FILE));
  const headers = ['D1', 'D2'].map((_record) => ({ _record, ed_servicer_id: 'R6SAMPLE1' }));
  expect(String(await encode(ID, [...headers, ...records.slice(2)]))).toBe(payloadOf(FILE));
});

test.each([
  ['no D1', payloadOf(without(1))],
  ['a borrower counted once for each loan', payloadOf(FILE, { 1: { 16: '2' }, 2: { 20: '2' } })],
  ['both 07 records before both 08', payloadOf(FILE.toSpliced(8, 4, ...linesAt(9, 11, 10, 12)))],
  ['a balance in both 07 and 09', payloadOf(FILE, { 17: { 48: '00500000' } })],
])('accepts a file with %s, and writes it back', async (_name, payload) => {
  const { records, findings } = await decode(ID, payload);
  expect(findings).toEqual([]);
  expect(String(await encode(ID, records))).toBe(payload);
});

test.each([
  ['error 1 borrower_count', { 1: { 16: '3' } }],
  ['error 1 disbursement_count', { 1: { 22: '4' } }],
  ['error 1 total_pbo', { 1: { 33: '6' } }],
  ['error 1 total_borrower_accrued_interest', { 1: { 44: '1' } }],
  ['error 2 borrower_count', { 2: { 20: '3' } }],
  ['error 2 disbursement_count', { 2: { 26: '4' } }],
  ['error 2 total_pbo', { 2: { 37: '6' } }],
  ['error 2 total_borrower_accrued_interest', { 2: { 48: '1' } }],
  ['warning 9 principal_balance_outstanding', { 10: { 43: '6' } }],
  ['warning 19 summary_principal_balance', { 19: { 25: '1' } }],
  ['warning 2 ed_servicer_id', { 2: { 3: 'R7' } }],
  ['warning 9 original_lender_id', { 9: { 206: '000000' } }],
  ['warning 3 set_number', { 3: { 12: '1' } }],
  ['warning 3 driver_license_state', { 3: { 103: '  ' } }],
  ['warning 3 driver_license_number', { 3: { 83: '    ' } }],
  ['warning 3 number_months_grace', { 3: { 60: '00' } }],
  ['warning 4 deferment_end_date', { 4: { 9: '000000' } }],
  ['warning 4 deferment_type', { 4: { 39: ' ' } }],
  ['warning 4 deferment_begin_date', { 4: { 17: '00' } }],
  ['warning 7 alternate_phone_code', { 7: { 23: '2025550102' } }],
  ['warning 7 gradation_factor', { 5: { 60: 'G' }, 7: { 72: '010111' } }],
  ['warning 7 next_gradation_date', { 5: { 60: 'K1' }, 7: { 63: '000110000' } }],
  ['warning 8 borrower_state', { 8: { 69: '  ' } }],
  ['warning 8 borrower_state', { 8: { 80: 'F' } }],
  ['warning 9 note_amount', { 9: { 24: '1' } }],
  ['warning 9 fully_disbursed_indicator', { 9: { 162: 'P' } }],
  ['warning 5 monthly_fixed_payment_amount', { 5: { 3: '111508', 53: zeros(7) } }],
  ['warning 10 interest_rate', { 10: { 67: '68000' } }],
  ['warning 10 interest_rate', { 10: { 67: '00068' } }],
  ['warning 10 interest_rate', { 10: { 67: '00000' } }],
  ['warning 10 loan_period_end_date', { 10: { 81: '082408' } }],
  ['warning 11 benefit_code', { 11: { 70: '8' } }],
  ['warning 17 benefit_code', { 17: { 70: '4' } }],
  ['warning 9 esign_source', { 9: { 194: 'Y' } }],
  ['warning 10 refund_cancellation_date', { 10: { 23: '000000' } }],
  ['warning 12 refund_cancelled_amount', { 12: { 23: '093008' } }],
  ['warning 11 disbursement_number', { 11: { 3: '03' }, 12: { 3: '03' } }],
  ['warning 13 number_months_grace', { 13: { 60: '06' } }],
  ['warning 13 student_ssn', { 13: { 38: ' '.repeat(9) } }],
  ['warning 13 student_ssn', { 15: { 49: 'D' } }],
  ['warning 13', { 20: { 5: 'S' } }],
  ['warning 20 reference_type', { 13: { 60: '06' }, 15: { 49: 'G' } }],
  ['warning 20 reference_ssn', { 20: { 62: zeros(9) } }],
  ['warning 20 reference_birth_date', { 20: { 71: zeros(6) } }],
  ['warning 21 reference_state_code', { 21: { 50: 'DC' } }],
])('finds %s in %j', async (fault, changes) => {
  expect(await faults(FILE, changes)).toEqual([fault]);
});

test.each([
  ['line 3: the loan has no record 03', without(5)],
  ['line 3: the loan has no record 05', without(7)],
  ['line 3: the loan has no record 06', without(8)],
  ['line 11, disbursement_number (3-4): the loan has no record 08 with this number', without(12)],
])('delivers with the warning "%s", and refuses to write it', async (finding, lines) => {
  const { records, findings, report } = await decode(ID, payloadOf(lines));
  expect([report.ok, findings]).toEqual([true, [finding]]);
  expect(await refusals(encode(ID, records))).toEqual([finding.replace(' (3-4)', '')]);
});

describe('a loan that comes twice', () => {
  /** Why the file is refused once its Stafford loan is repeated, with `values` in each record 07. */
  async function refusalsOfRepeat(first, second) {
    const stafford = (await decode(ID, payloadOf(FILE))).records.slice(2, 12);
    const loans = [first, second].flatMap((values) =>
      stafford.map((record) => (record._record === '07' ? { ...record, ...values } : record)),
    );
    return refusals(encode(ID, [{ _record: 'D2', ed_servicer_id: 'R6SAMPLE1' }, ...loans]));
  }
  const id = (commonline_unique_id) => ({ commonline_unique_id });

  test.each([
    [{}, {}],
    [id('A01'), { ...id('A01'), disbursement_date: '2008-08-26' }],
  ])('is refused as %j and %j', async (first, second) => {
    expect(await refusalsOfRepeat(first, second)).toEqual([
      'line 12: the same loan is earlier in the file',
    ]);
  });

  test.each([
    [{}, { benefit_code: '8' }],
    [{}, { disbursement_date: '2008-08-26' }],
    [id('A01'), id('A02')],
  ])('is two loans as %j and %j', async (first, second) => {
    expect(await refusalsOfRepeat(first, second)).toEqual([]);
  });
});

test.each([
  [
    'line 17, disbursement_number (3-4): the loan has no record 08 with this number',
    FILE.slice(0, 17),
  ],
  ['line 13: the loan has no record 07', without(17)],
  ['line 11, disbursement_number (3-4): the loan has no record 07 with this number', without(11)],
  ['line 20, reference_number (3-4): the loan has no record 11 with this number', without(21)],
  ['line 20, reference_number (3-4): the loan has no record 10 with this number', without(20)],
  ['line 3: record 02 comes before the first record 01', without(3)],
  ['line 13: record 03 comes twice in a loan', without(13)],
  ['line 6: record 03 cannot follow record 04', FILE.toSpliced(4, 2, ...linesAt(6, 5))],
  [
    'line 13: record 08 comes twice with one disbursement_number in a loan',
    FILE.toSpliced(12, 0, claim('02')),
  ],
])('rejects with "%s"', async (finding, lines) => {
  const { findings, report } = await decode(ID, payloadOf(lines));
  expect(findings).toContain(finding);
  expect(report.ok).toBe(false);
});

test("never skips its way into giving a loan's records to the borrower before", async () => {
  const unreadable = payloadOf(FILE, { 13: { 112: '023060' } });
  expect((await decode(ID, unreadable, { onError: 'skip' })).report.ok).toBe(false);
});

test('warns of a 65th disbursement, and of one with no amount', async () => {
  const pairs = Array.from({ length: 63 }, (_, index) =>
    String(index + 3).padStart(2, '0'),
  ).flatMap((number) => [disbursement(number, '00350000' + zeros(38)), claim(number)]);
  const counted = { 1: { 21: '66' }, 2: { 25: '66' } };
  const found = await faults(FILE.toSpliced(12, 0, ...pairs), counted);
  expect(found.filter((fault) => fault.endsWith('disbursement_number'))).toEqual([
    'warning 137 disbursement_number',
  ]);
  expect(found).toContain('warning 13 disbursement_amount');
});

test('warns of a 32,001st loan', () => {
  const layout = catalogue.get(ID);
  const lines = [];
  const rules = layout.format.rules({
    layout,
    report: ({ message, line }) => message.includes('at most 32000 loans') && lines.push(line),
  });
  const borrower = layout.records.find(({ type }) => type === '01');
  for (let line = 1; line <= 32_002; line++) rules.record(new RuleRecord(borrower, line, []));
  expect(lines).toEqual([32_001]);
});
