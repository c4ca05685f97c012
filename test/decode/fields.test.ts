import { decode, layoutFrom } from '../support/layouts.js';
import { decodeTo } from './fixtures.js';

const layouts = new Map();

/** One field between brackets, so that no line is blank or short. */
function layoutOf(keys, length) {
  const yaml = `
title: One field
records:
  - type: R
    length: ${length + 2}
    fields:
      - { at: 1, length: 1, type: filler }
      - { name: v, at: 2, length: ${length}, ${keys} }
      - { at: ${length + 2}, length: 1, type: filler }
`;
  if (!layouts.has(yaml)) layouts.set(yaml, layoutFrom(yaml));
  return layouts.get(yaml);
}

const read = (keys, text) =>
  decode(layoutOf(keys, text.length), Buffer.from(`[${text}]\n`, 'latin1'));

const MONEY = 'type: decimal, scale: 2, sign: leading';
const POINT = `${MONEY}, point: explicit`;
const DB2 = 'type: timestamp, mask: CCYY-MM-DD-hh.mm.ss.ffffff';

test.each([
  ['type: text', '  A B   ', '"A B"'],
  ['type: text', '        ', 'null'],
  ['type: text', 'a"b\\c,d ', '"a\\"b\\\\c,d"'],
  ['type: text', '\x80\x92\xd1     ', '"€’Ñ"'],
  ['type: text, nullAs: N/A', 'N/A     ', 'null'],
  ['type: verbatim', '  A B   ', '"  A B"'],
  ['type: id', '  00123A', '"00123A"'],
  ['type: digits', '001234567', '"001234567"'],
  ['type: integer', '00000120', '120'],
  ['type: integer', '120     ', '120'],
  ['type: integer', '00000000', '0'],
  ['type: integer', '9007199254740993', '9007199254740993'],
  ['type: integer, nullAs: zeros', '0000', '0'],
  ['type: integer, sign: overpunch', '012J', '-121'],
  ['type: integer, sign: overpunch', '-012', '-12'],
  ['type: number', '  -12.50', '-12.50'],
  ['type: number', '+007    ', '7'],
  ['type: number', '     -.5', '-0.5'],
  ['type: number', '      5.', '5'],
  ['type: number', '    -0.0', '0.0'],
  [MONEY, '-0123450', '"-1234.50"'],
  [MONEY, '+0000005', '"0.05"'],
  [MONEY, '       5', '"0.05"'],
  [MONEY, '-0000000', '"0.00"'],
  [MONEY, '0012345{', '"1234.50"'],
  [MONEY, '0012345}', '"-1234.50"'],
  [MONEY, '0012345I', '"1234.59"'],
  [MONEY, '0012345R', '"-1234.59"'],
  [MONEY, '0999999999999999', '"9999999999999.99"'],
  ['type: decimal, scale: 3', '125', '"0.125"'],
  [POINT, '-0012.34', '"-12.34"'],
  [POINT, '    12.5', '"12.50"'],
  [POINT, '    1234', '"1234.00"'],
  ['type: date', '20240229', '"2024-02-29"'],
  ['type: date', '20000229', '"2000-02-29"'],
  ['type: date', '99991231', '"9999-12-31"'],
  ['type: date', '00000000', 'null'],
  ['type: date, nullAs: 00010101', '00010101', 'null'],
  ['type: date, nullAs: 99999999', '99999999', 'null'],
  ['type: date, mask: CCYYMM', '202603', '"2026-03"'],
  ['type: date, mask: MM/DD/CCYY', '03/01/2026', '"2026-03-01"'],
  ['type: date, mask: MM/DD/CCYY', '00/00/0000', 'null'],
  ['type: date, mask: YYMMDD, firstYear: 1950', '491231', '"2049-12-31"'],
  ['type: date, mask: YYMMDD, firstYear: 1950', '500101', '"1950-01-01"'],
  ['type: timestamp', '20260301040506000007', '"2026-03-01T04:05:06.000007"'],
  ['type: timestamp, mask: CCYYMMDDhhmm', '202603012359', '"2026-03-01T23:59"'],
  [DB2, '9999-12-31-24.00.00.000000', '"9999-12-31T24:00:00.000000"'],
])('a field of %s reads %j as %s', async (keys, text, json) => {
  const { ndjson, findings } = await read(keys, text);
  expect(findings).toEqual([]);
  expect(ndjson).toBe(`{"_record":"R","_line":1,"v":${json}}\n`);
});

test.each([
  ['type: text', 'AB\0D    ', 'holds a control character or a byte that is not text'],
  ['type: text', 'A\tB     ', 'holds a control character or a byte that is not text'],
  ['type: text', 'A\x81B     ', 'holds a control character or a byte that is not text'],
  ['type: digits', '12345678X', 'not all digits'],
  ['type: integer', '12 34   ', 'not a number'],
  ['type: integer', '0000012J', 'not a number'],
  ['type: integer', '-0000012', 'has a sign, but the field is unsigned'],
  ['type: integer', '    12.5', 'not a whole number'],
  ['type: number', '       .', 'not a number'],
  ['type: number', '       -', 'not a number'],
  ['type: number', '   1.2.3', 'not a number'],
  ['type: number', '     1e5', 'not a number'],
  [MONEY, '-    123', 'not a number'],
  [MONEY, '-000012J', 'not a number'],
  [MONEY, '00012.50', 'not a number'],
  [POINT, '  12.345', 'has more than 2 decimals'],
  ['type: date', '20230229', 'not a date in the calendar'],
  ['type: date', '19000229', 'not a date in the calendar'],
  ['type: date', '20260431', 'not a date in the calendar'],
  ['type: date', '20260001', 'not a date in the calendar'],
  ['type: date', '00000101', 'not a date in the calendar'],
  ['type: date', '99999999', 'not a date in the calendar'],
  ['type: date', '2026031 ', 'not a date of the form CCYYMMDD'],
  ['type: date, mask: MM/DD/CCYY', '03-01-2026', 'not a date of the form MM/DD/CCYY'],
  ['type: timestamp', '20260301046006000007', 'not a time of day'],
  [DB2, '9999-12-31-24.00.00.000001', 'not a time of day'],
])('a field of %s refuses %j', async (keys, text, message) => {
  const { ndjson, findings, report } = await read(keys, text);
  expect(findings).toEqual([`line 1, v (2-${text.length + 1}): ${message}`]);
  expect([report.ok, ndjson]).toEqual([false, '']);
});

test.each([
  ['codes: [AB, C]', 'C ', []],
  ['codes: [AB, C]', '  ', []],
  ['codes: [AB, C]', 'A ', ['not a known code']],
  ['type: integer, codes: [1, 02]', '01', []],
  ['type: integer, codes: [1, 02]', ' 2', []],
  ['type: integer, codes: [1, 02]', '03', ['not a known code']],
  [MONEY, '8250  ', ['has spaces after its digits, so it is unclear which 2 are the decimals']],
  [MONEY, '  8250', []],
  [MONEY, '000   ', []],
  [`${MONEY}, pad: spaces-right`, '8250  ', []],
  [POINT, '82.5  ', []],
  ['type: integer', '8250  ', []],
  ['required: true', '  ', ['is required, but blank']],
  ['value: [OK, K]', 'NO', ['should be "OK" or "K"']],
])('a field with %s that holds %j is delivered with the warnings %j', async (keys, text, said) => {
  const { records, report } = await read(keys, text);
  expect(report.findings.map(({ message }) => message)).toEqual(said);
  expect([report.ok, report.warnings, records.length]).toEqual([true, said.length, 1]);
});

test.each([
  ['A,B', '"A,B"', '"A,B"'],
  ['5" x', '"5"" x"', '"5"" x"'],
  ['=SUM(A1)', "'=SUM(A1)", '=SUM(A1)'],
  ['@A,B', `"'@A,B"`, '"@A,B"'],
  ['-1+2', "'-1+2", '-1+2'],
  ["'=A1", "''=A1", "'=A1"],
  ["'TIS", "'TIS", "'TIS"],
  ['-12.5', '-12.5', '-12.5'],
  ['', '', ''],
])('CSV has the text %j as %s, and unescaped as %s', async (text, escaped, plain) => {
  const { texts } = await decodeTo(layoutOf('type: text', 8), `[${text.padEnd(8)}]\n`, [
    { format: 'csv' },
    { format: 'csv', escapeFormulas: false },
    { format: 'copy', rowPrefix: '41,' },
  ]);
  expect(texts).toEqual([
    { R: `v\n${escaped}\n` },
    { R: `v\n${plain}\n` },
    { R: `41,1,${plain}\n` },
  ]);
});

test('a list is nested in NDJSON and flat in CSV', async () => {
  const layout = layoutFrom(`
title: Lists
records:
  - type: R
    length: 8
    fields:
      - list: pays
        times: 2
        fields:
          - { name: code, at: 1, length: 1 }
          - { name: sum, at: 3, length: 2, type: integer }
      - list: flags
        times: 2
        fields:
          - { name: flag, at: 7, length: 1 }
`);
  const { texts } = await decodeTo(layout, 'AB01  YN\n', [{ format: 'ndjson' }, { format: 'csv' }]);
  expect(JSON.parse(texts[0].all)).toEqual({
    _record: 'R',
    _line: 1,
    pays: [
      { code: 'A', sum: 1 },
      { code: 'B', sum: null },
    ],
    flags: [{ flag: 'Y' }, { flag: 'N' }],
  });
  expect(texts[1].R).toBe(
    'pays_1_code,pays_1_sum,pays_2_code,pays_2_sum,flags_1_flag,flags_2_flag\nA,1,B,,Y,N\n',
  );
});

describe('cells', () => {
  const layout = layoutFrom(`
title: Cells
delimiter: ","
records:
  - type: R
    fields:
      - { name: ssn, length: 9, type: digits }
      - { name: note, length: 6 }
      - { name: amount, type: decimal, scale: 2, point: explicit, sign: leading }
      - { name: day, length: 10, type: date, mask: MM/DD/CCYY }
`);

  test('are typed as fields are, and get back the zeros that a spreadsheet took', async () => {
    const { records } = await decode(layout, '\ufeff1234567,"é\n😀""",-5.5,3/1/2026\r\n\x1a');
    expect(records).toMatchObject([
      { ssn: '001234567', note: 'é\n😀"', amount: '-5.50', day: '2026-03-01' },
    ]);
  });

  test('may be in Windows-1252, or in UTF-8 that chunks split', async () => {
    const payload = Buffer.concat([
      Buffer.from('1,\x80\xd1,,\n', 'latin1'),
      Buffer.from('2,€Ñ,,\n'),
    ]);
    const { texts } = await decodeTo(layout, payload, [{ format: 'copy' }], { sizes: [1] });
    expect(texts[0].R).toBe('1,000000001,€Ñ,,\n2,000000002,€Ñ,,\n');
  });

  test('are refused when longer than their field', async () => {
    const { findings } = await decode(layout, '1,ÉÉÉÉÉÉ,,\n1,SEVEN77,,\n');
    expect(findings).toEqual(['line 2, note: is longer than 6 characters']);
  });
});
