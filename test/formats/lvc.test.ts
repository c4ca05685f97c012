import { linesOf } from '../support/columns.js';
import { cells, faults, rewritten } from '../support/format-cases.js';
import { decode, encodeText, refusals } from '../support/layouts.js';

const SYSTEMS = { 3: '700581', 11: '755', 19: '0000012345' };
const header = linesOf(55)({ 1: 'HH', ...SYSTEMS, 29: '20130124V02.0', 55: '#' });
const BORROWER = { 1: 'EC755', 11: '123456789012666010001', 32: 'Sample', 62: 'Testname' };

function textFile(details, trailer = {}) {
  const count = String(details.length).padStart(5, '0');
  const last = linesOf(55)({ 1: 'TT', ...SYSTEMS, 29: count, 55: '#', ...trailer });
  return [header, ...details, last, ''].join('\n');
}

const requested = linesOf(570)({
  ...BORROWER,
  92: '123 Sample St',
  120: 'Apt 123',
  148: 'Madison',
  168: 'WI0555555555555550100',
  570: '#',
});

const certified = (changes = {}) =>
  linesOf(570)({
    ...BORROWER,
    92: 'Madison',
    112: 'LOAN-1',
    135: 'A',
    136: '082500',
    142: '0561',
    146: '01102590',
    154: '00037698',
    162: '00002375',
    170: '00005725',
    178: '20080902',
    186: 'DS',
    188: '20120515',
    196: 'N',
    197: 'Sample Agency',
    247: '1 Sample Way',
    275: 'Suite 2',
    303: 'Sampleton',
    323: 'WI537010000',
    334: '55555501015555550102',
    354: 'Test Contact',
    404: 'REF-9',
    434: 'Y',
    435: ' PPPPPPP  PPP PPP',
    456: '20120723',
    464: '0123',
    468: 'No exceptions',
    570: '#',
    ...changes,
  });

const response = (...loans) => textFile(loans.map(certified));

describe.each([
  ['lvc/request', requested],
  ['lvc/response', certified()],
])('%s', (id, detail) => {
  it.each(['00001', '00003'])('round-trips with a count of %s for one detail', async (count) => {
    const text = textFile([detail], { 29: count });
    expect(await rewritten(id, text)).toBe(text);
  });

  it.each([
    ['error total_records_sent', { 29: '00002' }],
    ['warning originating_system', { 3: '700582' }],
    ['warning destination_system', { 11: '756' }],
    ['warning transmission_id', { 19: '0000012346' }],
    ['error terminator', { 55: '!' }],
  ])('finds in the trailer: %s', async (fault, trailer) => {
    expect(await faults(id, textFile([detail], trailer))).toEqual([fault]);
  });

  it('rejects a detail that has lost a column in its closing text', async () => {
    const shifted = detail.slice(0, 500) + detail.slice(501);
    expect(await faults(id, textFile([shifted]))).toContain('error terminator');
  });
});

describe('a text request', () => {
  it('decodes to the values of the specification', async () => {
    expect((await decode('lvc/request', textFile([requested]))).records).toMatchObject([
      {
        origination_system: '700581',
        destination_system: '755',
        transmission_id: '0000012345',
        transmission_date: '2013-01-24',
        version_number: 'V02.0',
      },
      {
        loan_holder_id: '755',
        consolidation_application_id: '123456789012',
        person_ssn: '666010001',
        last_name: 'Sample',
        first_name: 'Testname',
        borrower_street_1: '123 Sample St',
        borrower_street_2: 'Apt 123',
        borrower_city: 'Madison',
        borrower_state: 'WI',
        borrower_zip: '055555555',
        borrower_telephone: '5555550100',
      },
      { total_records_sent: 1 },
    ]);
  });

  it('is not mistaken for a response, nor a response for it', async () => {
    expect(await faults('lvc/request', response({}))).toContain('error 2');
    expect((await decode('lvc/response', textFile([requested]))).report.errors).toBeGreaterThan(0);
  });
});

describe('a text response', () => {
  it('decodes to the values of the specification', async () => {
    const text = response({ 434: 'X', 437: 'F' });
    expect((await decode('lvc/response', text)).records[1]).toMatchObject({
      borrower_city: 'Madison',
      loan_identification_number: 'LOAN-1',
      loan_type_code: 'A',
      interest_rate: '8.2500',
      interest_per_day: '5.61',
      principal_outstanding_loan_amt: '11025.90',
      interest_outstanding: '376.98',
      fees_and_late_charges: '23.75',
      collection_costs: '57.25',
      first_disbursement_date: '2008-09-02',
      loan_status: 'DS',
      separation_date: '2012-05-15',
      pay_to_name: 'Sample Agency',
      pay_to_street_2: 'Suite 2',
      pay_to_zip_code: '537010000',
      pay_to_fax_number: '5555550102',
      contact_name: 'Test Contact',
      loan_holder_data: 'REF-9',
      exception_edit_1: null,
      exception_edit_2: 'P',
      exception_edit_3: 'F',
      exception_edit_17: 'P',
      repaye_ibr_paye_start_date: '2012-07-23',
      days_of_economic_hardship_deferment_used: 123,
      comments: 'No exceptions',
    });
  });

  const NO_COSTS = { 170: '00000000' };
  const NOTHING_OWED = { 146: '00000000', 154: '00000000', 162: '00000000', ...NO_COSTS };
  const THOUSAND = { 146: '00090000', 154: '00010000' };
  const TOMORROW = { 188: '20130125', ...NO_COSTS };
  const NO_PLAN = { 456: '' };

  it.each([
    ['a rate of 15%', { 136: '150000' }],
    ['a loan paid in full', { ...NOTHING_OWED, 186: 'PF' }],
    ['no balance where no data is available', { ...NOTHING_OWED, 434: 'N' }],
    ['collection costs of a guarantor in bankruptcy', { 186: 'BA' }],
    ['blank collection costs', { 170: '', 186: 'RP' }],
    ['collection costs of 18.5%', { ...THOUSAND, 170: '00018500' }],
    ['Perkins collection costs of 100%', { ...THOUSAND, ...NO_PLAN, 135: 'F', 170: '00100000' }],
    ['a future graduation in school', { ...TOMORROW, 186: 'IS' }],
    ['a future graduation for Grad PLUS', { ...TOMORROW, ...NO_PLAN, 135: 'S', 186: 'RP' }],
    ['a joint loan of type W with a comment', { ...NO_PLAN, 135: 'W', 196: 'Y' }],
  ])('accepts %s', async (_, changes) => {
    expect(await faults('lvc/response', response(changes))).toEqual([]);
  });

  it.each([
    ['interest_rate', { 136: '150001' }],
    ['interest_rate', { 136: '000825' }],
    ['principal_outstanding_loan_amt', NOTHING_OWED],
    ['principal_outstanding_loan_amt', { ...NOTHING_OWED, 162: '00000001', 186: 'PF' }],
    ['collection_costs', { 186: 'RP' }],
    ['collection_costs', { 1: 'EC00123400', 186: 'BA' }],
    ['collection_costs', { ...THOUSAND, 170: '00018501' }],
    ['collection_costs', { ...THOUSAND, ...NO_PLAN, 135: 'F', 170: '00100001' }],
    ['separation_date', { ...NO_COSTS, 186: 'GR', 188: '' }],
    ['separation_date', { ...TOMORROW, 186: 'RP' }],
    ['separation_date', { ...TOMORROW, ...NO_PLAN, 135: 'S', 186: 'FB' }],
    ['loan_type_code', { 196: 'Y' }],
    ['comments', { ...NO_PLAN, 135: 'W', 196: 'Y', 468: '' }],
    ['loan_status', { ...NO_COSTS, 135: 'E', 186: 'IS' }],
    ['repaye_ibr_paye_start_date', { 135: 'G' }],
    ['data_availability_indicator', { 447: 'F' }],
    ['data_availability_indicator', { 434: 'X' }],
  ])('warns of %s (case %#)', async (field, changes) => {
    expect(await faults('lvc/response', response(changes))).toEqual([`warning ${field}`]);
  });

  it("caps the collection costs on both parts of a borrower's consolidation loan together", async () => {
    const subsidized = (costs) => ({ ...THOUSAND, 135: 'O', 170: costs });
    const unsubsidized = { ...THOUSAND, ...NO_COSTS, ...NO_PLAN, 135: 'J' };
    const ofAnother = { ...unsubsidized, 23: '666010002' };
    const check = (...loans) => faults('lvc/response', response(...loans));
    expect(await check(subsidized('00037000'), unsubsidized)).toEqual([]);
    expect(await check(subsidized('00037001'), unsubsidized)).toEqual(['warning collection_costs']);
    expect(await check(subsidized('00037000'), ofAnother)).toEqual(['warning collection_costs']);
  });
});

describe('lvc/csv', () => {
  const REQUEST = '123456,0000012345,123456789012,000010001,Sample,Testname,Madison,N';
  const HEADINGS =
    'Loan Holder ID,Transmission ID,Consolidation Application ID,Person SSN,Last Name,' +
    'First Name,City Name,Health Professions Loan Indicator,Certification Date,Account Number,' +
    'Loan Type,Interest Rate %,Principal Balance Outstanding,Interest thru Certification Date,' +
    'Fees and Late Charges,Collection Costs,Total Due,First/Only Disbursement Date (MM/DD/YYYY),' +
    'Completion Date,Loan Status Code,REPAYE/PAYE/IBR Start Date (MM/DD/YYYY),' +
    'Days of Economic Hardship Deferment,Joint Consolidation Flag,Comments\r\n';
  const RESPONSE = {
    1: '01/24/2013',
    2: 'ACCT-1',
    3: 'A',
    4: '082500',
    5: '500.50',
    6: '10.25',
    7: '2.00',
    8: '30.10',
    9: '542.85',
    10: '09/02/2008',
    11: '05/15/2012',
    12: 'DN',
    13: '07/03/2012',
    14: '123',
    15: 'N',
    16: '"Moved, see ""notes"""',
  };
  const row = (changes = {}) => `${REQUEST},${cells(16, { ...RESPONSE, ...changes })}\r\n`;
  const VALUES = {
    _record: 'detail',
    loan_holder_id: '123456',
    transmission_id: '0000012345',
    consolidation_application_id: '123456789012',
    person_ssn: '000010001',
    last_name: 'Sample',
    first_name: 'Testname',
    city_name: 'Madison',
    health_professions_loan_indicator: 'N',
    certification_date: '2013-01-24',
    account_number: 'ACCT-1',
    loan_type: 'A',
    interest_rate: '8.2500',
    principal_balance_outstanding: '500.50',
    interest_thru_certification_date: '10.25',
    fees_and_late_charges: '2.00',
    collection_costs: '30.10',
    total_due: '542.85',
    first_only_disbursement_date: '2008-09-02',
    completion_date: '2012-05-15',
    loan_status_code: 'DN',
    repaye_paye_ibr_start_date: '2012-07-03',
    days_of_economic_hardship_deferment: 123,
    joint_consolidation_flag: 'N',
    comments: 'Moved, see "notes"',
  };

  it('decodes to the values of the specification', async () => {
    expect((await decode('lvc/csv', row())).records).toEqual([{ ...VALUES, _line: 1 }]);
  });

  it('round-trips a response, and a request with its empty response columns', async () => {
    const text = `${row()}${REQUEST},${cells(16, {})}\r\n`;
    expect(await rewritten('lvc/csv', text)).toBe(text);
  });

  it('reads the same values from the file as Excel saves it', async () => {
    const { records, findings } = await decode(
      'lvc/csv',
      `\uFEFF${HEADINGS}` +
        '123456,12345,123456789012,10001,Sample,Testname,Madison,N,1/24/2013,ACCT-1,A,82500,500.5,' +
        '10.25,2,30.1,542.85,9/2/2008,5/15/2012,DN,7/3/2012,123,N,"Moved, see ""notes"""\r\n',
    );
    expect(findings).toEqual([]);
    expect(records).toEqual([{ ...VALUES, _line: 2 }]);
  });

  describe.each([
    [
      'decoding',
      async (text) => (await decode('lvc/csv', text)).findings,
      (text) => rewritten('lvc/csv', text),
    ],
    [
      'encoding',
      (text) => refusals(encodeText('lvc/csv', text)),
      async (text) => String(await encodeText('lvc/csv', text)),
    ],
  ])('under the printed headings, %s', (_, findingsOf, written) => {
    it.each([
      ['082500', '082500'],
      ['82500', '082500'],
      ['005000', '005000'],
      ['0', '000000'],
    ])('takes the rate %s as %s', async (given, rate) => {
      expect(await findingsOf(HEADINGS + row({ 4: given }))).toEqual([]);
      expect(await written(HEADINGS + row({ 4: given }))).toBe(row({ 4: rate }));
    });

    it.each(['825', '8250', '0.0825'])('doubts the rate %s', async (rate) => {
      expect((await findingsOf(HEADINGS + row({ 4: rate })))[0]).toMatch(/^line 2, interest_rate/);
    });

    it('takes a request that stops after its eight columns', async () => {
      const text = `${HEADINGS}${REQUEST}\r\n`;
      expect(await findingsOf(text)).toEqual([]);
      expect(await written(text)).toBe(`${REQUEST},${cells(16, {})}\r\n`);
    });

    it('takes a request in which only some rows have their empty cells', async () => {
      const whole = `${REQUEST},${cells(16, {})}\r\n`;
      const text = `${HEADINGS}${whole}${REQUEST}\r\n`;
      expect(await findingsOf(text)).toEqual([]);
      expect(await written(text)).toBe(whole + whole);
    });

    it.each([
      [2, `${REQUEST}\r\n${row()}`],
      [3, `${row()}${REQUEST}\r\n`],
    ])('finds that line %i is cut after eight columns', async (line, rows) => {
      expect(await findingsOf(HEADINGS + rows)).toEqual([
        expect.stringContaining(`line ${line}: has 8 cells`),
      ]);
    });
  });

  it('rejects a row of totals', async () => {
    expect(await faults('lvc/csv', row() + cells(24, { 1: 'Total', 13: '500.50' }))).toContain(
      'error 2',
    );
  });

  it('refuses an application id that Excel has rounded', async () => {
    const text = row().replace('123456789012', '1.23457E+11');
    expect(await faults('lvc/csv', text)).toEqual(['error consolidation_application_id']);
  });

  it.each([
    ['error total_due', { 9: '542.86' }],
    ['warning certification_date', { 1: '' }],
    ['warning certification_date', { 1: '01/24/2999' }],
    ['warning interest_rate', { 4: '150001' }],
    ['warning principal_balance_outstanding', { 5: '0', 6: '0', 7: '0', 8: '0', 9: '0' }],
    ['warning collection_costs', { 12: 'RP' }],
    ['warning collection_costs', { 3: 'J', 8: '94.49', 9: '607.24' }],
    ['warning completion_date', { 11: '05/15/2999' }],
    ['warning loan_type', { 15: 'Y' }],
  ])('finds: %s (case %#)', async (fault, changes) => {
    expect(await faults('lvc/csv', row(changes))).toEqual([fault]);
  });
});
