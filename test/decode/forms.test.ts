import { decode, layoutFrom } from '../support/layouts.js';
import { HEADER, REFUNDS, decodeTo, detail, lines, trailer } from './fixtures.js';

const layout = layoutFrom(REFUNDS);
const latin1 = (text) => Buffer.from(text, 'latin1');

const CLEAN = [HEADER, detail('SAMPLE', 1050, 'AYR'), detail('TESTNAME', -50), trailer(2, 1000)];
const RECORDS = [
  { _record: 'H', _line: 1, kind: 'H', file_id: '00000042' },
  { _record: 'D', _line: 2, kind: 'D', name: 'SAMPLE', amount: '10.50', town: 'AYR' },
  { _record: 'D', _line: 3, kind: 'D', name: 'TESTNAME', amount: '-0.50', town: null },
  { _record: 'T', _line: 4, kind: 'T', key: '999', refunds: 2, total: '10.00' },
];

test.each([
  ['LF', lines(...CLEAN)],
  ['CRLF', `${CLEAN.join('\r\n')}\r\n`],
  ['CR', `${CLEAN.join('\r')}\r`],
  ['CR twice before each LF', `${CLEAN.join('\r\r\n')}\r\r\n`],
  ['no last line end', CLEAN.join('\n')],
  ['no line ends', CLEAN.join('')],
  ['no line ends but a last one', `${CLEAN.join('')}\r\n`],
  ['no line ends, and a block filled with spaces', CLEAN.join('').padEnd(512)],
  ['a closing Ctrl-Z', `${lines(...CLEAN)}\x1a`],
  ['a Ctrl-Z on the last line', `${CLEAN.join('\r\n')}\x1a\r\n`],
  ['trailing spaces trimmed', lines(...CLEAN.map((line) => line.trimEnd()))],
  ['trailing spaces added', lines(...CLEAN.map((line) => line.padEnd(80)))],
  ['a byte-order mark', `\ufeff${lines(...CLEAN)}`],
  ['a low sort key', latin1(lines(...CLEAN).replace('T999', 'T\0\0\0'))],
  ['a high sort key, saved again as UTF-8', lines(...CLEAN).replace('T999', 'Tÿÿÿ')],
  ['a high sort key', latin1(lines(...CLEAN).replace('T999', 'T\xff\xff\xff'))],
])('a payload with %s gives the records of the clean one', async (_, payload) => {
  const { texts, report } = await decodeTo(layout, payload, [{ format: 'ndjson' }], { sizes: [1] });
  expect(report.findings).toEqual([]);
  expect(texts[0].all).toBe(lines(...RECORDS.map((record) => JSON.stringify(record))));
});

test('blank rows are passed over, but keep their line numbers', async () => {
  const { records } = await decode(layout, `\n${CLEAN.join('\n   \r\n')}\n\n`);
  expect(records).toEqual(RECORDS.map((record) => ({ ...record, _line: 2 * record._line })));
});

test.each(['\n', '\r\n', '\r', ''])('a payload of many blocks is cut right at %j', async (end) => {
  const count = 40_000;
  const details = Array.from({ length: count }, (_, i) => detail(`N${i}`, 1));
  const payload = `${[HEADER, ...details, trailer(count, count)].join(end)}${end}\x1a`;
  const { texts, report } = await decodeTo(layout, payload, [{ format: 'copy', only: 'D' }]);
  expect(report).toMatchObject({ ok: true, records: count + 2 });
  expect(texts[0].D === details.map((_, i) => `${i + 2},D,N${i},0.01,\n`).join('')).toBe(true);
});

test('short lines that add up to the length of their neighbours are still told apart', async () => {
  const rows = Array(50).fill(detail('A', 0));
  rows[20] = `${' '.repeat(4)}\n${detail('B', 0).trimEnd()}`;
  const { records } = await decode(layout, lines(HEADER, ...rows, trailer(50, 0)), {
    shortLines: 'pad',
  });
  expect([records[21], records.at(-1)]).toMatchObject([{ name: 'B', _line: 23 }, { _line: 53 }]);
});

test('with no line ends, a header of no fixed length ends where the records start', async () => {
  const end = `ZZZ999999999SEND FILE DATA TRAILER00000007${'0'.repeat(72)}`;
  const { records, findings } = await decode('cod/send', `A PLD HEADER${end}`);
  expect(findings).toEqual([]);
  expect(records).toMatchObject([{ text: 'A PLD HEADER' }, { file_id: '00000007' }]);
});

describe('accents', () => {
  const names = layoutFrom(`
title: Names
records:
  - type: N
    length: 12
    fields:
      - { name: first, at: 1, length: 6 }
      - { name: last, at: 7, length: 6 }
`);
  const JOSE = { first: 'JOSÉ', last: 'PEÑA' };

  test.each([
    ['Windows-1252', latin1('JOSÉ  PEÑA  \n')],
    ['UTF-8 padded by bytes', 'JOSÉ PEÑA \n'],
    ['UTF-8 padded by characters', 'JOSÉ  PEÑA  \n'],
    ['UTF-8 padded by characters and trimmed', 'JOSÉ  PEÑA\n'],
  ])('in %s are read without a setting', async (_, payload) => {
    expect((await decode(names, payload)).records).toMatchObject([JOSE]);
  });

  test('are made out line by line', async () => {
    const payload = Buffer.concat([latin1('JOSÉ  PEÑA  \n'), Buffer.from('JOSÉ PEÑA \n')]);
    expect((await decode(names, payload)).records).toMatchObject([JOSE, JOSE]);
  });

  test('shift no amount in a trimmed line, as only one reading leaves it whole', async () => {
    const inBytes = 'DÉÉ    0000000000001050X';
    const payload = lines(HEADER, inBytes, detail('ÉÉ', -1050, 'A').trimEnd(), trailer(2, 0));
    const { records, findings } = await decode(layout, payload);
    expect(findings).toEqual([]);
    expect(records.slice(1, 3)).toMatchObject([
      { name: 'ÉÉ', amount: '10.50', town: 'X' },
      { name: 'ÉÉ', amount: '-10.50', town: 'A' },
    ]);
  });

  test('need the setting where a line reads in two ways', async () => {
    const payload = 'JOSÉ AB\n';
    expect((await decode(names, payload)).findings).toEqual([
      expect.stringMatching(/^line 1: .* set encoding to utf-8-bytes, utf-8-characters or windows/),
    ]);
    const read = async (encoding) => (await decode(names, payload, { encoding })).records;
    expect(await read('utf-8-bytes')).toMatchObject([{ first: 'JOSÉ', last: 'AB' }]);
    expect(await read('utf-8-characters')).toMatchObject([{ first: 'JOSÉ A', last: 'B' }]);
    expect(await read('windows-1252')).toMatchObject([{ first: 'JOSÃ‰', last: 'AB' }]);
  });

  test('need the setting where Windows-1252 happens to be UTF-8', async () => {
    const payload = latin1('JOS\xc9\x92S      \n');
    expect((await decode(names, payload)).findings[0]).toMatch(/both as UTF-8 and as Windows-1252/);
    const { records } = await decode(names, payload, { encoding: 'windows-1252' });
    expect(records).toMatchObject([{ first: 'JOSÉ’S' }]);
    expect((await decode(names, 'ЯНАЛИ  \n')).records).toMatchObject([{ first: 'ЯНА' }]);
  });

  test('that are not in the encoding that is set are refused', async () => {
    const { findings } = await decode(names, latin1('JOSÉ\n'), { encoding: 'utf-8-bytes' });
    expect(findings).toEqual(['line 1: not UTF-8, though encoding is utf-8-bytes']);
  });

  test('are counted as characters in a payload with no line ends, where that is set', async () => {
    const payload = 'JOSÉ  PEÑA  '.repeat(2);
    expect((await decode(names, payload)).findings.at(-1)).toMatch(/set to utf-8-characters/);
    const { records } = await decode(names, payload, { encoding: 'utf-8-characters' });
    expect(records).toMatchObject([JOSE, JOSE]);
  });
});

describe('a damaged payload', () => {
  const loans = layoutFrom(`
title: Loans
records:
  - type: L
    length: 12
    fields:
      - { name: id, at: 1, length: 3 }
      - { name: amount, at: 4, length: 6, type: integer }
      - { name: status, at: 10, length: 3, required: true }
`);

  test.each([
    ['an overlong line', 'ABC000120RP X\n', 'line 1: is 13 characters long, but a L record has 12'],
    ['a stray CR', 'A\rC000120RP \nABC000120RP \n', 'line 1, id (1-3): holds a control'],
    ['a line cut in a number', 'ABC0001\nABC000120RP \n', 'line 1, amount (4-9): is cut short'],
    ['a last line cut short', 'ABC000120RP \nAB', 'line 2, status (10-12): is cut short'],
    [
      'no line ends and half a record',
      'ABC000120RP ABC000',
      'line 2: the payload has no line ends',
    ],
  ])('is rejected for %s', async (_, payload, finding) => {
    const { report, findings } = await decode(loans, payload);
    expect(findings).toEqual([expect.stringContaining(finding)]);
    expect(report.ok).toBe(false);
  });
});
