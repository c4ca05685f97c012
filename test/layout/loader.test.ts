import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { openCatalogue } from '../../src/library/catalogue.js';
import { UsageError } from '../../src/system/errors.js';
import { decode, layoutFrom, sample } from '../support/layouts.js';
import { scratch } from '../support/scratch.js';
import { REFUNDS } from './example.js';

test("the manual's example reads a file", async () => {
  const payload = 'H20260301\nD900010001VA  -000012345\nT000001-00000012345\n';
  const { records, findings } = await decode(layoutFrom(REFUNDS), payload);
  expect(findings).toEqual([]);
  expect(records).toEqual([
    { _record: 'H', _line: 1, record_type: 'H', created: '2026-03-01' },
    { _record: 'D', _line: 2, record_type: 'D', ssn: '900010001', state: 'VA', amount: '-123.45' },
    { _record: 'T', _line: 3, record_type: 'T', refunds: 1, total: '-123.45' },
  ]);
});

test.each([
  ['at: 11, length: 2', 'at: 12, length: 1', '17: at: leaves a gap at column 11'],
  ['at: 11, length: 2', 'at: 10, length: 3', '17: at: state overlaps ssn, which ends at column 10'],
  ['length: 24', 'length: 25', '12: length: is 25, but the fields end at column 24'],
  ['name: state', 'name: ssn', '17: name: ssn appears twice in this record'],
  ['name: state', 'name: homeState', '17: name: must be snake_case'],
  ['name: state, ', '', '17: name: is missing'],
  ['at: 11, ', '', '17: at: is missing'],
  ['at: 11, length: 2', 'at: 11, lenght: 2', '17: lenght: unknown key; did you mean length?'],
  ['at: 11, length: 2', 'at: 11, length: two', '17: length: must be a whole number'],
  ['type: digits', 'type: digit', /16: type: must be one of .*; did you mean digits\?/],
  ['type: digits', 'type: digits, scale: 2', '16: scale: is only for type decimal'],
  ['type: digits', 'type: digits, sortKey: true', '16: sortKey: needs a value'],
  ['type: filler', 'type: filler, name: spare', '18: name: a filler has none'],
  ['scale: 2, ', '', '19: scale: is missing'],
  ['value: D', 'value: DD', "15: value: is longer than the field's length of 1"],
  [
    'codes: states',
    'codes: state',
    '17: codes: no layout folder has codes/state.yaml; did you mean states?',
  ],
  [
    'type: date',
    'type: date, mask: MM/DD/CCYY',
    '10: length: is 8, but the mask MM/DD/CCYY takes 10',
  ],
  [
    'type: date',
    'type: date, mask: YYYYMMDD',
    '10: mask: a date needs one each of year, MM and DD',
  ],
  ['type: date', 'type: date, mask: MM/DD/YY', '10: firstYear: is needed with YY'],
  ['type: T', 'type: d', '20: type: d appears twice'],
  ['type: T', 'type: ../T', '20: type: must be up to 63 letters'],
  ['is: T', 'is: D', '23: match: nothing tells T from D'],
  ['at: 1, is: T', 'at: 20, is: T', "23: match: lies past the record's end"],
  ['T.refunds', 'T.refund', '29: field: T has no field refund; did you mean refunds?'],
  ['T.refunds', 'D.amount', '29: field: D must have the role header or trailer'],
  ['count: [D]', 'count: [X]', '29: count: there is no record X'],
  ['[D.amount]', '[D.state]', '30: sum: state must be of type integer or decimal'],
  ['[D.amount]', '[D.amount], count: [D]', '30: totals: a total needs exactly one of'],
  ['title: Campus refunds', 'format: nothing', '1: format: there is no built-in format nothing'],
  ['title: Campus refunds', 'format: ../system/errors', '1: format: there is no built-in format'],
  ['title: Campus refunds', 'quoting: false', '1: quoting: needs a delimiter'],
  [
    'title: Campus refunds',
    'extends: cod/sned',
    '1: extends: there is no layout cod/sned; did you mean cod/send?',
  ],
  ['title: Campus refunds', 'extends: test', '1: extends: test extends itself'],
])('%s changed to %s is refused with file and line', (from, to, message) => {
  const load = () => layoutFrom(REFUNDS.replace(from, to));
  expect(load).toThrow(UsageError);
  expect(load).toThrow(typeof message === 'string' ? `test.yaml:${message}` : message);
});

test('lists lie side by side, or a step apart, and anchors share fields', () => {
  const { records } = layoutFrom(`
records:
  - type: a
    length: 7
    match: { at: 1, is: A }
    fields:
      - &shared [{ name: kind, at: 1, length: 1 }]
      - { list: items, times: 2, fields: [{ name: x, at: 2, length: 1 }, { name: y, at: 4, length: 2 }] }
  - type: b
    length: 7
    fields:
      - *shared
      - { list: items, times: 2, step: 3, fields: [{ name: x, at: 2, length: 1 }, { name: y, at: 3, length: 2 }] }
`);
  expect(
    records.map(({ fields }) => fields.map(({ name, at }) => `${name}@${at}`).join(' ')),
  ).toEqual([
    'kind@1 items_1_x@2 items_1_y@4 items_2_x@3 items_2_y@6',
    'kind@1 items_1_x@2 items_1_y@3 items_2_x@5 items_2_y@6',
  ]);
});

test('lists that spread past the limit are refused', () => {
  const list = (name) =>
    `{ list: ${name}, times: 1000, fields: [{ name: a }, { name: b }, { name: c }] }`;
  const yaml = `delimiter: ","\nrecords: [{ type: a, fields: [${[...'wxyz'].map(list)}] }]`;
  expect(() => layoutFrom(yaml)).toThrow('test.yaml:2: fields: more than the limit of 10000');
});

describe('a mutated layout', () => {
  const file = path.join(scratch(), 'test.yaml');

  /** The layout, or undefined where it is refused with its file's name. */
  function load(content) {
    writeFileSync(file, content);
    try {
      return openCatalogue([path.dirname(file)]).get('test');
    } catch (error) {
      if (error instanceof UsageError && error.message.startsWith(`${file}:`)) return undefined;
      throw error;
    }
  }

  const tokens = REFUNDS.split(/([\w.]+)/);
  const words = fc.constantFrom(
    ...new Set(tokens.filter((_, index) => index % 2 === 1)),
    ...['', '0', '65536', 'rest', 'list', 'constructor', '__proto__', '[]', '{}', '&a [*a]', '*b'],
    ...['timestamp', 'number', 'verbatim', 'id', 'overpunch', 'nullAs', 'ignore', 'optional', '\n'],
  );

  test('loads and can be used, or is refused with its place', async () => {
    const edit = fc.tuple(fc.nat(tokens.length / 2 - 1.5), words);
    let loaded = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
        const mutated = [...tokens];
        for (const [index, word] of edits) mutated[index * 2 + 1] = word;
        const layout = load(mutated.join(''));
        if (!layout) return;
        loaded++;
        await decode(layout, 'H20260301\nD900010001VA  -000012345\nT000001-00000012345\n');
        await sample(layout).catch((error) => expect(error.name).toBe('EncodeError'));
      }),
      { seed: 1, numRuns: 300 },
    );
    expect(loaded).toBeGreaterThan(5);
  });

  test('is refused when it is arbitrary bytes or an arbitrary tree', () => {
    const key = fc.constantFrom('records', 'fields', 'type', 'totals', 'match', 'list', 'classes');
    const tree = fc.object({ key, maxDepth: 4 }).map((value) => JSON.stringify(value));
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array(), tree), (content) => load(content) === undefined),
      { seed: 1, numRuns: 150 },
    );
  });
});
