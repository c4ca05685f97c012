import { detectLayout } from '../../src/layout/detect.js';
import { openCatalogue } from '../../src/library/catalogue.js';
import { envelope } from '../support/batches.js';
import { linesOf, overwrite } from '../support/columns.js';
import { faults, rewritten } from '../support/format-cases.js';
import { catalogue, decode, encodeText, sample } from '../support/layouts.js';
import { parseLines } from '../support/saigd.js';
import { TestSite } from '../support/site.js';

const CORRECTIONS = 'isir/corrections-2025-26';
const ERRORS = 'isir/correction-errors-2025-26';
const UUID = '00000000-1111-2222-3333-444444444444';

const CORRECTION = linesOf(967)({
  1: `6${UUID}0042E99001666010002Pat`,
  107: 'Sample',
  152: '035 1 Example St',
  215: '036',
  845: '999LAST',
  908: '20060102',
});

const ERROR = linesOf(211)({
  1: `${UUID}666010002Pat`,
  96: 'Sample',
  141: 'E99001' + '035' + '07' + 'MADE-UP MESSAGE',
});

describe(CORRECTIONS, () => {
  it('decodes the student and the twelve corrections', async () => {
    const [{ corrections, ...student }] = (await decode(CORRECTIONS, `${CORRECTION}\n`)).records;
    expect(student).toEqual({
      _record: 'correction',
      _line: 1,
      year_indicator: '6',
      transaction_uuid: UUID,
      drn: '0042',
      federal_school_code: 'E99001',
      student_ssn: '666010002',
      student_first_name: 'Pat',
      student_last_name: 'Sample',
      student_date_of_birth: '2006-01-02',
    });
    expect(corrections).toEqual([
      { ede_field_number: '035', field_data: ' 1 Example St' },
      { ede_field_number: '036', field_data: null },
      ...Array(9).fill({ ede_field_number: null, field_data: null }),
      { ede_field_number: '999', field_data: 'LAST' },
    ]);
    expect(await rewritten(CORRECTIONS, `${CORRECTION}\n`)).toBe(`${CORRECTION}\n`);
  });

  it("encodes a spreadsheet's row, with its lost zeros", async () => {
    const csv =
      'federal_school_code,student_ssn,student_last_name,student_date_of_birth,' +
      'corrections_1_ede_field_number,corrections_1_field_data\n1234,10001,Sample,2006-01-02,35,X\n';
    const line = { 1: '6', 42: '001234000010001', 107: 'Sample', 152: '035X', 908: '20060102' };
    expect(String(await encodeText(CORRECTIONS, csv))).toBe(`${linesOf(967)(line)}\n`);
  });

  it.each([
    ['error 1', { 1: '7' }],
    ['error student_ssn', { 48: '66601000X' }],
    ['warning student_ssn', { 48: '000010000' }],
    ['warning federal_school_code', { 42: 'A99001' }],
    ['warning student_last_name', { 107: '      ' }],
    ['warning student_date_of_birth', { 908: '18991231' }],
    ['warning student_date_of_birth', { 908: '29990101' }],
    ['warning corrections_12_ede_field_number', { 845: '   ' }],
  ])('finds: %s', async (fault, changes) => {
    const payload = `${overwrite(CORRECTION, changes)}\n${CORRECTION}\n`;
    expect(await faults(CORRECTIONS, payload)).toEqual([fault]);
  });

  it('counts the corrected values as tax data', () => {
    const marked = catalogue.get(CORRECTIONS).records[0].fields.filter(({ fti }) => fti);
    expect(marked.map(({ list }) => list.key)).toEqual(Array(12).fill('field_data'));
  });
});

describe(ERRORS, () => {
  it('decodes an error', async () => {
    expect((await decode(ERRORS, `${ERROR}\n`)).records).toEqual([
      {
        _record: 'error',
        _line: 1,
        transaction_uuid: UUID,
        student_ssn: '666010002',
        student_first_name: 'Pat',
        student_last_name: 'Sample',
        federal_school_code: 'E99001',
        ede_field_number: '035',
        error_code: '07',
        error_message: 'MADE-UP MESSAGE',
      },
    ]);
    expect(await rewritten(ERRORS, `${ERROR}\n`)).toBe(`${ERROR}\n`);
  });

  it('keeps the bad input that it echoes', async () => {
    const echo = overwrite(ERROR, { 37: '666-01-00', 47: '\t', 141: 'X1    A5 ' });
    const { records, report } = await decode(ERRORS, `${echo}\n`);
    expect(report).toMatchObject({ ok: true, errors: 0, warnings: 4 });
    expect(records[0]).toMatchObject({
      student_ssn: '666-01-00',
      student_first_name: 'P\ufffdt',
      federal_school_code: 'X1',
      ede_field_number: 'A5',
      error_code: '07',
    });
  });

  it.each([
    ['cut before its code', ERROR.slice(0, 140)],
    ['shifted', `${ERROR.slice(1)} `],
  ])('rejects a record that is %s', async (_, line) => {
    expect((await decode(ERRORS, `${line}\n`)).report.ok).toBe(false);
  });
});

test('a class or a name finds both layouts, and content only the one that shows its year', async () => {
  const detect = async (line, clues = {}) =>
    (await detectLayout(catalogue, { head: Buffer.from(`${line}\n`), ...clues })).id;
  expect(await detect(ERROR, { messageClass: 'CORE26OP' })).toBe(ERRORS);
  expect(await detect(ERROR, { fileName: 'core26op.dat' })).toBe(ERRORS);
  expect(await detect(CORRECTION)).toBe(CORRECTIONS);
  await expect(detect(ERROR)).rejects.toThrow('no layout fits');
});

describe('a layout with checkByDefault: false', () => {
  const raw = [{ type: 'raw', dir: 'out' }];
  const inbound = (payload: string) =>
    envelope(payload, { to: 'TG99999', messageClass: 'CORE26OP' });
  const outcomes = async (site: TestSite) =>
    (await site.batches()).map(({ state, layout }) => `${state} ${layout}`).sort();
  const DOUBTFUL = `${overwrite(CORRECTION, { 42: 'A99001' })}\n`;

  test('leaves settings that name no layout working as they do with none known', async () => {
    const site = new TestSite(
      {
        id: 'TG99999',
        routes: [{ class: 'CORE26OP', deliver: raw }],
        send: [
          { dir: 'corrections', to: 'TG99998', class: 'CORR26IN' },
          { dir: 'loans', to: 'TG99998', class: 'LOANRSIN' },
        ],
      },
      { environment: 'test' },
    );
    site.put('inbox/errors.dat', inbound('NOT AS THE DRAFT HAS IT\n'));
    site.put('corrections/a.dat', DOUBTFUL);
    const response = String(await sample('commonline/response-4', { records: 1 }));
    site.put('loans/a.dat', response.replace('@T000001', '@T000002'));
    await site.once();
    expect(await outcomes(site)).toEqual(['delivered null', 'sent null', 'sent null']);
  });

  test("takes no content away from a site's own layout", async () => {
    const site = new TestSite();
    const fields = '[{ name: text, at: 1, length: 967 }]';
    site.put('layouts/mine.yaml', `records: [{ type: row, length: 967, fields: ${fields} }]`);
    const head = Buffer.from(`${CORRECTION}\n`);
    expect((await detectLayout(openCatalogue([site.path('layouts')]), { head })).id).toBe('mine');
  });

  test('is offered by saigd check, to a route that names no layout', async () => {
    const routes = [
      { class: 'CORE26OP', deliver: raw },
      { class: 'CORR26IN', layout: 'none', deliver: raw },
    ];
    const { stdout } = await new TestSite({ routes }).saigd('check');
    expect(stdout).toContain(`CORE26OP: unchecked to raw; to check it, add layout: ${ERRORS}\n`);
    expect(stdout).toContain('CORR26IN: unchecked to raw\n');
  });

  test('checks where it is named', async () => {
    const site = new TestSite({
      routes: [{ class: 'CORE26OP', layout: ERRORS, deliver: raw }],
      send: [{ dir: 'corrections', to: 'TG99998', class: 'CORR26IN', layout: CORRECTIONS }],
    });
    site.put('inbox/errors.dat', inbound('NOT AS THE DRAFT HAS IT\n'));
    site.put('corrections/a.dat', DOUBTFUL);
    await site.once();
    expect(await outcomes(site)).toEqual([`rejected ${ERRORS}`, `rejected ${CORRECTIONS}`]);
  });

  test('serves a delivery that needs records', async () => {
    const site = new TestSite({
      routes: [{ class: 'CORE??OP', deliver: [{ type: 'ndjson', dir: 'out' }] }],
    });
    site.put('inbox/errors.dat', inbound(`${ERROR}\n`));
    await site.once();
    const [file] = site.list('out');
    expect(parseLines(site.read(`out/${file}`))).toMatchObject([{ error_code: '07' }]);
  });
});
