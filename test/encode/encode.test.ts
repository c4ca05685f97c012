import { readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { encodePayload } from '../../src/layout/encode/encode-payload.js';
import { encodeRecords } from '../../src/layout/encode/encode-records.js';
import { REFUNDS } from '../layout/example.js';
import { decode, encode, encodeText, layoutFrom, refusals } from '../support/layouts.js';
import { scratch } from '../support/scratch.js';

const refunds = layoutFrom(REFUNDS);
const values = { created: '2026-03-01' };
const HEADER = { _record: 'H', ...values };
const DETAIL = { _record: 'D', ssn: '000120034', state: 'VA', amount: '1234.50' };
const PAYLOAD = 'H20260301\nD000120034VA  0000123450\nT000001000000123450\n';
const ndjson = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

/** Its header holds the totals. */
const ledger = layoutFrom(`
records:
  - type: 00
    role: header
    length: 31
    match: { at: 1, is: '#' }
    fields:
      - { name: mark, at: 1, length: 1, value: '#' }
      - { name: entries, at: 2, length: 6, type: integer }
      - { name: total, at: 8, length: 24, type: decimal, scale: 2 }
  - type: 01
    length: 1000
    fields:
      - { name: memo, at: 1, length: 960 }
      - { name: serial, at: 961, length: 20, type: integer }
      - { name: amount, at: 981, length: 20, type: decimal, scale: 2 }
totals:
  - { field: 00.entries, count: [01] }
  - { field: 00.total, sum: [01.amount] }
`);

describe('input', () => {
  const csv = 'ssn,state,amount\r\n000120034,VA,1234.50\r\n';

  test.each([
    ['NDJSON', ndjson(HEADER, DETAIL)],
    [
      'NDJSON with no types, a BOM and blank lines',
      '\ufeff\r\n{"ssn":120034,"state":"VA","amount":1234.5}\r\n\r\n',
    ],
    ['CSV', csv],
    ['CSV as Excel saves it', '\ufeff SSN ,Amount,State,\r\n120034,"$1,234.50 ",VA,\r\n,,,\r\n'],
    ['CSV with semicolons', csv.replaceAll(',', ';')],
    ['CSV with pipes and a separator line', `sep=|\r\n${csv.replaceAll(',', '|')}`],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${csv.replaceAll(',', '\t')}`, 'utf16le')],
    ['gzip', gzipSync(csv)],
    ['CSV under a title', `Refunds, March\r\n\r\n${csv.replaceAll(',', ';')}`],
    ['NDJSON with line numbers', ndjson({ ...DETAIL, _line: 7, _parent: 3 })],
    ['CSV with line numbers', '_line,_parent,ssn,state,amount\n7,3,120034,VA,1234.5\n'],
    [
      'CSV of several types',
      '_record,created,ssn,state,amount\nH,3/1/2026,,,\nd,,120034,VA,1234.5\n',
    ],
  ])('%s gives the same payload, also a byte at a time', async (_, input) => {
    const bytes = Readable.from([...Buffer.from(input)].map((byte) => Buffer.of(byte)));
    expect(String(await encodeText(refunds, input, { values }))).toBe(PAYLOAD);
    expect(String(await buffer(encodePayload(bytes, refunds, { values })))).toBe(PAYLOAD);
  });

  test('accents are the same from Windows-1252 and from UTF-8', async () => {
    for (const encoding of ['latin1', 'utf8'] as const) {
      const payload = await encodeText(ledger, Buffer.from('_record,memo\n1,PEÑA\n', encoding));
      expect(payload.toString('latin1', 32, 37)).toBe('PE\xd1A ');
    }
  });

  test.each([
    ['ssn,amuont,state\n1,2,VA\n', 'line 1, amuont: not a field of record D; did you mean amount?'],
    ['', 'the input is empty'],
    ['\r\n,,\r\n', 'the input is empty'],
    ['ssn,SSN\n1,2\n', 'line 1, ssn: is the heading of two columns'],
    [
      '900120034,SAMPLE\n',
      "line 1: the first row must name the columns by the layout's fields, such as record_type, ssn, state",
    ],
    ['ssn,amount\n\n1,1,234.50\n', 'line 3: has 3 cells under 2 headings'],
    ['ssn,\n1,2\n', 'line 2: column 2 has a value and no heading'],
    ['_record,ssn,total\nD,1,2\n', 'line 2, total: not a field of record D'],
    ['_record,ssn\nX,1\n', 'line 2, _record: not one of H, D, T'],
    ['{"ssn":"1"}\n{"ssn":900120034\n', 'line 2: not JSON; each line must be one whole object'],
    ['[{"ssn":"1"}]', 'line 1: a record must be a JSON object'],
    ['{"ssn":true}', 'line 1, ssn: must be a string, a number or null'],
    ['{"900120034":1}', 'line 1: a name is not a field of record D'],
    ['{"__proto__":"1"}', 'line 1, __proto__: not a field of record D'],
    [ndjson(DETAIL, HEADER), 'line 2: header H comes after a detail'],
    [ndjson(HEADER, HEADER), 'line 2: a second header H; a payload has one'],
    [ndjson({ _record: 'T' }, DETAIL), 'line 2: detail D comes after a trailer'],
    ['PK\x03\x04', expect.stringContaining('the input is not NDJSON or CSV')],
  ])('%j is refused', async (input, finding) => {
    expect(await refusals(encodeText(refunds, input, { values }))).toEqual([finding]);
  });

  test('a line past the limit is refused', async () => {
    expect(await refusals(encodeText(refunds, `{"ssn":"${'1'.repeat(2_000_000)}"}`))).toEqual([
      'line 1: longer than the limit of 1048576 characters',
    ]);
  });

  test('columns that fit several types need the type named', async () => {
    const twins = layoutFrom(`
records:
  - { type: A, length: 2, match: { at: 1, is: A }, fields: [{ at: 1, length: 1, type: filler, value: A }, &n { name: n, at: 2, length: 1 }] }
  - { type: B, length: 2, match: { at: 1, is: B }, fields: [{ at: 1, length: 1, type: filler, value: B }, *n] }`);
    expect(await refusals(encodeText(twins, 'n\n1\n'))).toEqual([
      expect.stringContaining('which of A, B'),
    ]);
    expect(String(await encodeText(twins, 'n\n1\n', { record: 'B' }))).toBe('B1\n');
  });

  test('endless bad input is refused at the limit of findings', async () => {
    function* endless() {
      for (;;) yield { ...DETAIL, amount: 'x' };
    }
    expect(await refusals(encode(refunds, endless()))).toHaveLength(1000);
  });

  test('a detail that would be read back as a header is refused', async () => {
    expect(await refusals(encode(ledger, [{ memo: 'A' }, { memo: '#1' }]))).toEqual([
      'line 2: this 01 record would be read back as a 00 record',
    ]);
  });
});

describe('headers and trailers', () => {
  test("the manual's receipt is made from one cell and two values", async () => {
    const options = { values: { file_id: 42, submittal_date_time: '2026-03-01T04:05:06' } };
    expect(String(await encodeText('cod/receipt', 'status_code\nP\n', options))).toBe(
      '000000000000NSLDS SEND DATA RECEIPT HEADER2026030104050600000000000042000000001\n' +
        '00100000042P\n' +
        '999999999999NSLDS SEND DATA RECEIPT TRAILER00000042000000001\n',
    );
  });

  test('a header that cannot be made says what it lacks', async () => {
    expect(await refusals(encode(refunds, [DETAIL]))).toEqual([
      'created: is required in header H, which the input lacks; add that record, or give the value with --set',
    ]);
  });

  test("a value that is set replaces a header's, and never a detail's", async () => {
    const options = { values: { 'H.created': '2026-03-01', state: 'MD' } };
    const records = [{ ...HEADER, created: '2020-01-01' }, DETAIL];
    expect(String(await encode(refunds, records, options))).toBe(PAYLOAD);
    await expect(encode(refunds, records, { values: { craeted: '' } })).rejects.toThrow(
      'did you mean created?',
    );
  });

  test("a total that is given is checked, at the input's line", async () => {
    const input = `\n${ndjson(DETAIL)}\n\n${ndjson({ _record: 'T', refunds: 1, total: '1234.51' })}`;
    expect(await refusals(encodeText(refunds, input, { values }))).toEqual([
      'line 5, total: is 1234.51, but amount adds up to 1234.50',
    ]);
  });

  test('a total too large for its field is refused', async () => {
    const details = Array(101).fill({ ...DETAIL, amount: '99999999.99' });
    expect(await refusals(encode(refunds, details, { values }))).toEqual([
      'total: in trailer T, takes 13 characters, and the field has 12',
    ]);
  });

  test("a rule sees decoded values, and its warning refuses at the input's line", async () => {
    const rules = ({ report }) => ({
      record(record) {
        if (record.text('amount') === '7.00')
          report({ severity: 'warning', line: record.line, field: 'amount', message: 'unlucky' });
      },
    });
    const input = 'ssn,amount\n1,$7\n\n1,6\n1,6\n1,6\n\n\n1,7\n';
    expect(
      await refusals(encodeText({ ...refunds, format: { rules } }, input, { values })),
    ).toEqual(['line 2, amount: unlucky', 'line 9, amount: unlucky']);
  });

  test('a header takes what the rules derive from the details', async () => {
    const rules = () => {
      let details = 0;
      return {
        record: ({ type }) => void (details += Number(type === 'D')),
        derive: (type) => (type === 'H' ? { created: `2026-03-0${details}` } : {}),
      };
    };
    expect(String(await encode({ ...refunds, format: { rules } }, [DETAIL]))).toBe(PAYLOAD);
  });
});

describe('exactness', () => {
  test('JSON numbers keep every digit through a round trip', async () => {
    const input =
      '{"memo":"a: 1.0","amount":9999999999999.99}\n{"serial":12345678901234567891,"amount":123456789012345678.91}\n';
    const payload = await encodeText(ledger, input);
    const decoded = await decode(ledger, payload);
    expect(decoded.ndjson).toContain('"memo":"a: 1.0","serial":null,"amount":"9999999999999.99"');
    expect(decoded.ndjson).toContain(
      '"serial":12345678901234567891,"amount":"123456789012345678.91"',
    );
    expect(await encodeText(ledger, decoded.ndjson)).toEqual(payload);
  });

  test.each([0.1 + 0.2, 2 ** 53, NaN])('the JavaScript number %d is refused', async (amount) => {
    expect(await refusals(encode(ledger, [{ amount }]))).toEqual([
      expect.stringContaining('give it as a string'),
    ]);
  });

  test('a header sums past 2^53 over details that wait in a file with no name', async () => {
    const tempDir = scratch();
    const details = Array.from({ length: 6001 }, (_, serial) => ({
      serial,
      amount: '9999999999999.99',
    }));
    const chunks = [];
    for await (const chunk of encodeRecords(details, ledger, { tempDir })) {
      if (chunks.push(chunk) === 1) expect(readdirSync(tempDir)).toEqual([]);
    }
    const [header, ...lines] = Buffer.concat(chunks).toString().trimEnd().split('\n');
    // 6001 × 10^15 − 6001 cents.
    expect(header).toBe('#006001000006000999999999993999');
    expect(lines.map((line) => Number(line.slice(960, 980)))).toEqual(
      details.map(({ serial }) => serial),
    );
  });

  test('only a large payload needs the temporary folder', async () => {
    const options = { tempDir: `${scratch()}/missing` };
    expect(await encode(ledger, [{ serial: 1 }], options)).toHaveLength(32 + 1001);
    await expect(encode(ledger, Array(6000).fill({ serial: 1 }), options)).rejects.toThrow(
      /^cannot keep the payload in .*missing while it is checked$/,
    );
  });
});

test('a layout with no records is checked and passed through', async () => {
  expect(String(await encodeText('xml', '\ufeff<a>é</a>\r\n'))).toBe('\ufeff<a>é</a>\r\n');
  expect(await refusals(encodeText('xml', '<a></b>'))).not.toEqual([]);
});
