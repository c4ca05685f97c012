import { openCatalogue } from '../../src/library/catalogue.js';
import { catalogue, decode } from '../support/layouts.js';
import { CHANGED_REFUNDS, REFUNDS } from './example.js';
import { folderOf } from './folder-of.js';

/** The layout whose changes are these lines. The first of them is line 3 of `new.yaml`. */
function changed(changes: string, base = REFUNDS) {
  const files = { 'base.yaml': base, 'new.yaml': `extends: base\nchanges:\n${changes}` };
  return openCatalogue([folderOf(files)]).get('new');
}

/** A record's fields as `name@column+length`. */
function columns({ records }, type = 'D') {
  const { fields } = records.find((record) => record.type === type);
  return fields.map(({ name, at, length }) => `${name}@${at}+${length}`).join(' ');
}

test("the manual's example reads a file, and leaves the layout that it extends alone", async () => {
  const site = openCatalogue([
    folderOf({ 'campus/refunds.yaml': REFUNDS, 'new.yaml': CHANGED_REFUNDS }),
  ]);
  const payload = 'H20260301\nD900010001NTH -00000012345\nT000001-00000012345\n';
  const { records, findings } = await decode(site.get('new'), payload);
  expect(findings).toEqual([]);
  expect(records[1]).toEqual({
    _record: 'D',
    _line: 2,
    record_type: 'D',
    ssn: '900010001',
    campus: 'NTH',
    amount: '-123.45',
  });
  expect(columns(site.get('new'))).toBe('record_type@1+1 ssn@2+9 campus@11+3 @14+1 amount@15+12');
  expect(columns(site.get('campus/refunds'))).toBe(
    'record_type@1+1 ssn@2+9 state@11+2 @13+2 amount@15+10',
  );
});

test.each([
  [
    'moved fields take their places by column',
    'replace: [{ name: ssn, at: 4 }, { name: state, at: 2 }]',
    'state@2+2 ssn@4+9 @13+2 amount@15+10',
  ],
  [
    'a wider field takes columns from a filler',
    'replace: [{ name: state, length: 3 }]',
    'ssn@2+9 state@11+3 @14+1 amount@15+10',
  ],
  [
    'a new filler replaces an old one, and a field splits it',
    'drop: state, add: [{ at: 11, length: 4, type: filler }] }\n- { type: D, add: [{ name: x, at: 12, length: 1 }]',
    'ssn@2+9 @11+1 x@12+1 @13+2 amount@15+10',
  ],
  [
    'a list takes columns from a filler',
    'add: [{ list: x, times: 2, fields: [{ name: y, at: 13, length: 1 }] }]',
    'ssn@2+9 state@11+2 x_1_y@13+1 x_2_y@14+1 amount@15+10',
  ],
  ['a shorter record cuts its last filler', 'length: 13, drop: amount', 'ssn@2+9 state@11+2 @13+1'],
  [
    'a field can be dropped and added again',
    'drop: ssn, add: [{ name: ssn, at: 2, length: 9, after: amount }]',
    'state@11+2 @13+2 amount@15+10 ssn@2+9',
  ],
])('%s', (_what, keys, expected) => {
  const layout = changed(`- { type: D, ${keys} }\ntotals: []`);
  expect(columns(layout)).toBe(`record_type@1+1 ${expected}`);
});

test('a delimited field goes last, or after the one that it names', () => {
  const base =
    'delimiter: ","\nrecords: [{ type: D, fields: [{ name: a }, [{ name: b }, { name: c }]] }]';
  const { records } = changed(
    '- { type: D, drop: b, add: [{ name: z }, { name: y, after: a }] }',
    base,
  );
  expect(records[0].fields.map(({ name, at }) => `${name}@${at}`)).toEqual([
    'a@1',
    'y@2',
    'c@3',
    'z@4',
  ]);
});

test('records are copied, added and removed, from top to bottom', () => {
  const layout = changed(`
- { type: D, replace: [{ name: state, length: 4 }] }
- { type: E, from: D, match: { at: 1, is: E } }
- { type: D, replace: [{ name: ssn, required: true }] }
- { type: F, length: 1, fields: [{ name: x, at: 1, length: 1 }] }
- { type: H, remove: true }`);
  expect(layout.records.map(({ type }) => type)).toEqual(['D', 'T', 'E', 'F']);
  expect(columns(layout, 'E')).toBe('record_type@1+1 ssn@2+9 state@11+4 amount@15+10');
  const [original, , copy] = layout.records.map(({ fields }) => fields[1]);
  expect(original).toMatchObject({ type: 'digits', personal: true, required: true });
  expect(copy).toMatchObject({ type: 'digits', personal: true, required: false });
});

test('a file with its own records inherits no changes', () => {
  const files = {
    'campus/refunds.yaml': REFUNDS,
    'a.yaml': CHANGED_REFUNDS,
    'b.yaml': `extends: a\n${REFUNDS}`,
  };
  const site = openCatalogue([folderOf(files)]);
  expect(site.get('b').records).toEqual(site.get('campus/refunds').records);
});

test.each([
  ['- type: DD', '3: type: there is no record DD; did you mean D?'],
  ['- type: E\n  from: DD', '4: from: there is no record DD'],
  ['- type: E\n  from: D', '3: match: nothing tells E from D'],
  ['- type: H\n  remove: true\n  drop: created', '4: remove: allows no other key than type'],
  ['- type: D\n  drop:\n  - ssn\n  - stat', '6: drop: D has no field stat; did you mean state?'],
  ['- type: D\n  drop: state', '3: at: leaves a gap at columns 11-12'],
  ['- type: D\n  length: 30', '4: length: is 30, but the fields end at column 24'],
  [
    '- type: D\n  replace:\n  - { name: amont }',
    '5: name: D has no field amont; did you mean amount?',
  ],
  ['- type: D\n  replace:\n  - { at: 2 }', '5: name: is missing'],
  ['- type: D\n  replace:\n  - { name: ssn, scale: 2 }', '5: scale: is only for type decimal'],
  ['- type: D\n  replace:\n  - { name: ssn, length: 10 }', '5: at: state overlaps ssn'],
  ['- type: D\n  add:\n  - { name: ssn }', '5: add: D already has a field ssn; use replace'],
  ['- type: D\n  add:\n  - { name: x, after: sn }', '5: after: D has no field sn'],
  ['- type: D\n  add:\n  - { name: x, at: 13 }', '5: length: is missing'],
  [
    '- { type: D, add: [{ list: x, times: 2, fields: [{ name: y, at: 13, length: 1 }] }] }\n- { type: D, replace: [{ name: x }] }',
    '4: name: x is a list; drop it and add it again',
  ],
])('%j is refused with file and line', (changes, message) => {
  expect(() => changed(changes)).toThrow(`new.yaml:${message}`);
});

test("a filler's constant is not cut", () => {
  const base = REFUNDS.replace('type: filler', 'type: filler, value: XY');
  const widen = (length) =>
    changed(`- { type: D, replace: [{ name: state, length: ${length} }] }`, base);
  expect(() => widen(3)).toThrow('new.yaml:3: at: a filler overlaps state');
  expect(columns(widen(4))).toBe('record_type@1+1 ssn@2+9 state@11+4 amount@15+10');
});

test("a site's own version of one ISIR year changes no other year", () => {
  const site = openCatalogue([folderOf({ 'isir/2024-25.yaml': `${REFUNDS}fileNames: [x]` })]);
  expect(site.get('isir/2025-26')).toEqual(catalogue.get('isir/2025-26'));
});

test('./ looks only beside the file', () => {
  const site = openCatalogue([folderOf({ 'isir/own.yaml': 'extends: ./2025-26' })]);
  expect(() => site.get('isir/own')).toThrow(
    'own.yaml:1: extends: isir/2025-26 is in another layout folder; write extends: isir/2025-26',
  );
});
