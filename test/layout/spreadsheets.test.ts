import { decode, encodeText, layoutFrom, refusals } from '../support/layouts.js';

const layout = layoutFrom(`
delimiter: ","
columnNames: true
identifiersByName: true
records:
  - type: detail
    fields:
      - { name: account_number, length: 30 }
      - { name: state, length: 2 }
      - { name: zip_code, length: 10 }
      - { name: paid_on, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: principal_returned, length: 9, type: decimal, scale: 2, point: explicit, sign: leading }
      - { name: interest_returned, length: 9, type: decimal, scale: 2, point: explicit }
      - { name: remark, length: 200 }
`);
const NAMES = 'account_number,state,zip_code,paid_on,principal_returned,interest_returned,remark';
const ROW = '00755,MA,02134,03/01/2026,-1200.50,0.00,2.0';
const RECORD = {
  account_number: '00755',
  state: 'MA',
  zip_code: '02134',
  paid_on: '2026-03-01',
  principal_returned: '-1200.50',
  interest_returned: '0.00',
  remark: '2.0',
};
const sheet = (...rows) => rows.map((row) => `${row}\r\n`).join('');
const reversed = (row) => row.split(',').reverse().join(',');

describe('decoding and encoding take the same values from a sheet', () => {
  test.each([
    ['with lost zeros', sheet(NAMES, '="00755",MA,2134,3/1/2026,-1200.5,0,2.0'), 0],
    ['with a ZIP code kept as a float', sheet(NAMES, ROW.replace('02134', '2134.0')), 0],
    ['in accounting format', sheet(NAMES, '00755,MA,02134,3/1/2026," $(1,200.50)", $-   ,2.0'), 0],
    ['with no-break spaces', sheet(NAMES, ROW.replaceAll(',', '\u00a0,')), 0],
    ['with headings of its own', sheet('Acct,St,ZIP,Day,Principal,Int,Note', ROW), 0],
    ['with printed headings', sheet(NAMES.replace('paid_on', '*Paid On (MM/DD/YYYY)'), ROW), 0],
    ['under a title', sheet('Refunds', '', 'Printed:,3/1/2026,,,,,', NAMES, ROW), 2],
    [
      'under a title, with tabs',
      sheet('Refunds, March', ...[NAMES, ROW].map((row) => row.replaceAll(',', '\t'))),
      1,
    ],
    ['with its columns in another order', sheet(reversed(NAMES), reversed(ROW)), 6],
  ])('%s', async (_, text, warnings) => {
    expect(await decode(layout, text)).toMatchObject({
      records: [RECORD],
      report: { errors: 0, warnings },
    });
    expect(String(await encodeText(layout, text))).toBe(`${ROW}\n`);
  });

  test.each([
    ['MA', '21340001', '021340001'],
    ['PR', '601', '00601'],
    ['MA', '02134-0001', '02134-0001'],
    ['FC', '2134', '2134'],
    ['', '12', '12'],
    ['', '1000001', '1000001'],
  ])('in %s, the postal code %s is %s', async (state, given, zip) => {
    const text = sheet(NAMES, `1,${state},${given},,,,`);
    expect((await decode(layout, text)).records).toMatchObject([{ zip_code: zip }]);
    for (const input of [text, JSON.stringify({ account_number: 1, state, zip_code: given })]) {
      expect(String(await encodeText(layout, input))).toBe(`1,${state},${zip},,,,\n`);
    }
  });
});

test.each([
  [sheet(NAMES, '9.12534E+20,,,,,,'), 'line 2, account_number: is in scientific notation'],
  [sheet(NAMES, '9.12534e+20,,,,,,'), 'line 2, account_number: is in scientific notation'],
  [sheet(NAMES, '755.0,,,,,,'), 'line 2, account_number: ends in .0'],
  [sheet(NAMES, '#N/A,,,,,,'), "line 2, account_number: is a spreadsheet's error mark"],
  [sheet(NAMES, '1,,,,,(5.00),'), 'line 2, interest_returned: is negative'],
  [
    sheet(NAMES, '1,,,,,,"see note', '2,,,,,,form is 11"'),
    'line 2: a quote opens here and closes on line 3',
  ],
  [
    sheet('Acct,St,ZIP,Day,Interest,Principal,Note', ROW),
    'the heading of column 5 seems to mean interest_returned',
  ],
  [sheet('Acct,St,ZIP,Day,Sum A,Sum B,Note', ROW), 'the heading of column 5 does not show'],
  [sheet(NAMES.replace('remark', 'password'), ROW), 'the heading of column 7 does not show'],
  [sheet(NAMES.replace('paid_on', 'Paid On (DD/MM/YYYY)'), ROW), 'puts the day first'],
  [sheet(reversed(NAMES), '2.0,0.00'), 'line 2: has 2 cells under 7 headings'],
  [sheet(`state,${NAMES}`, `MA,${ROW}`), 'line 1, state: is the heading of two columns'],
])('decoding and encoding find the same fault in %j', async (text, message) => {
  const { findings } = await decode(layout, text);
  expect(findings.join('\n')).toContain(message);
  expect((await refusals(encodeText(layout, text))).join('\n')).toContain(message);
});

test("a site's own layout keeps text as it is, whatever its fields are named", async () => {
  const own = layoutFrom(`
delimiter: ","
records:
  - type: detail
    fields: [{ name: course_number }, { name: zip }, { name: remark }]
`);
  const record = { course_number: '101.00', zip: '2000', remark: '1.5e3' };
  expect(await decode(own, '101.00,2000,1.5e3\n')).toMatchObject({
    records: [record],
    findings: [],
  });
  expect(String(await encodeText(own, JSON.stringify(record)))).toBe('101.00,2000,1.5e3\n');
});

test('a layout that extends a built-in one still checks its ids', async () => {
  const extended = layoutFrom('extends: overpayment/csv');
  expect(await refusals(encodeText(extended, '{"loan_holder_id":"755.0"}'))).toContainEqual(
    expect.stringContaining('loan_holder_id: ends in .0'),
  );
});

test('a record above the headings is not taken for a title', async () => {
  const text = sheet(ROW, NAMES, ROW);
  expect((await decode(layout, text)).report.ok).toBe(false);
  expect(await refusals(encodeText(layout, text))).toEqual([
    expect.stringContaining('the first row must name the columns'),
  ]);
});
