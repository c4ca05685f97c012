import { linesOf } from '../support/columns.js';
import { faults, rewritten } from '../support/format-cases.js';
import { decode } from '../support/layouts.js';

describe('overpayment/text', () => {
  const ID = 'overpayment/text';
  const detail = (changes) =>
    linesOf(350)({
      1: 'DG5000SC12345678',
      34: 'S201019900001',
      47: '666010001Sample',
      91: 'Testname',
      126: 'ACCT-1',
      176: 'A2008-09-02',
      187: '000000100000000015000000000002575',
      ...changes,
    });
  // Twice 100.00 + 1500.00 + 25.75
  const file = (trailer = 'T0000000200000325150', changes = {}) =>
    [
      linesOf(350)({ 1: 'HSample Agency', 42: '000007552013-10-24O' }),
      detail(changes),
      detail({ 17: '12345678901234567', 34: '' }),
      trailer.padEnd(350),
      '',
    ].join('\n');

  it('decodes to the values of the specification', async () => {
    expect((await decode(ID, file())).records).toMatchObject([
      {
        loan_holder_name: 'Sample Agency',
        loan_holder_id: '00000755',
        transaction_date: '2013-10-24',
        adjustment_type: 'O',
      },
      {
        manifest_number: 'G5000SC12345678',
        nslds_id_tx: null,
        originator_loan_id_nr: 'S201019900001',
        borrower_ssn: '666010001',
        borrower_last_name: 'Sample',
        borrower_first_name: 'Testname',
        borrower_account_number: 'ACCT-1',
        lvc_loan_type: 'A',
        first_disb_date: '2008-09-02',
        collection_costs_returned: '100.00',
        non_cash_principal_amount_returned: '1500.00',
        non_cash_interest_amount_returned: '25.75',
      },
      { nslds_id_tx: '12345678901234567', originator_loan_id_nr: null },
      { record_count: 2, total_due_amount: '3251.50' },
    ]);
  });

  it.each([2, 4])('round-trips with a count of %i for two loans', async (count) => {
    const text = file(`T0000000${count}00000325150`);
    expect(await rewritten(ID, text)).toBe(text);
  });

  it.each([
    ['error record_count', file('T0000000300000325150')],
    ['error total_due_amount', file('T0000000200000325151')],
    ['warning nslds_id_tx', file(undefined, { 34: '' })],
  ])('finds: %s', async (fault, text) => {
    expect(await faults(ID, text)).toEqual([fault]);
  });
});

describe('overpayment/csv', () => {
  const ID = 'overpayment/csv';
  const LOAN = 'G5000SC12345678,"Sample Agency, Inc.",755,,S201019900001';
  const written = `${LOAN},000010001,Sample,Testname,ACCT-1,0,09/02/2008,0.00,1500.00,25.70\r\n`;
  const saved = `\uFEFF${LOAN},10001,Sample,Testname,ACCT-1,0,9/2/2008,0,1500,25.7\r\n`;

  it.each([
    ['as specified', written],
    ['as Excel saves it', saved],
  ])('decodes the file %s, and writes it as specified', async (_, text) => {
    expect((await decode(ID, text)).records).toEqual([
      {
        _record: 'detail',
        _line: 1,
        manifest_number: 'G5000SC12345678',
        loan_holder_name: 'Sample Agency, Inc.',
        loan_holder_id: '755',
        nslds_identifier: null,
        originator_loan_id: 'S201019900001',
        ssn: '000010001',
        last_name: 'Sample',
        first_name: 'Testname',
        account_number: 'ACCT-1',
        lvc_loan_type: '0',
        first_disb_date: '2008-09-02',
        collection_cost_returned: '0.00',
        non_cash_principal_amount_returned: '1500.00',
        non_cash_interest_amount_returned: '25.70',
      },
    ]);
    expect(await rewritten(ID, text)).toBe(written);
  });

  it('rejects a row of totals', async () => {
    expect(await faults(ID, `${written}Total,,,,,,,,,,,0,1500,25.7\r\n`)).toContain('error 2');
  });

  it.each(['', '.', '.7'])('doubts a file that ends in 25%s with no line end', async (cents) => {
    expect(await faults(ID, written.replace('.70\r\n', cents))).toEqual([
      'warning non_cash_interest_amount_returned',
    ]);
  });

  it('warns of a loan with neither id', async () => {
    const text = written.replace('S201019900001', '');
    expect(await faults(ID, text)).toEqual(['warning nslds_identifier']);
  });
});
