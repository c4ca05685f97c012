import { linesOf } from '../support/columns.js';
import { faults, parents, rewritten } from '../support/format-cases.js';
import { decode } from '../support/layouts.js';

const ID = 'commonline/response';

/** Disbursements 5 and 20: 1500 - 15 - 30 + 10 + 5 = 1470, and 999.99 - 0.09 + 0.02 = 999.92. */
const supplement = (changes = {}) =>
  linesOf(1200)({
    1: `@8NCLP05${'0'.repeat(576)}`,
    9: '20010302',
    129: '20011231',
    137: '0150000',
    242: '0099999',
    249: '0001500',
    354: '0000009',
    361: '0003000',
    473: '0147000',
    578: '0099992',
    585: 'H',
    600: 'R',
    601: 'A',
    616: 'D',
    617: `0001000${'0'.repeat(217)}`,
    729: '0000500',
    834: '0000002',
    856: 'Y',
    1200: '*',
    ...changes,
  });

const LOAN = linesOf(80)({ 1: '@1  MADE UP', 80: '*' });
const file = (...lines) => [...lines, ''].join('\r\n');

describe('commonline/response', () => {
  it('decodes the 16 disbursements as a list', async () => {
    const [{ disbursements }] = (await decode(ID, file(supplement()))).records;
    expect(disbursements).toHaveLength(16);
    expect(disbursements[0]).toEqual({
      date: '2001-03-02',
      amount: '1500.00',
      origination_fee: '15.00',
      guarantee_federal_default_fee: '30.00',
      net_amount: '1470.00',
      hold_release_indicator_code: 'H',
      status_code: 'A',
      guarantee_federal_default_fees_paid: '10.00',
      origination_fees_paid: '5.00',
      direct_disbursement_to_borrower_indicator: null,
    });
    expect(disbursements[1]).toMatchObject({ date: null, amount: '0.00', status_code: null });
    expect(disbursements[15]).toMatchObject({
      date: '2001-12-31',
      amount: '999.99',
      origination_fee: '0.09',
      net_amount: '999.92',
      hold_release_indicator_code: 'R',
      status_code: 'D',
      origination_fees_paid: '0.02',
      direct_disbursement_to_borrower_indicator: 'Y',
    });
  });

  it('passes the undefined records through a round trip, their spaces included', async () => {
    const lines = ['@H MADE UP  ', LOAN, '@2 RELATED*', supplement(), '@8XXXX01 PRIVATE*', '@T*'];
    const { records } = await decode(ID, file(...lines));
    expect(records.map(({ _record }) => _record).join(' ')).toBe('other @1 other @8 other other');
    expect(records[1].text).toBe(LOAN);
    expect(await rewritten(ID, file(...lines))).toBe(file(...lines));
  });

  it('gives each @8 to the @1 before it', async () => {
    const payload = file('@H*', LOAN, '@2*', supplement(), LOAN, supplement(), '@T*');
    expect(await parents(ID, payload)).toBe('- - - 2 - 5 -');
  });

  it('rejects a shifted record', async () => {
    expect(await faults(ID, file(LOAN, ` ${supplement()}`))).toEqual(['error 2']);
  });

  it('rejects an @8 that is cut short', async () => {
    const cut = supplement().slice(0, 850);
    expect(await faults(ID, file(LOAN, cut))).toEqual(['error record_terminator']);
  });

  it('rejects a file with no line ends, rather than read it as one record', async () => {
    expect(await faults(ID, LOAN + supplement())).toEqual(['error 1']);
  });

  const CANCELLED = { 137: '0000000', 249: '0000000', 361: '0000000', 473: '0000000', 601: 'S' };

  it('accepts a cancelled disbursement that keeps its date and fees paid', async () => {
    expect(await faults(ID, file(supplement(CANCELLED)))).toEqual([]);
  });

  it('delivers an alternative loan whose fees are not provided', async () => {
    const { records, report } = await decode(ID, file(supplement({ 249: '0000000' })));
    expect(report).toMatchObject({ ok: true, warnings: 1 });
    expect(records[0].disbursements[0]).toMatchObject({
      origination_fee: '0.00',
      net_amount: '1470.00',
    });
  });

  it.each([
    ['warning disbursements_1_net_amount', { 473: '0147001' }],
    ['warning disbursements_16_net_amount', { 834: '0000000' }],
    ['warning disbursements_1_net_amount', { 473: '0000000' }],
    ['warning disbursements_1_date', { 9: '00000000' }],
    ['warning disbursements_1_origination_fee', { ...CANCELLED, 249: '0001500' }],
  ])('finds: %s', async (fault, changes) => {
    expect(await faults(ID, file(supplement(changes)))).toEqual([fault]);
  });

  it.each([
    ['a second @8 for one loan', [LOAN, supplement(), supplement()], 3],
    ['an @8 straight after the header', ['@H*', supplement(), LOAN], 2],
    ['an @8 that opens a file of loans', [supplement(), LOAN, supplement()], 1],
  ])('warns of %s', async (_, lines, line) => {
    expect(await faults(ID, file(...lines))).toEqual([`warning ${line}`]);
  });
});
