import fc from 'fast-check';
import { decode, encode, layoutFrom, refusals, sample } from '../support/layouts.js';

const FIELDS = `
records:
  - type: detail
    fields:
      - { name: ssn, length: 9, type: digits }
      - { name: last_name, length: 20 }
      - { name: paid_on, length: 10, type: date, mask: MM-DD-CCYY }
      - { name: amount, length: 9, type: decimal, scale: 2, point: explicit, sign: leading }
      - { name: remark, length: 20 }
`;
const quoted = layoutFrom(`delimiter: ","\ncolumnNames: true\nlineEnd: crlf${FIELDS}`);
const bare = layoutFrom(`delimiter: "|"\nquoting: false${FIELDS}`);
const RECORD = {
  ssn: '000120034',
  last_name: 'SAMPLE',
  paid_on: '2026-03-01',
  amount: '1234.50',
  remark: null,
};
const ROW = '000120034,SAMPLE,03-01-2026,1234.50,';

test.each([
  ['as written', `${ROW}\r\n`],
  ['with no last line end', ROW],
  ['with a byte-order mark and blank rows', `\ufeff\r\n,,,,\r\n${ROW}\r\n,,,,\r\n`],
  ['with column names', `SSN,Last Name,Paid On,Amount,Remark\n${ROW}\n`],
  ['with column names in other words', `Number,Surname,Day,Sum,Note\n${ROW}\n`],
  ["in a spreadsheet's notation", '120034,"SAMPLE",3/1/2026,"$1,234.5",\r\n'],
  ['with tabs', ROW.replaceAll(',', '\t')],
  ['with a separator line', `sep=;\r\n${ROW.replaceAll(',', ';')}`],
  ['from a wider sheet', `ssn,last_name,paid_on,amount,remark,,\n${ROW},,\n`],
])('a file %s gives the same record', async (_, text) => {
  const { records, findings } = await decode(quoted, text);
  expect(findings).toEqual([]);
  expect(records).toMatchObject([RECORD]);
});

test.each([
  [`${ROW}\n000120034,SAMPLE,,\n`, 'line 2: has 4 cells, and a detail record has 5'],
  [`${ROW}\n${ROW}\n000120034,SAMPLE,,,,\n`, 'line 3: has 6 cells, and a detail record has 5'],
  [`1,"TWO\r\nLINES",,,\r\n1.2E+08,,,,\r\n`, 'line 3, ssn: is in scientific notation'],
  [`${ROW}\n1,"SAMPLE,,,\n${ROW}\n`, 'line 2: a quote opens here and is never closed'],
  ['1,SAMPLE,3/1/26,,\n', 'not a date'],
  ['1;SAMPLE;;1,234;\n', 'amount: is ambiguous'],
  ['1;SAMPLE;;1500,00;\n', 'amount: seems to have a decimal comma'],
])('%j is rejected', async (text, message) => {
  const { report, findings } = await decode(quoted, text);
  expect(report.ok).toBe(false);
  expect(findings.join('\n')).toContain(message);
});

test('a delimiter may close every line, and then a row without it is short', async () => {
  const payload = String(await sample('plas', { records: 2 }));
  const closed = payload.replaceAll('\r\n', '|\r\n');
  expect(await decode('plas', closed)).toEqual(await decode('plas', payload));
  const { findings } = await decode('plas', closed.replace(/\|\r\n$/, ''));
  expect(findings).toContain(
    'line 4: has 11 cells, and a trailer record has 11 and a closing delimiter',
  );
});

test('a row of endless cells is refused at the limit', async () => {
  const { findings } = await decode(quoted, `${ROW}\n1${','.repeat(1_500_000)}`);
  expect(findings).toEqual([expect.stringMatching(/^line 2: the row is longer than the limit/)]);
});

test('a delimiter inside a value is quoted', async () => {
  const bytes = await encode(quoted, [{ ...RECORD, last_name: 'SAMPLE, "JR"', amount: '-0.5' }]);
  expect(bytes.toString()).toBe('000120034,"SAMPLE, ""JR""",03-01-2026,-0.50,\r\n');
});

test('a delimiter inside a value is refused where the format has no quoting', async () => {
  expect(await refusals(encode(bare, [RECORD, { ...RECORD, remark: 'A|B' }]))).toEqual([
    'line 2, remark: holds the delimiter "|", and this format does not allow quoting',
  ]);
  const bytes = await encode(bare, [{ ...RECORD, remark: 'A, "B"' }]);
  expect(bytes.toString()).toBe('000120034|SAMPLE|03-01-2026|1234.50|A, "B"\n');
});

test('where pipes have no quoting, a quote is a character like any other', async () => {
  const text = '000120034|"BUD|||\n000120035|SAMPLE|||11"\n000120036|"BUD" SAMPLE|||\n';
  const { records, findings } = await decode(bare, text);
  expect(findings).toEqual([]);
  expect(records).toMatchObject([
    { last_name: '"BUD' },
    { remark: '11"' },
    { last_name: '"BUD" SAMPLE' },
  ]);
  expect(String(await encode(bare, records))).toBe(text);
  expect(await decode(bare, '1|"BUD"|||\n')).toMatchObject({
    records: [{ last_name: '"BUD"' }],
    findings: ['line 1, last_name: is in quotes, which are kept: this format has no quoting'],
  });
  expect((await decode(bare, '1||||"A|B"\n')).findings).toEqual([
    'line 1: has 6 cells, and a detail record has 5',
  ]);
});

test('damage to a lenient field is a warning', async () => {
  const layout = layoutFrom(`delimiter: ","${FIELDS.replace('digits', 'digits, lenient: true')}`);
  expect(await decode(layout, '1.2E+08,SAMPLE,,,\n')).toMatchObject({
    records: [{ ssn: null, last_name: 'SAMPLE' }],
    report: { ok: true, warnings: 1 },
  });
});

test('a record that would be read back as a blank row is refused', async () => {
  expect(await refusals(encode(quoted, [RECORD, { _record: 'detail' }]))).toEqual([
    '1 of the detail records would be read back as blank or as another type',
  ]);
});

test('any text gives records or a located error', async () => {
  const unit = fc.constantFrom(
    ',',
    ',,,,',
    ';',
    '"',
    '""',
    '\n',
    '\r',
    '1',
    'é',
    ' ',
    'sep=',
    '\0',
    ROW,
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 30 }), async (text) => {
      const { report } = await decode(quoted, text);
      return report.ok || report.findings.some(({ line }) => line > 0);
    }),
    { seed: 1, numRuns: 300 },
  );
});
