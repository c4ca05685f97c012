import { toUnits } from '../../src/layout/decimal.js';
import { layoutFrom } from '../support/layouts.js';
import { decodeTo, lines } from './fixtures.js';

const layout = layoutFrom(`
records:
  - type: D
    length: 40
    fields:
      - { name: name, at: 1, length: 16 }
      - { at: 17, length: 2, type: filler }
      - { name: rate, at: 19, length: 6, type: number }
      - { name: born, at: 25, length: 8, type: date }
      - list: fees
        times: 2
        step: 4
        fields:
          - { name: amount, at: 33, length: 4, type: decimal, scale: 2 }
`);

const PAYLOAD = lines(
  'null              001.50200102030150    ',
  'Zoë "Z" \\ Sample                    0007',
  'A longer name           00000000        ',
);

test.each([
  ['no output', []],
  ['NDJSON', [{ format: 'ndjson', lineNumbers: true }]],
  ['a selection', [{ format: 'ndjson', fields: ['born'] }]],
  ['CSV before NDJSON', [{ format: 'csv' }, { format: 'ndjson' }]],
] as const)('with %s, rules can keep a record and read any field later', async (_, styles) => {
  const kept = [];
  const format = { rules: () => ({ record: (record) => void kept.push(record) }) };
  const { texts } = await decodeTo({ ...layout, format }, PAYLOAD, [...styles]);
  expect(
    kept.map((record) => [
      record.line,
      ...['name', 'rate', 'born', 'unknown'].map((field) => record.text(field)),
      record.items('fees').map((fee) => fee.text('amount')),
    ]),
  ).toEqual([
    [1, 'null', '1.5', '2001-02-03', '', ['1.50', '']],
    [2, 'Zoë "Z" \\ Sample', '', '', '', ['', '0.07']],
    [3, 'A longer name', '', '', '', ['', '']],
  ]);
  expect(texts).toEqual((await decodeTo(layout, PAYLOAD, [...styles])).texts);
});

test.each([
  ['', 2, 0n],
  ['0.29', 2, 29n],
  ['-12.5', 2, -1250n],
  ['9999999999.99', 2, 999_999_999_999n],
  ['999999999999999', 0, 999_999_999_999_999n],
  ['9007199254740993', 0, 9_007_199_254_740_993n],
  ['90071992547409.93', 2, 9_007_199_254_740_993n],
])('the amount "%s" at scale %d is exact', (text, scale, units) => {
  expect(toUnits(text, scale)).toBe(units);
});
