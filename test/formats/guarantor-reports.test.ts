import { faultsIn, linesOf, payloadOf } from '../support/columns.js';
import { decode, encode } from '../support/layouts.js';

const HEADER = { 1: '000000000' + '20070101' + '20070331', 27: '20070410' + '04:05:06' };
const STUDENT = {
  1: '999999999' + '19850704' + 'TESTNAME',
  30: 'SAMPLE',
  65: 'SF' + '20060815' + 'A' + '00999900' + 'LOAN-1',
};
const PARENT = { ...STUDENT, 65: 'PL20060815', 105: '000000002' + '19550102PARENT', 134: 'SAMPLE' };

async function rewritten(id, payload) {
  return String(await encode(id, (await decode(id, payload)).records));
}

async function withoutTotals(id, payload) {
  const { records } = await decode(id, payload);
  const kept = Object.entries(records.pop()).filter(([name]) => !name.startsWith('total_'));
  return String(await encode(id, [...records, Object.fromEntries(kept)]));
}

describe('quarterly reasonability', () => {
  const ID = 'nslds/reasonability-quarterly';
  const line = linesOf(400);
  // Current amounts: 3500 + 1000 = 4500. Differences: 500 - 1721 = -1221.
  const FILE = [
    line({ ...HEADER, 43: 'GA Reasonability DETAIL HEADER', 251: '717' }),
    line({
      ...STUDENT,
      169: '00000003500' + '00000003000' + '00000000500',
      204: '20070201' + '00000000250',
      239: '20060815',
      255: '20070101' + '20070331' + '717' + 'Y' + '6015' + '20070202',
    }),
    line({
      ...PARENT,
      169: '00000001000' + '00000002721' + '-0000001721' + 'DF',
      212: '00000000000' + '20060816' + '20070301',
      271: '717 6017',
    }),
    line({
      1: '999999999GA Reasonability DETAIL TRAILER' + '000000002' + '000000000004500',
      251: '717',
    }),
  ];
  const DIFFERENCES = payloadOf(FILE, { 4: { 50: '-00000000001221' } });

  test('reads each field, and takes an SSN of nines for a detail', async () => {
    const { records, findings } = await decode(ID, payloadOf(FILE));
    expect(findings).toEqual([]);
    expect(records).toMatchObject([
      { _record: 'header', report_end_date: '2007-03-31', create_time: '04:05:06' },
      {
        _record: 'detail',
        student_ssn: '999999999',
        ga_unique_loan_id: 'LOAN-1',
        activity_amount_prior_period: '3000',
        amount_of_cancellation: '250',
        activity_indicator: '6015',
        nslds_system_create_date: '2007-02-02',
      },
      {
        plus_borrower_date_of_birth: '1955-01-02',
        difference_activity_amount: '-1721',
        lender_responsibility_end_date: '2007-03-01',
      },
      { _record: 'trailer', total_activity_amount: '4500', code_for_ga: '717' },
    ]);
  });

  test('reads overpunched signs, an upper-case title and a time without colons', async () => {
    const changes = {
      1: { 35: '040506  GA REASONABILITY' },
      3: { 191: '0000000172J' },
      4: { 10: 'GA REASONABILITY', 50: '00000000000122J' },
    };
    const { records, findings } = await decode(ID, payloadOf(FILE, changes));
    expect(findings).toEqual([]);
    expect(records[3].total_activity_amount).toBe('-1221');
  });

  test('writes a cumulative file and a difference file back as they were', async () => {
    expect(await rewritten(ID, payloadOf(FILE))).toBe(payloadOf(FILE));
    expect(await rewritten(ID, DIFFERENCES)).toBe(DIFFERENCES);
  });

  test('delivers the rest when a detail is skipped, and says that the total is unchecked', async () => {
    const payload = payloadOf(FILE, { 2: { 10: '19851304' } });
    const { report, findings } = await decode(ID, payload, { onError: 'skip' });
    expect(report).toMatchObject({ ok: true, skipped: 1 });
    expect(findings[1]).toMatch(/total_activity_amount .*cannot be checked/);
  });

  test('writes the cumulative total where none is given', async () => {
    expect(await withoutTotals(ID, DIFFERENCES)).toBe(payloadOf(FILE));
  });

  test.each([
    ['error 4 total_number_of_detail_records', { 4: { 49: '3' } }],
    ['error 4 total_activity_amount', { 4: { 64: '1' } }],
    ['warning 4 code_for_ga', { 4: { 251: '718' } }],
    ['warning 2 difference_activity_amount', { 2: { 201: '1' } }],
    ['warning 2 plus_borrower_ssn', { 2: { 105: '000000002' } }],
    ['warning 2 claim_reason_code', { 2: { 202: 'DF' } }],
    ['warning 2 lender_responsibility_begin_date', { 2: { 223: '20070101' } }],
    ['warning 2 lender_responsibility_end_date', { 2: { 231: '20070101' } }],
    ['warning 3 date_of_cancellation', { 3: { 204: '20070101' } }],
    ['warning 3 amount_of_cancellation', { 3: { 222: '1' } }],
  ])('finds %s', async (fault, changes) => {
    expect(await faultsIn(ID, payloadOf(FILE, changes))).toEqual([fault]);
  });
});

describe('yearly reasonability', () => {
  const ID = 'nslds/reasonability-yearly';
  const line = linesOf(400);
  // Guaranties: 5500 + 1000 = 6500. Cancellations: 0 + 1200. Net: 5300.
  const FILE = [
    line({ ...HEADER, 43: 'GA REASONABLITY ANNUAL BACKUP DETAIL HEADER', 292: '717' }),
    line({
      ...STUDENT,
      169: '00000005500' + '20060901' + '00000005400' + '00000000' + '00000000000',
      218: '00000005500' + '20070331' + '00000005321' + '20070101' + 'DU',
      282: '700999' + '899999' + '000000' + 'Y' + '20060815',
      317: '717 Y20060820',
    }),
    line({
      ...PARENT,
      169: '00000001000',
      199: '20061001' + '00000001200' + '-0000000200',
      317: '717',
    }),
    line({
      1: '999999999GA REASONABLITY ANNUAL BACKUP DETAIL TRAILER',
      56: '000000002' + '000000000006500' + '000000000001200' + '000000000005300',
      292: '717',
    }),
  ];

  test('reads each field', async () => {
    const { records, findings } = await decode(ID, payloadOf(FILE));
    expect(findings).toEqual([]);
    expect(records.slice(1)).toMatchObject([
      {
        amount_of_disbursement: '5400',
        date_of_cancellation: null,
        amount_of_outstanding_principal_balance: '5321',
        code_for_loan_status: 'DU',
        code_for_originating_ffel_lender: '000000',
        federal_default_fee_indicator: 'Y',
      },
      { date_of_cancellation: '2006-10-01', net_guaranty: '-200' },
      { total_net_guaranty_amount: '5300' },
    ]);
  });

  test('works out the totals and writes the same bytes', async () => {
    expect(await withoutTotals(ID, payloadOf(FILE))).toBe(payloadOf(FILE));
  });

  test('reads the title spelled correctly, and an overpunched net amount', async () => {
    const changes = {
      1: { 43: 'GA REASONABILITY ANNUAL BACKUP DETAIL HEADER' },
      3: { 218: '0000000020}' },
      4: { 10: 'GA REASONABILITY ANNUAL BACKUP DETAIL TRAILER' },
    };
    expect(await faultsIn(ID, payloadOf(FILE, changes))).toEqual([]);
  });

  test('is not read as the quarterly file', async () => {
    expect((await decode('nslds/reasonability-quarterly', payloadOf(FILE))).report.ok).toBe(false);
  });

  test.each([
    ['error 4 total_number_of_detail_records', { 4: { 64: '1' } }],
    ['error 4 total_guaranty_amount', { 4: { 79: '1', 109: '1' } }],
    ['error 4 total_cancellation_amount', { 4: { 94: '1', 106: '5299' } }],
    ['error 4 total_net_guaranty_amount', { 4: { 109: '1' } }],
    ['warning 4 code_for_ga', { 4: { 292: '718' } }],
    ['warning 2 code_for_loan_status', { 2: { 256: 'ZZ' } }],
    ['warning 2 net_guaranty', { 2: { 228: '1' } }],
    ['warning 2 plus_borrower_last_name', { 2: { 134: 'SAMPLE' } }],
    ['warning 3 amount_of_cancellation', { 3: { 300: 'Y' } }],
  ])('finds %s', async (fault, changes) => {
    expect(await faultsIn(ID, payloadOf(FILE, changes))).toEqual([fault]);
  });
});

describe('federal receivables', () => {
  const ID = 'nslds/federal-receivables';
  const line = linesOf(300);
  // A detail has interest first, the trailer principal: 3100 + 900 = 4000, and 45 + 10 = 55.
  const FILE = [
    line({ ...HEADER, 43: 'GA FEDERAL RECEIVABLES DETAIL HEADER', 285: '800' }),
    line({
      ...STUDENT,
      169: '003500' + '20060901' + '003400' + '20070330' + '000045' + '20070331' + '003100',
      217: '20070101' + 'DF',
      251: '700999' + '899999' + '000000' + '20060815',
      285: '800',
    }),
    line({ ...PARENT, 197: '000010', 211: '000900', 285: '800' }),
    line({
      1: '999999999GA FEDERAL RECEIVABLES DETAIL TRAILER',
      50: '000000002' + '000000000004000' + '000000000000055',
      285: '800',
    }),
  ];

  test('reads each field', async () => {
    const { records, findings } = await decode(ID, payloadOf(FILE));
    expect(findings).toEqual([]);
    expect(records[1]).toMatchObject({
      ffel_duplicate_id: 'A',
      amount_of_guaranty: '3500',
      date_of_outstanding_interest_balance: '2007-03-30',
      amount_of_outstanding_interest_balance: '45',
      amount_of_outstanding_principal_balance: '3100',
      code_for_current_holder_lender: '899999',
    });
  });

  test('works out the totals and writes the same bytes', async () => {
    expect(await withoutTotals(ID, payloadOf(FILE))).toBe(payloadOf(FILE));
  });

  test.each([
    ['error 4 total_number_of_detail_records', { 4: { 58: '1' } }],
    ['error 4 total_federal_receivables_principal_amount', { 4: { 73: '1' } }],
    ['error 4 total_federal_receivables_interest_amount', { 4: { 88: '1' } }],
    ['warning 4 code_for_ga', { 4: { 285: '717' } }],
    ['warning 2 code_for_guaranty_agency', { 2: { 285: '123' } }],
    ['warning 2 plus_borrower_first_name', { 2: { 122: 'PARENT' } }],
  ])('finds %s', async (fault, changes) => {
    expect(await faultsIn(ID, payloadOf(FILE, changes))).toEqual([fault]);
  });
});
