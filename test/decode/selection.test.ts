import { buffer } from 'node:stream/consumers';
import { decode as decodeFile } from '../../src/index.js';
import { catalogue, decode, layoutFrom, sample } from '../support/layouts.js';
import { parseLines } from '../support/saigd.js';
import { HEADER, REFUNDS, decodeTo, detail, lines, trailer } from './fixtures.js';

const layout = layoutFrom(`
records:
  - type: A
    length: 37
    fields:
      - { name: id, at: 1, length: 1, type: integer }
      - { name: first_name, at: 2, length: 3, personal: true }
      - { name: last_name, at: 5, length: 3, personal: true }
      - { name: derived, at: 8, length: 2, type: integer, fti: true }
      - { name: opens, at: 10, length: 11, codes: [CUI//SP-TAX], fti: true }
      - { name: income, at: 21, length: 2, type: integer, fti: true }
      - { name: closes, at: 23, length: 11, codes: [CUI//SP-TAX], fti: true }
      - { at: 34, length: 4, type: filler }`);
const LINE = '1AnnLee07CUI//SP-TAX42CUI//SP-TAXxxxx';
const VALUES = {
  id: 1,
  first_name: 'Ann',
  last_name: 'Lee',
  derived: 7,
  opens: 'CUI//SP-TAX',
  income: 42,
  closes: 'CUI//SP-TAX',
};

test.each([
  [{ fields: ['last_name', 'id'] }, 'last_name id'],
  [{ fields: ['last_name', '*_NAME'] }, 'last_name first_name'],
  [{ fields: ['*_name', 'id'], omit: ['f*'] }, 'last_name id'],
  [{ omit: ['fti'] }, 'id first_name last_name'],
  [{ omit: ['personal'] }, 'id'],
  [{ fields: ['income', 'id'], omit: ['fti'] }, 'id'],
  [{ fields: ['fti'] }, 'derived opens income closes'],
  [{ fields: ['id', 'derived', 'last_name'] }, 'id opens derived closes last_name'],
  [{ omit: ['opens', 'closes', '*_name'] }, 'id derived opens income closes'],
])('%j gives %s, in every format', async (selection, expected) => {
  const names = expected.split(' ');
  const row = names.map((name) => VALUES[name]).join(',');
  const json = Object.fromEntries(names.map((name) => [name, VALUES[name]]));
  const { texts } = await decodeTo(layout, LINE, [
    { format: 'csv', ...selection },
    { format: 'ndjson', ...selection },
    { format: 'copy', rowPrefix: 'x,', ...selection },
    { format: 'ndjson' },
  ]);
  expect(texts).toEqual([
    { A: `${names.join(',')}\n${row}\n` },
    { all: `${JSON.stringify({ _record: 'A', _line: 1, ...json })}\n` },
    { A: `x,1,${row}\n` },
    { all: `${JSON.stringify({ _record: 'A', _line: 1, ...VALUES })}\n` },
  ]);
});

test('fields that are left out are still checked, and reported in their order', async () => {
  const payload = lines(LINE.replace('42', '4x'), `x${LINE.slice(1).replace('07', 'x7')}`, LINE);
  const style = { format: 'csv', fields: ['derived', 'last_name'] } as const;
  const { texts, report } = await decodeTo(layout, payload, [style], { onError: 'skip' });
  expect(report.findings.map(({ line, field }) => `${line} ${field}`)).toEqual([
    '1 income',
    '2 id',
    '2 derived',
  ]);
  expect(texts[0].A.trim().split('\n')).toHaveLength(2);
});

test('a record with no field left is not written, but counts in the totals', async () => {
  const payload = lines(HEADER, detail('Ann', 5), detail('', 7), trailer(2, 13));
  const { texts, report } = await decodeTo(layoutFrom(REFUNDS), payload, [
    { format: 'csv', fields: ['name'] },
    { format: 'csv', fields: ['name'], lineNumbers: true },
  ]);
  expect(texts).toEqual([
    { D: 'name\nAnn\n""\n' },
    { H: '_line\n1\n', D: '_line,name\n2,Ann\n3,\n', T: '_line\n4\n' },
  ]);
  expect(report.findings).toMatchObject([{ message: 'is 0.13, but amount adds up to 0.12' }]);
});

test("a list's items keep their places in NDJSON", async () => {
  const listed = layoutFrom(`
delimiter: ','
records: [{ type: A, fields: [{ name: id }, { list: loans, times: 3, fields: [{ name: a }, { name: b }] }] }]`);
  const { texts } = await decodeTo(listed, 'i,1,2,3,4,5,6\n', [
    { format: 'ndjson', fields: ['loans_3_b', 'id', 'loans_1_a'] },
    { format: 'ndjson', fields: ['loans_2_*'] },
    { format: 'ndjson', omit: ['loans'] },
  ]);
  expect(texts.map(({ all }) => all.slice('{"_record":"A","_line":1,'.length))).toEqual([
    '"loans":[{"a":"1"},{},{"b":"6"}],"id":"i"}\n',
    '"loans":[{},{"a":"3","b":"4"}]}\n',
    '"id":"i"}\n',
  ]);
});

test('a field that is left out still shows how a line of UTF-8 is padded', async () => {
  const accented = layoutFrom(`
records: [{ type: A, length: 9, fields: [
  { name: name, at: 1, length: 3 }, { name: code, at: 4, length: 2 },
  { name: secret, at: 6, length: 2, type: digits }, { at: 8, length: 2, type: filler }] }]`);
  const style = { format: 'csv', fields: ['code'] } as const;
  const { texts } = await decodeTo(accented, 'Zé AB12\n', [style, style]);
  expect(texts).toEqual([{ A: 'code\nAB\n' }, { A: 'code\nAB\n' }]);
});

test('worker threads select too', async () => {
  const style = { format: 'csv', fields: ['last_name', 'id'] } as const;
  const { texts } = await decodeTo(layout, `${LINE}\n`.repeat(70_000), [style], { threads: 2 });
  expect(texts[0].A === `last_name,id\n${'Lee,1\n'.repeat(70_000)}`).toBe(true);
});

test.each(['cam', 'overpayment/csv', 'x12/190', 'nslds/loan-lookup'])(
  'in %s, omit takes out the personal fields and changes nothing else',
  async (id) => {
    const payload = await sample(id, { records: 3 });
    const { records } = catalogue.get(id);
    const whole = await decode(id, payload);
    const { texts, report } = await decodeTo(catalogue.get(id), payload, [
      { format: 'ndjson', omit: ['personal'] },
    ]);
    const expected = whole.records.flatMap((record) => {
      const { fields } = records.find(({ type }) => type === record._record);
      const kept = fields.filter(({ name, personal }) => name && !personal);
      const values = kept.map(({ name, list }) =>
        list ? record[list.name][list.index][list.key] : record[name],
      );
      return kept.length > 0 ? [[record._record, record._line, ...values]] : [];
    });
    const leaves = (value) =>
      value instanceof Object ? Object.values(value).flatMap(leaves) : [value];
    expect(parseLines(texts[0].all).map(leaves)).toEqual(expected);
    expect(texts[0].all.length).toBeLessThan(whole.ndjson.length);
    expect(report).toEqual(whole.report);
  },
);

describe('decode()', () => {
  const csv = async (id, options, payload?) =>
    String(
      await buffer(
        decodeFile(payload ?? (await sample(id)), { layout: id, format: 'csv', ...options }),
      ),
    );

  test('needs no record type where only one has fields left', async () => {
    expect(await csv('cod/send', { fields: ['student_phone_number_home'] })).toMatch(
      /^student_phone_number_home\n./,
    );
  });

  test.each([
    ['isir/2025-26', { omit: ['studnet_ssn'] }, 'of isir/2025-26; did you mean student_ssn?'],
    ['isir/2025-26', { omit: [''] }, '"" matches no field'],
    ['isir/2025-26', { omit: 'fti' }, 'must be arrays'],
    ['isir/2025-26', { fields: ['sai'], omit: ['personal'] }, 'no field of isir/2025-26 is left'],
    ['cod/send', { fields: ['student_ssn'], record: 'header' }, 'of the record header is left'],
    ['cod/send', { omit: ['fti'] }, 'no field of cod/send is marked `fti: true`'],
    ['xml', { omit: ['personal'] }, 'no field of xml is marked'],
  ])('refuses %s with %j', async (id, options, message) => {
    await expect(csv(id, options, Buffer.from('<a/>'))).rejects.toThrow(message);
  });
});
