import { tablesOf } from '../../src/delivery/postgres/tables.js';
import { hasHierarchy } from '../../src/layout/layout.js';
import { parseLines } from '../support/saigd.js';
import { layoutFrom } from '../support/layouts.js';
import { REFUNDS, decodeTo, lines } from './fixtures.js';

const record = (type: string, keys = '') => `
  - type: ${type}
    length: 2
    match: { at: 1, is: ${type} }
    ${keys}
    fields: [{ at: 1, length: 1, type: filler }, { name: n, at: 2, length: 1, type: integer }]`;
/** Borrowers have loans, and loans have disbursements. */
const layout = layoutFrom(
  `records:${record('B')}${record('L', 'parent: B')}${record('D', 'parent: L')}`,
);

async function parentsOf(payload: string, options = {}) {
  const { texts } = await decodeTo(layout, payload, [{ format: 'ndjson', lineNumbers: true }], {
    onError: 'skip',
    ...options,
  });
  return parseLines(texts[0].all).map(({ _parent }) => _parent);
}

test('each format gives _line and _parent where asked, and only there', async () => {
  const { texts } = await decodeTo(layout, lines('B7', 'L8'), [
    { format: 'csv' },
    { format: 'csv', lineNumbers: true },
    { format: 'ndjson', only: 'L' },
    { format: 'ndjson', only: 'L', lineNumbers: true },
    { format: 'copy', rowPrefix: 'x,5,', lineNumbers: true },
  ]);
  expect(texts).toEqual([
    { B: 'n\n7\n', L: 'n\n8\n' },
    { B: '_line,_parent,n\n1,,7\n', L: '_line,_parent,n\n2,1,8\n' },
    { all: '{"_record":"L","_line":2,"n":8}\n' },
    { all: '{"_record":"L","_line":2,"_parent":1,"n":8}\n' },
    { B: 'x,5,1,1,,7\n', L: 'x,5,2,2,1,8\n' },
  ]);
  const columns = (options) =>
    tablesOf(layout, options)
      .get('L')
      .columns.map(({ name }) => name);
  expect(columns({ lineNumbers: true })).toEqual([
    'ledger',
    'batch',
    'line',
    '_line',
    '_parent',
    'n',
  ]);
  expect(columns(undefined)).toEqual(['ledger', 'batch', 'line', 'n']);
});

test('only a layout with parents has a hierarchy', () => {
  expect([layout, layoutFrom(REFUNDS)].map(hasHierarchy)).toEqual([true, false]);
});

test.each([
  ['the nearest parent', 'B1 L1 D1 L1 D1 D1', [null, 1, 2, 1, 4, 4]],
  ["none of an earlier borrower's loans", 'B1 L1 B1 D1', [null, 1, null, null]],
  ['a parent that was skipped', 'B1 Bx L1', [null, 2]],
  ['nothing, after a line that may have been its parent', 'B1 ?1 L1', [null, null]],
])('a record belongs to %s', async (_, records, parents) => {
  expect(await parentsOf(lines(...records.split(' ')))).toEqual(parents);
});

test('a parent may lie many blocks back', async () => {
  const parents = await parentsOf(`B1\n${'L1\n'.repeat(70_000)}`, { threads: 2 });
  expect(new Set(parents.slice(1))).toEqual(new Set([1]));
});
