import { cellOf } from '../../src/layout/encode/given-text.js';
import { plainWriter } from '../../src/layout/encode/plain-values.js';
import { REFUNDS } from '../layout/example.js';
import { catalogue, encodeText, layoutFrom, refusals } from '../support/layouts.js';

const days = [0, 1, 2, 4, 7, 8, 11, 12, 13].flatMap((month) =>
  [0, 1, 28, 29, 30, 31, 32].map((day) =>
    ['2026', month, day].map((part) => String(part).padStart(2, '0')).join('-'),
  ),
);
const times = [
  'T23:59',
  'T24:01',
  'T04:60',
  'T04:05:06',
  'T04:05:60',
  'T04:05:06.123',
  'T04:05:06.000007',
];
const TEXTS = [
  ...[
    '0',
    '00',
    '7',
    '07',
    '-7',
    '7.0',
    '0.5',
    '0.05',
    '0.085',
    '0.08500',
    '1.230',
    '12.50',
    '1e3',
  ],
  ...['A', 'a', ' A', 'A ', 'A B', 'é', '\t', '1E+11', 'zeros', '2026-03', '0001-01-01', ...days],
  ...times.map((time) => `2026-03-01${time}`),
];

test('a value that is merely copied gives what reading and writing it would', () => {
  const fields = catalogue
    .entries()
    .map(({ id }) => catalogue.get(id))
    .filter(({ format }) => !format.syntax)
    .flatMap(({ records }) => records.flatMap(({ fields }) => fields))
    .filter(({ length }) => length < 30)
    .map((field) => ({ ...field, name: 'x', list: undefined, at: 2 }));
  const [copied, general] = [[], []];
  for (const field of new Map(fields.map((each) => [JSON.stringify(each), each])).values()) {
    const { length, scale, nullAs, codes = [], value = [] } = field;
    const nines = [-1, 0, 1].map((more) => '9'.repeat(length + more));
    const amounts = nines.map((all) => `${all.slice(scale)}.${'9'.repeat(scale)}`);
    const write = plainWriter(field);
    for (const text of [...TEXTS, ...nines, ...amounts, nullAs, ...codes.slice(0, 3), ...value]) {
      const line = Buffer.alloc(length + 2, '#');
      if (!write(text, line)) continue;
      copied.push(`${text} ${line}`);
      const cell = cellOf(field, text, true, true);
      general.push('cause' in cell ? cell.cause : `${cell.value} #${cell.text}#`);
    }
  }
  expect(copied.length).toBeGreaterThan(1000);
  expect(copied).toEqual(general);
});

describe('after many NDJSON lines with the same keys', () => {
  const refunds = layoutFrom(REFUNDS);
  const line = (amount, state = '"VA"') =>
    `{"_record":"D","_line":1,"ssn":"900120034","state":${state},"amount":${amount}}\n`;
  const encode = (last) =>
    encodeText(refunds, line('"0.00"').repeat(250) + last, { values: { created: '2026-03-01' } });

  test.each([
    [line('"1234.50"'), 'D900120034VA  0000123450'],
    [line('1234.5').replaceAll(':', ': ').replace('\n', '\r\n'), 'D900120034VA  0000123450'],
    [line('7', '"\\u0056A"'), 'D900120034VA  0000000700'],
    [line('7', 'null'), 'D900120034    0000000700'],
    ['{"amount":7,"ssn":"900120034","_record":"D"}', 'D900120034    0000000700'],
  ])('%s is read as the first would be', async (last, expected) => {
    expect(String(await encode(last)).split('\n')[251]).toBe(expected);
  });

  test.each([
    [line('07'), 'line 251: not JSON; each line must be one whole object'],
    [`${line('7').trim()}${line('8')}`, 'line 251: not JSON; each line must be one whole object'],
    [line('1.00000000000000001'), 'line 251, amount: has more than 2 decimals'],
  ])('%s is refused as the first would be', async (last, expected) => {
    expect(await refusals(encode(last))).toEqual([expected]);
  });
});
