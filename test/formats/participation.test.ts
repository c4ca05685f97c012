import { linesOf } from '../support/columns.js';
import { faults, rewritten } from '../support/format-cases.js';
import { catalogue, decode, encode, refusals } from '../support/layouts.js';

const WEEKLY = 'participation/weekly';
const MONTH_END = 'participation/month-end';
const ZERO = '000000000000.00';

const header = (changes) =>
  linesOf(71)({
    1: 'H0070087654300000000',
    21: '00000000.00',
    32: ZERO,
    47: '20081130',
    55: '0000001',
    62: '2009',
    66: '200811',
    ...changes,
  });

const loan = (changes) =>
  linesOf(528)({
    1: 'L0012340000AB0000101N',
    22: '666010001',
    31: '19880229',
    39: "O'SAMPLE-TEST JR",
    74: 'TESTNAME',
    94: '00000000000000000',
    166: '00123400755',
    177: '2008080102',
    187: '2008090220081103',
    203: '0000000.00',
    213: '20090105SF',
    223: '800001  00876543',
    239: '000000000010.12',
    254: '000000000017.50',
    269: '000000003500.00',
    284: '000000000035.00',
    299: '0.06800',
    306: '000000001750.00',
    321: '000000000004.07',
    336: '20080825IA',
    346: ZERO,
    363: ZERO,
    378: 'AA00000000',
    388: ZERO,
    403: ZERO,
    418: ZERO,
    433: ZERO,
    448: ZERO,
    463: 'N',
    479: '000000000000000000000000',
    503: '2009051520080902',
    ...changes,
  });

const file = (head, ...loans) => [header(head), ...loans.map(loan), ''].join('\n');

const STUDENT = { 94: '66602000219900704', 111: 'SAMPLE', 146: 'TESTSTUDENT' };
const PARENT_PLUS = { ...STUDENT, 221: 'PL' };
const FUNDED = { 203: '0201750.25' };

const weekly = file({ 21: '00101750.24', 55: '0000002' }, FUNDED, {
  ...PARENT_PLUS,
  19: '02',
  203: '0199999.99',
  269: '000000099999.99',
});

// 100.00 + 20.00 + 3.00 + 0.40 - 1123.55 + 0.06 + 7.00
const monthEnd = file(
  { 32: '-00000000993.09' },
  {
    346: '000000000100.00RF',
    363: '000000000020.00',
    378: 'DE20081120',
    388: '000000000003.00',
    403: '000000000000.40',
    418: '-00000001123.55',
    433: '000000000000.06',
    448: '000000000007.00',
    464: 'LATE FEE',
    479: '200811012008110220081103',
  },
);

describe('both participation schedules', () => {
  it('serves one message class each', () => {
    expect(catalogue.get(WEEKLY).classes.production).toEqual(['WKPARTIN']);
    expect(catalogue.get(MONTH_END).classes.production).toEqual(['MOPARTIN']);
  });

  it.each([WEEKLY, MONTH_END])(
    "%s is told from others by its custodian's id and batch number",
    (id) => {
      expect(catalogue.get(id).uniqueId).toEqual([
        { record: 'H', field: 'custodian_id_number' },
        { record: 'H', field: 'batch_id' },
      ]);
    },
  );

  it.each([
    [WEEKLY, weekly],
    [MONTH_END, monthEnd],
  ])(
    'writes %s back byte for byte, also where the header leaves out its totals',
    async (id, text) => {
      expect(await rewritten(id, text)).toBe(text);
      const { records } = await decode(id, text);
      for (const total of ['record_count', 'pc_funding_request', 'cash_collections']) {
        delete records[0][total];
      }
      expect((await encode(id, records)).toString()).toBe(text);
    },
  );

  it('reads a header padded to the width of a loan, and zeros without a point', async () => {
    const text = `${header({ 21: '00000000000' }).padEnd(528)}\n${loan({ 205: '00000000' })}\n`;
    expect(await faults(MONTH_END, text)).toEqual([]);
  });

  describe.each([WEEKLY, MONTH_END])('%s', (id) => {
    it.each([
      ['error record_count', { 55: '0000002' }, {}],
      ['error pc_funding_request', { 21: '00000000.01' }, {}],
      ['error cash_collections', { 32: '-00000000000.01' }, {}],
      ['warning reporting_period', { 66: '200813' }, {}],
      ['warning ssn', {}, { 22: '000010001' }],
      ['warning ssn', {}, { 22: '800010001' }],
      ['warning plus_alternative_ssn', {}, { ...PARENT_PLUS, 94: '90002000219900704' }],
      ['warning last_name', {}, { 39: 'ST. SAMPLE' }],
      ['warning first_name', {}, { 74: '-TESTNAME' }],
      ['warning plus_alternative_student_last_name', {}, { ...PARENT_PLUS, 111: '' }],
      ['warning plus_alternative_student_last_name', {}, { 111: 'SAMPLE' }],
      ['warning last_name', {}, { 39: 'NLN', 74: 'NFN' }],
      ['warning actual_interest_rate', {}, { 299: '6.80000' }],
      ['warning actual_interest_rate', {}, { 299: '0.25001' }],
      ['warning actual_interest_rate', {}, { 299: '0.00068' }],
      ['warning loan_period_end_date', {}, { 503: '2008082420080902' }],
      ['warning most_recent_disbursement_date', {}, { 187: '2008090220080901' }],
      ['warning anticipated_final_disbursement_date', {}, { 213: '20080901SF' }],
      ['error outstanding_principal_balance', {}, { 306: '-00000001750.00' }],
    ])('finds: %s (case %#)', async (fault, head, changes) => {
      expect(await faults(id, file(head, changes))).toEqual([fault]);
    });

    it.each(['0.00000', '0.00250', '0.25000'])('takes the rate %s', async (rate) => {
      expect(await faults(id, file({}, { 299: rate }))).toEqual([]);
    });

    it('delivers one loan twice with a warning, and refuses to write it', async () => {
      const { records, report } = await decode(id, file({ 55: '0000003' }, {}, { 19: '02' }, {}));
      expect(report).toMatchObject({ ok: true, records: 4 });
      expect(await refusals(encode(id, records))).toEqual([
        expect.stringMatching(/^line 4, loan_number: an earlier line has the same loan/),
      ]);
    });
  });
});

describe('the weekly schedule', () => {
  it('decodes to the values of the specification', async () => {
    const { records } = await decode(WEEKLY, weekly);
    expect(records[0]).toEqual({
      _record: 'H',
      _line: 1,
      record_type_indicator: 'H',
      batch_id: '007',
      custodian_id_number: '00876543',
      servicer_id: '00000000',
      pc_funding_request: '101750.24',
      cash_collections: '0.00',
      file_creation_date: '2008-11-30',
      record_count: 2,
      funding_year: 2009,
      reporting_period: '200811',
    });
    expect(records[1]).toMatchObject({
      loan_number: '0012340000AB0000101',
      data_flag: 'N',
      ssn: '666010001',
      birth_date: '1988-02-29',
      last_name: "O'SAMPLE-TEST JR",
      plus_alternative_ssn: null,
      plus_alternative_birth_date: null,
      school_id: '00123400',
      guaranty_agency_code: '755',
      guaranty_date: '2008-08-01',
      total_number_of_scheduled_disbursements: 2,
      first_disbursement_date: '2008-09-02',
      most_recent_disbursement_date: '2008-11-03',
      disbursement_number: 2,
      disbursement_amount: '1750.25',
      anticipated_final_disbursement_date: '2009-01-05',
      original_lender_id: '800001',
      sponsor_id: '00876543',
      origination_fee: '10.12',
      guarantee_fee: '17.50',
      original_loan_amount: '3500.00',
      lender_fee_amount: '35.00',
      actual_interest_rate: '0.06800',
      outstanding_principal_balance: '1750.00',
      outstanding_interest_balance: '4.07',
      loan_period_begin_date: '2008-08-25',
      loan_status: 'IA',
      claim_date: null,
      loan_period_end_date: '2009-05-15',
      loan_status_date: '2008-09-02',
    });
    expect(records[2]).toMatchObject({
      plus_alternative_ssn: '666020002',
      plus_alternative_birth_date: '1990-07-04',
      plus_alternative_student_first_name: 'TESTSTUDENT',
    });
  });

  it('warns of each kind of collection', async () => {
    expect(await faults(WEEKLY, monthEnd)).toEqual([
      'warning reduction_amount_school',
      'warning guaranty_agency_claims',
      'warning loan_proceeds',
      'warning loan_put_to_department',
      'warning borrower_principal_collection',
      'warning borrower_interest_collection',
      'warning other_cash',
    ]);
  });

  it.each([
    [{ 21: '00000001.00' }, '0000001.00'],
    [{}, '0100000.00'],
  ])('wants a disbursement number exactly with an amount (case %#)', async (head, request) => {
    const text = file(head, { 203: request });
    expect(await faults(WEEKLY, text)).toEqual(['warning disbursement_number']);
  });

  it.each([
    ['disbursement_amount: is more than original_loan_amount', { original_loan_amount: '1750.24' }],
    ['data_flag: says that nothing has changed, yet funds are requested', { data_flag: 'I' }],
    ['lender_fee_amount: required where funds are requested', { lender_fee_amount: undefined }],
  ])('refuses to write a request where %s', async (finding, values) => {
    const { records } = await decode(WEEKLY, weekly);
    records[1] = { ...records[1], ...values };
    expect(await refusals(encode(WEEKLY, records))).toEqual([`line 2, ${finding}`]);
  });

  it('refuses to write a request above 99,999,999.99', async () => {
    const [head, , largest] = (await decode(WEEKLY, weekly)).records;
    const open = { ...head, record_count: undefined, pc_funding_request: undefined };
    const findings = await refusals(encode(WEEKLY, [open, ...Array(1001).fill(largest)]));
    expect(findings).toEqual([expect.stringContaining('pc_funding_request')]);
  });
});

describe('the month-end schedule', () => {
  it('decodes collections and their reversals', async () => {
    const { records } = await decode(MONTH_END, monthEnd);
    expect(records[0].cash_collections).toBe('-993.09');
    expect(records[1]).toMatchObject({
      reduction_amount_school: '100.00',
      reduction_reason_code_school: 'RF',
      guaranty_agency_claims: '20.00',
      reduction_reason_code_ga: 'DE',
      date_loan_removed_from_pc: '2008-11-20',
      loan_proceeds: '3.00',
      loan_put_to_department: '0.40',
      borrower_principal_collection: '-1123.55',
      borrower_interest_collection: '0.06',
      other_cash: '7.00',
      other_cash_explanation: 'LATE FEE',
      claim_date: '2008-11-01',
      cancel_date: '2008-11-02',
      refund_date: '2008-11-03',
    });
  });

  const ONE = '000000000001.00';
  it.each([
    ['warning disbursement_amount', { 21: '00000001.00' }, { 203: '0000001.00' }],
    ['warning disbursement_number', {}, { 203: '0100000.00' }],
    ['warning file_creation_date', { 47: '20081129' }, {}],
    ['warning file_creation_date', { 47: '20080228', 66: '200802' }, {}],
    ['warning reduction_reason_code_school', { 32: ONE }, { 346: ONE }],
    [
      'warning reduction_reason_code_ga',
      { 32: ONE },
      { 363: ONE, 479: '20081101' + '0'.repeat(16) },
    ],
    ['warning claim_date', { 32: ONE }, { 363: ONE, 378: 'DE00000000' }],
    ['warning cancel_date', { 32: ONE }, { 346: `${ONE}CA` }],
    ['warning refund_date', { 32: ONE }, { 346: `${ONE}RF` }],
    ['warning date_loan_removed_from_pc', { 32: ONE }, { 403: ONE }],
    ['warning other_cash_explanation', { 32: ONE }, { 448: ONE }],
  ])('finds: %s (case %#)', async (fault, head, changes) => {
    expect(await faults(MONTH_END, file(head, changes))).toEqual([fault]);
  });

  it('refuses to write a funding request', async () => {
    const findings = await refusals(encode(MONTH_END, (await decode(WEEKLY, weekly)).records));
    expect(findings).toContainEqual(expect.stringContaining('funding is requested in a weekly'));
  });
});
