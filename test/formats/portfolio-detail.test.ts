import { cells, faults, rewritten } from '../support/format-cases.js';
import { catalogue, decode, encode, refusals } from '../support/layouts.js';

const ID = 'portfolio-detail';

/** Each cell by its number in the guide: its text, its key and its value. */
const LOAN = {
  1: ['066010001', 'borrower_ssn', '066010001'],
  2: ['02-29-1988', 'borrower_birth_date', '1988-02-29'],
  3: ['NFN', 'borrower_first_name', 'NFN'],
  4: ['SAMPLE JR', 'borrower_last_name', 'SAMPLE JR'],
  11: ['K1A 0B1', 'borrower_zip', 'K1A 0B1'],
  15: ["o'sample@example.com", 'borrower_email_address', "o'sample@example.com"],
  18: ['N/A', 'borrower_phone_1', 'N/A'],
  36: ['C', 'borrower_phone_4_type', 'C'],
  43: ['00806150041TW0058-01', 'commonline_unique_id_and_seq_number', '00806150041TW0058-01'],
  50: ['10-01-2011', 'date_entered_repayment', '2011-10-01'],
  51: ['2012', 'cohort_year', 2012],
  52: ['00123400', 'school_code_school_branch', '00123400'],
  53: ['SAMPLE STATE COLLEGE', 'school_name', 'SAMPLE STATE COLLEGE'],
  59: ['SF', 'loan_type', 'SF'],
  66: ['RP', 'loan_status', 'RP'],
  71: ['999999999.99', 'loan_amount', '999999999.99'],
  73: ['2625.00', 'total_original_disbursed_amount', '2625.00'],
  75: ['1.575', 'interest_rate', '1.575'],
  78: ['120', 'current_repayment_plan_term', 120],
  89: ['2625.10', 'outstanding_principal_balance', '2625.10'],
  90: ['0.00', 'outstanding_interest_balance', '0.00'],
  91: ['', 'capitalized_interest_amount', null],
  96: ['0', 'days_delinquent_past_due', 0],
  104: ['05', 'claim_type', '05'],
  110: ['', 'cumulative_economic_hardship_time_used', null],
  123: ['6', 'cumulative_working_mother_deferment_time_used', 6],
  126: ['Parent', 'reference_1_relationship_code', 'Parent'],
  132: ['FRIEND', 'reference_2_relationship_code', 'FRIEND'],
  152: ['01-02-2012', 'borrower_phone_4_validity_date', '2012-01-02'],
  154: ['700581', 'source_id', '700581'],
  155: ['04-01-2014', 'file_create_date', '2014-04-01'],
};
const TEXTS = Object.fromEntries(Object.entries(LOAN).map(([at, [text]]) => [at, text]));
const VALUES = Object.fromEntries(Object.values(LOAN).map(([, key, value]) => [key, value]));

const row = (changes = {}) => `${cells(155, { ...TEXTS, ...changes })}\r\n`;

describe('portfolio-detail', () => {
  it("has the guide's 155 columns, whose lengths add up to 2,055", () => {
    const [{ fields }] = catalogue.get(ID).records;
    expect(fields).toHaveLength(155);
    expect(fields.reduce((sum, { length }) => sum + length, 0)).toBe(2055);
  });

  it('decodes to the values of the guide, with empty distinct from zero, and round-trips', async () => {
    expect((await decode(ID, row())).records).toMatchObject([VALUES]);
    expect(await rewritten(ID, row())).toBe(row());
  });

  it('skips a row of column names', async () => {
    const [{ fields }] = catalogue.get(ID).records;
    const names = fields.map(({ name }) => name.replaceAll('_', ' ').toUpperCase());
    const { records, findings } = await decode(ID, `${names.join(',')}\r\n${row()}`);
    expect(findings).toEqual([]);
    expect(records).toMatchObject([{ ...VALUES, _line: 2 }]);
  });

  it('does not take a faulty first loan for column names', async () => {
    expect(await faults(ID, row({ 2: '02-30-1988' }))).toEqual(['error borrower_birth_date']);
  });

  it('reads the same values from the file as Excel saves it', async () => {
    const ids = { 1: '66010001', 52: '123400', 104: '5' };
    const dates = { 2: '2/29/1988', 50: '10/1/2011', 152: '1/2/2012', 155: '4/1/2014' };
    const amounts = { 73: '2625', 89: '2625.1', 90: '0' };
    const { records, findings } = await decode(
      ID,
      `\uFEFF${row({ ...ids, ...dates, ...amounts })}`,
    );
    expect(findings).toEqual([]);
    expect(records).toMatchObject([VALUES]);
  });

  it('rejects a row of totals', async () => {
    expect(await faults(ID, row() + cells(155, { 89: '2625.10' }))).toContain('error 2');
  });

  it('refuses to write a comma, which it cannot quote', async () => {
    const [loan] = (await decode(ID, row())).records;
    const findings = await refusals(encode(ID, [{ ...loan, servicer_website: 'example.com/a,b' }]));
    expect(findings).toEqual([expect.stringContaining('servicer_website')]);
  });

  const DIRECT = { 43: '', 59: 'D1' };
  const DEFAULTED = { ...DIRECT, 66: 'DF', 96: '270', 106: '03-01-2014' };

  it.each([
    ['a September repayment in its own cohort year', { 50: '09-30-2012' }],
    ['the student of a PLUS loan', { 59: 'PL', 136: '666010002' }],
    ["the student's address for an alternative loan", { 59: 'AL', 143: 'SAMPLETON' }],
    ['a student where the loan type is unknown', { 59: '', 136: '666010002' }],
    ['a technical default', DEFAULTED],
    ['a Direct Loan 269 days late', { ...DIRECT, 96: '269' }],
    ["a lender's loan 270 days late", { 96: '270' }],
    ['a claim date from day 360', { ...DEFAULTED, 96: '360', 102: '06-01-2014' }],
  ])('accepts %s', async (_, changes) => {
    expect(await faults(ID, row(changes))).toEqual([]);
  });

  it.each([
    ['error loan_amount', { 71: '-1.00' }],
    ['warning school_name', { 53: 'SAMPLE A&M' }],
    ['warning borrower_last_name', { 4: 'NLN' }],
    ['warning reference_2_last_name', { 130: 'NFN', 131: 'NLN' }],
    ['warning cohort_year', { 51: '2011' }],
    ['warning consolidation_loan_identifier', { 61: 'A' }],
    ['warning commonline_unique_id_and_seq_number', { 59: 'D1' }],
    ['warning award_id', { 59: 'AL', 42: 'SAMPLE01' }],
    ['warning student_ssn', { 136: '666010002' }],
    ['warning student_city', { 59: 'PL', 143: 'SAMPLETON' }],
    ['warning loan_status', { ...DEFAULTED, 66: 'RP' }],
    ['warning date_of_technical_default_loan_status', { 42: 'SAMPLE01', 66: 'DF', 96: '359' }],
    ['warning claim_filed_date', { ...DEFAULTED, 102: '03-02-2014' }],
    ['warning claim_paid_date', { ...DEFAULTED, 103: '03-02-2014' }],
  ])('finds: %s', async (fault, changes) => {
    expect(await faults(ID, row(changes))).toEqual([fault]);
  });
});
