import { decode, layoutFrom } from '../support/layouts.js';

const fixed = (record: string, field = '') =>
  layoutFrom(`
records:
  - type: D
    length: 22
    ${record}
    fields:
      - { name: status, at: 1, length: 1 }
      - { name: ssn, at: 2, length: 9, type: digits, ${field} }
      - { name: born, at: 11, length: 8, type: date, ${field} }
      - { name: note, at: 19, length: 4, ${field} }
`);
const BAD = '12345678X20260231a\x01,b\n';
const SALVAGED = { ssn: '12345678X', born: null, note: 'a\ufffd,b' };

describe('a lenient field', () => {
  it.each([
    ['on the field', fixed('', 'lenient: true')],
    ['on the record', fixed('lenient: true')],
    ['by a condition', fixed('lenientIf: { at: 1, is: R }')],
  ])('marked %s, warns of a bad value and keeps the record', async (_, layout) => {
    const { records, report } = await decode(layout, `R${BAD}`);
    expect(records).toMatchObject([SALVAGED]);
    expect(report).toMatchObject({ ok: true, errors: 0, warnings: 3 });
  });

  it.each([
    ['the condition does not hold', fixed('lenientIf: { at: 1, is: R }')],
    ['the field says otherwise', fixed('lenient: true', 'lenient: false')],
  ])('is strict where %s', async (_, layout) => {
    expect((await decode(layout, `A${BAD}`)).report).toMatchObject({ ok: false, errors: 3 });
  });

  it('is quoted in CSV like any text', async () => {
    let csv = '';
    const write = async (bytes) => void (csv += Buffer.from(bytes).toString());
    await decode(fixed('lenient: true'), `R${BAD}`, { outputs: [{ format: 'csv', write }] });
    expect(csv).toBe('status,ssn,born,note\nR,12345678X,,"a\ufffd,b"\n');
  });

  it('is not called blank where it is required and too long', async () => {
    const layout = layoutFrom(`
delimiter: '|'
records:
  - type: D
    fields: [{ name: status }, { name: note, length: 2, required: true, lenient: true }]
`);
    const { findings } = await decode(layout, 'R|abc\n');
    expect(findings).toEqual(['line 1, note: is longer than 2 characters']);
  });

  it('is reported as unreadable, and not as a rule sees it', async () => {
    const rules = ({ report }) => ({
      record(record) {
        if (record.text('born') !== '') return;
        report({
          severity: 'warning',
          line: record.line,
          record: 'D',
          field: 'born',
          message: 'must be filled',
        });
      },
    });
    const layout = { ...fixed('lenient: true'), format: { rules } };
    const { findings } = await decode(layout, 'R12345678920260231note\nR123456789        note\n');
    expect(findings).toEqual([
      'line 1, born (11-18): not a date in the calendar',
      'line 2, born (11-18): must be filled',
    ]);
  });

  it('works on cells', async () => {
    const layout = layoutFrom(`
delimiter: '|'
records:
  - type: D
    lenientIf: { at: 1, is: R }
    fields: [{ name: status }, { name: born, type: date }, { name: note, length: 2 }]
`);
    const { records, report } = await decode(layout, 'R|never|abc\n');
    expect(records).toMatchObject([{ born: null, note: null }]);
    expect(report).toMatchObject({ ok: true, warnings: 2 });
    expect((await decode(layout, 'A|never|ab\n')).report.ok).toBe(false);
  });
});

describe('null', () => {
  it.each(['\x00', '\xff'])('is text that is all %j', async (byte) => {
    const line = Buffer.from(`A12345678920260228${byte.repeat(4)}\n`, 'latin1');
    const { records, findings } = await decode(fixed(''), line);
    expect([records[0].note, findings]).toEqual([null, []]);
  });

  it('is not text that only starts with 0x00', async () => {
    expect((await decode(fixed(''), 'A12345678920260228\0\0\0x\n')).report.ok).toBe(false);
  });

  it('is a zero-filled id only where the layout spells its zeros out', async () => {
    const layout = layoutFrom(`
records:
  - type: D
    length: 9
    fields:
      - { name: id, at: 1, length: 3, type: digits, nullAs: '000' }
      - { name: code, at: 4, length: 3, type: id, nullAs: zeros }
      - { name: count, at: 7, length: 3, type: integer, nullAs: zeros }
`);
    const { records } = await decode(layout, '000000000\n');
    expect(records).toMatchObject([{ id: null, code: '000', count: 0 }]);
  });
});

describe('uniqueId', () => {
  const layout = (keys: string) =>
    layoutFrom(`
${keys}
records:
  - type: H
    role: header
    length: 6
    position: first
    fields:
      - { name: sponsor, at: 1, length: 3 }
      - { name: batch, at: 4, length: 3, type: integer }
  - { type: D, length: 1, fields: [{ name: a, at: 1, length: 1 }] }
`);

  it.each([
    ['uniqueId: [H.sponsor, H.batch]', 'ABC007', 'ABC 7'],
    ['uniqueId: [H.sponsor, H.batch]', 'ABC0x7', undefined],
    ['fileId: H.sponsor', 'ABC007', 'ABC'],
    ['', 'ABC007', undefined],
  ])('under %j, %s gives %s', async (keys, header, id) => {
    expect((await decode(layout(keys), `${header}\nx\n`)).report.uniqueId).toBe(id);
  });

  it('must name a header or trailer', () => {
    expect(() => layout('uniqueId: D.a')).toThrow('D must have the role header or trailer');
  });
});
