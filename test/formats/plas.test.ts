import { cells, faults, rewritten } from '../support/format-cases.js';
import { decode, encode, refusals } from '../support/layouts.js';

const HEADER =
  'SAMPLE UNIVERSITY|00234600|1 SAMPLE STREET||SAMPLETON|MA|01001|TEST OFFICIAL|5555550100|BURSAR|TEST CONTACT|20150528';

const numbered = (first, row) =>
  Object.fromEntries(row.split('|').map((text, index) => [first + index, text]));

// Principal: 15000 - 100 - 3500 - 1000 = 10400. Total: 10400 + 3250 + 12.34.
const LOAN = {
  ...numbered(1, 'SAMPLE|TESTNAME|L|066010001||19750914|19991205|A|2 SAMPLE ROAD|APT 5'),
  ...numbered(11, '5555550101|SAMPLETON|PA|15203|UNITED STATES'),
  ...numbered(16, 'SAMPLE|TESTSIGNER||666010002|M|3 SAMPLE ROAD||5555550102|APO|AE|09001|'),
  ...numbered(28, '19940815|P|5.000|19950109|20000905|20010301|2|20010601|2|20020104|0|8|CLOSED'),
  ...numbered(41, '15000.00|-100.00|3500.00|1000.00|10400.00|20.00|700.00|45.00|3250.00|12.34'),
  51: '13662.34',
  ...numbered(52, 'BFL|15.000|400.00|20.00|20030901|20040831'),
  ...numbered(82, 'BI|12.500|600.00|25.00|20040901|20050831'),
};
const SUMS = '30000.00|-200.00|7000.00|2000.00|20800.00|40.00|1400.00|90.00|6500.00|24.68|27324.68';

const twoLoans = (count = '2', trailer = SUMS) =>
  [`${HEADER}|${count}`, cells(87, LOAN, '|'), cells(87, LOAN, '|'), trailer, ''].join('\r\n');

/** The trailer of a single loan repeats its fields 41 to 51. */
function oneLoan(changes) {
  const loan = cells(87, { ...LOAN, ...changes }, '|');
  return [`${HEADER}|1`, loan, loan.split('|').slice(40, 51).join('|'), ''].join('\r\n');
}

describe('plas', () => {
  it('decodes to the values of the specification', async () => {
    const [header, loan, , trailer] = (await decode('plas', twoLoans())).records;
    expect(header).toMatchObject({
      _record: 'header',
      opeid: '00234600',
      street_address_2: null,
      zip_code: '01001',
      certification_date: '2015-05-28',
      number_of_individual_forms_received: 2,
    });
    expect(loan).toMatchObject({
      _record: 'detail',
      borrower_ssn: '066010001',
      borrower_date_of_birth: '1975-09-14',
      borrower_country_name_code: 'UNITED STATES',
      cosigner_social_security_number: '666010002',
      cosigner_zip_code: '09001',
      date_of_first_disbursement: '1994-08-15',
      applicable_interest_rate_on_loan: '5.000',
      date_of_default: '2001-03-01',
      date_loan_was_litigated: '2002-01-04',
      assignment_reason_memo: 'CLOSED',
      principal_amount_adjustment: '-100.00',
      collection_cost_repaid: '20.00',
      interest_repaid: '700.00',
      total_amount_outstanding: '13662.34',
    });
    expect(loan.cancellations.map(({ type }) => type)).toEqual([
      'BFL',
      null,
      null,
      null,
      null,
      'BI',
    ]);
    expect(loan.cancellations[5]).toEqual({
      type: 'BI',
      percentage_rate: '12.500',
      principal_cancelled: '600.00',
      interest_cancelled: '25.00',
      service_start_date: '2004-09-01',
      service_end_date: '2005-08-31',
    });
    expect(trailer).toMatchObject({ total_of_total_outstanding_amount: '27324.68' });
  });

  it('round-trips', async () => {
    expect(await rewritten('plas', twoLoans())).toBe(twoLoans());
  });

  it('rejects a wrong number of loans', async () => {
    const text = twoLoans('3');
    expect(await faults('plas', text)).toEqual(['error number_of_individual_forms_received']);
  });

  it.each([
    [0, 'total_disbursement_amount'],
    [1, 'total_principal_amount_adjusted'],
    [2, 'total_principal_amount_paid'],
    [3, 'total_principal_amount_cancelled'],
    [4, 'total_principal_amount_outstanding'],
    [5, 'total_collection_costs_repaid'],
    [6, 'total_interest_repaid'],
    [7, 'total_interest_cancelled'],
    [8, 'total_interest_due'],
    [9, 'total_collection_cost_penalties_and_late_charges'],
    [10, 'total_of_total_outstanding_amount'],
  ])('rejects a wrong sum %i, %s', async (index, field) => {
    const trailer = SUMS.split('|').with(index, '1.00').join('|');
    expect(await faults('plas', twoLoans('2', trailer))).toEqual([`error ${field}`]);
  });

  it('rejects a file that has lost its trailer', async () => {
    expect((await decode('plas', twoLoans('2', ''))).report.errors).toBeGreaterThan(0);
  });

  it.each([
    ['a rate and an amount without a point', { 30: '5', 46: '0' }],
    ['an unsigned adjustment that lowers the principal', { 42: '100.00' }],
    ['a loan without a cosigner', numbered(16, '|||||||||||')],
    ['zeros in an unused cancellation', { 59: '0', 60: '0.00', 61: '0.00' }],
  ])('accepts %s', async (_, changes) => {
    expect(await faults('plas', oneLoan(changes))).toEqual([]);
  });

  it.each([
    ['cosigner_social_security_number', { 19: '' }],
    ['date_loan_was_accelerated', { 35: '' }],
    ['date_loan_was_litigated', { 37: '' }],
    ['assignment_reason_memo', { 40: '' }],
    ['cancellations_6_service_end_date', { 87: '' }],
    ['cancellations_1_type', { 52: 'BEN' }],
    ['principal_amount_cancelled', { 54: '400.01' }],
    ['interest_cancelled', { 85: '25.01' }],
    ['principal_amount_outstanding', { 43: '3500.01' }],
    ['total_amount_outstanding', { 50: '12.35' }],
  ])('warns of %s', async (field, changes) => {
    expect(await faults('plas', oneLoan(changes))).toEqual([`warning ${field}`]);
  });

  it('writes quotation marks unquoted, and refuses a pipe', async () => {
    const text = oneLoan({ 5: 'TEST "T" SAMPLE' });
    expect(await rewritten('plas', text)).toBe(text);
    const { records } = await decode('plas', text);
    records[1].borrower_previous_name = 'TEST|SAMPLE';
    const findings = await refusals(encode('plas', records));
    expect(findings).toEqual([expect.stringContaining('borrower_previous_name')]);
  });
});
