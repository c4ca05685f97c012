import { encodeText, layoutFrom, refusals } from '../support/layouts.js';

/** Encodes one cell of CSV into a field that has these keys, and gives the field's columns. */
async function write(keys: string, cell: string, separator = ',') {
  const length = Number(/length: (\d+)/.exec(keys)[1]);
  const layout = layoutFrom(`
records:
  - type: detail
    length: ${length + 1}
    fields: [{ name: mark, at: 1, length: 1 }, { name: value, at: 2, ${keys} }]`);
  const csv = `mark${separator}value\nX${separator}"${cell.replaceAll('"', '""')}"\n`;
  return (await encodeText(layout, csv)).subarray(1, -1);
}

const MONEY = 'length: 8, type: decimal, scale: 2';
const SIGNED = `${MONEY}, sign: leading`;
const DATE = 'length: 8, type: date';
const SHORT_DATE = 'length: 6, type: date, mask: MMDDYY, firstYear: 1950';
const TIMESTAMP = 'length: 20, type: timestamp';
const SSN = 'length: 9, type: digits';

test.each([
  ['length: 5', ' AB ', 'AB   '],
  ['length: 5, pad: spaces-left', 'AB', '   AB'],
  ['length: 5, type: verbatim', ' AB', ' AB  '],
  ['length: 5', 'É’€', '\xc9\x92\x80  '],
  ['length: 1', 'E\u0301', '\xc9'],
  ['length: 5', "'=1+2", '=1+2 '],
  ['length: 5', "'TIS", "'TIS "],
  ['length: 5', '="00123"', '00123'],
  ['length: 2, codes: [01, 10]', '1', '01'],
  ['length: 3, value: [ONE, UNO]', '', 'ONE'],
  ['length: 3, value: [ONE, UNO]', 'UNO', 'UNO'],
  [SSN, '120034', '000120034'],
  [SSN, '120034.0', '000120034'],
  [SSN, '900-12-0034', '900120034'],
  [`${SSN}, nullAs: zeros`, '', '000000000'],
  ['length: 8, type: id', '100200', '00100200'],
  ['length: 7, type: id, pad: zeros', 'FVAR7', '00FVAR7'],
  ['length: 4, type: integer', '12.00', '0012'],
  ['length: 7, type: number, sign: leading', '-1.50', '  -1.50'],
  [MONEY, '1234.5', '00123450'],
  [MONEY, '$1,234.500', '00123450'],
  ['length: 4, type: number, nullAs: zeros', '', '   0'],
  ["length: 2, codes: [AB], nullAs: '00'", '00', '00'],
  [`${SSN}, required: true, nullAs: zeros`, '000000000', '000000000'],
  [DATE, '00000000', '        '],
  [MONEY, ' $-   ', '00000000'],
  [MONEY, ' -   ', '00000000'],
  [SIGNED, ' $(1,234.50)', '-0123450'],
  [MONEY, '.5', '00000050'],
  [MONEY, '-0.00', '00000000'],
  [MONEY, '', '        '],
  [SIGNED, '($1,234.50)', '-0123450'],
  [SIGNED, '-$5', '-0000500'],
  [`${SIGNED}, point: explicit`, '-5', '-0005.00'],
  [`${MONEY}, point: explicit, nullAs: zeros`, '', '00000.00'],
  [`${MONEY}, sign: overpunch`, '12.30', '0000123{'],
  [`${MONEY}, sign: overpunch`, '-12.39', '0000123R'],
  ['length: 5, type: decimal, scale: 5', '0.085', '08500'],
  [DATE, '2024-02-29', '20240229'],
  [DATE, '3/1/2026', '20260301'],
  [DATE, '3/1/2026 0:00', '20260301'],
  [DATE, '20260301', '20260301'],
  [`${DATE}, nullAs: 00010101`, '', '00010101'],
  [SHORT_DATE, '2049-12-31', '123149'],
  ['length: 6, type: date, mask: CCYYMM', '2026-03', '202603'],
  [TIMESTAMP, '2026-03-01T04:05:06.000007', '20260301040506000007'],
  [TIMESTAMP, '3/1/2026 12:05:06 AM', '20260301000506000000'],
  [TIMESTAMP, '3/1/2026 4:05 PM', '20260301160500000000'],
  [TIMESTAMP, '9999-12-31T24:00:00.000000', '99991231240000000000'],
])('{%s} writes %j as %j', async (keys, cell, columns) => {
  expect((await write(keys, cell)).toString('latin1')).toBe(columns);
});

test.each([
  ['length: 3', 'ABCD', 'takes 4 characters, and the field has 3'],
  ['length: 3', 'A\nB', 'holds a line break'],
  ['length: 3', 'A\tB', 'holds a control character'],
  ['length: 3', 'ŁA', 'Windows-1252'],
  ['length: 3, required: true', ' ', 'is required'],
  ['length: 1, codes: [D, I]', 'Q', 'not one of D, I'],
  ['length: 3, value: ONE', 'TWO', 'must be ONE'],
  ['length: 21', '9.00012E+20', 'scientific notation'],
  [SSN, '9.00E+08', 'scientific notation'],
  ['length: 8, type: id', '267734.0', 'as if kept as a number'],
  [SSN, '90012003X', 'only digits'],
  [SSN, '9001200345', 'takes 10 characters'],
  ['length: 8, type: id', 'G0012', 'has 5 characters, and the identifier has 8'],
  ['length: 4, type: integer', '1.5', 'not a whole number'],
  [MONEY, '1000000.00', 'takes 9 characters'],
  [SIGNED, '-100000.00', 'takes 9 characters'],
  [MONEY, '1.005', 'more than 2 decimals'],
  [MONEY, '-1.25', 'the field has no sign'],
  [MONEY, '12,50', 'decimal comma'],
  [MONEY, '1.234,50', 'decimal comma'],
  [MONEY, '0,125', 'decimal comma'],
  [MONEY, '1e3', 'scientific notation'],
  [MONEY, '7%', 'percentage'],
  [SIGNED, '(-5)', 'not a number'],
  [DATE, '2026-02-29', 'not a date of the calendar'],
  [DATE, '3/1/26', 'two-digit year'],
  [DATE, '1-Mar-26', 'two-digit year'],
  [DATE, '25/3/2026', 'day first'],
  [DATE, '01.03.2026', 'the day or the month first'],
  [DATE, '46082', 'day number'],
  [DATE, '2026-03', 'not a date'],
  [DATE, '2026-03-01T04:05:06', 'finer than'],
  [SHORT_DATE, '2050-01-01', 'outside 1950 to 2049'],
  [TIMESTAMP, '2026-03-01T04:05:06.0000071', 'finer than'],
  [TIMESTAMP, '2026-03-01T04:05:06Z', 'time zone'],
  [TIMESTAMP, '2026-03-01T24:00:01', 'not a time of day'],
])('{%s} refuses %j without quoting it', async (keys, cell, cause) => {
  const [finding, ...more] = await refusals(write(keys, cell));
  expect(more).toEqual([]);
  expect(finding).toMatch(/^line 2, value: /);
  expect(finding).toContain(cause);
  if (cell.trim()) expect(finding).not.toContain(cell);
});

test.each(['1,234', '1.230'])('%s is ambiguous in a file with semicolons', async (cell) => {
  expect(await refusals(write(MONEY, cell, ';'))).toEqual([expect.stringContaining('ambiguous')]);
});
