import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { deriveLayout } from '../../src/layout/derive/derive-layout.js';
import { catalogue, decode, encode, layoutFrom, streamOf } from '../support/layouts.js';

// `.ci/run` knows the tests that need ED's files by their names, which start with "ED's".

function read(variable, name) {
  const folder = process.env[variable];
  if (!folder) throw new Error(`Set ${variable} to the folder that holds ${name}`);
  return readFileSync(path.join(folder, name), 'utf8');
}

/** The named rows of ED's position table, in column order. */
function table(year) {
  return parse(read('SAIGD_ISIR_TABLES', `isir-${year}-positions.csv`), { columns: true })
    .filter(({ name }) => name !== '')
    .map(({ name, start, end }) => ({ name, start: Number(start), end: Number(end) }));
}

/** Before April 2026, columns 193 and 4083-6999 of a 2026-27 ISIR were as in the year before. */
function earlierTable() {
  const later = table('2026-27');
  return [
    ...later.filter(({ start }) => start < 4083 && start !== 193),
    ...table('2025-26').filter(({ start }) => start >= 4449 && start < 7000),
    ...later.filter(({ start }) => start >= 7000),
  ];
}

/** The keys that ED's tables leave unnamed. */
const UNNAMED = ['_record', '_line', 'year_indicator', 'fti_label_start', 'fti_label_end'];

/** Every value that a field's text may rightly become, whatever its type. */
function readings(name, text) {
  if (text === '') return [null];
  if (text === 'N/A') return /Contact/.test(name) ? [text] : [null];
  if (/Date/.test(name) && text.length === 8) return [text.replace(/(....)(..)(..)/, '$1-$2-$3')];
  if (/Lifetime Eligibility Used$/.test(name)) return [(Number(text) / 1e5).toFixed(5)];
  if (/Number in College|Family Size|^Number of/.test(name) && !/Flags/i.test(name)) {
    return [Number(text)];
  }
  return /^-?(0|[1-9]\d*)$/.test(text) ? [text, Number(text)] : [text];
}

test.each(['2024-25', '2025-26', '2026-27'])(
  "ED's table for %s has the layout's fields",
  (year) => {
    const { fields } = catalogue.get(`isir/${year}`).records.find(({ type }) => type === 'isir');
    const named = fields.filter(({ name }) => name !== '' && !UNNAMED.includes(name));
    expect(named.map(({ at, length }) => [at, at + length - 1])).toEqual(
      table(year).map(({ start, end }) => [start, end]),
    );
  },
);

test.each(['2024-25', '2025-26', '2026-27'])(
  "ED's tables put between the labels, in that year or in 2026-27, just what %s marks as FTI",
  (year) => {
    const plain = (name) => name.toLowerCase().replace(/\(.*?\)|\W/g, '');
    const derived = table('2026-27').filter(({ start }) => start >= 7610 && start <= 7905);
    const names = derived.map(({ name }) => plain(name));
    const endLabel = year === '2026-27' ? 7895 : 7549;
    const values = table(year).filter(
      ({ name, start }) => (start > 7086 && start < endLabel) || names.includes(plain(name)),
    );
    expect([derived.length, values.length]).toEqual([19, 99]);
    const expected = [7086, endLabel, ...values.map(({ start }) => start)].sort((a, b) => a - b);
    for (const { fields } of catalogue.get(`isir/${year}`).records.filter(({ ignore }) => !ignore))
      expect(fields.filter(({ fti }) => fti).map(({ at }) => at)).toEqual(expected);
  },
);

describe("ED's sheet", () => {
  const sheet = () => read('SAIGD_ISIR_TABLES', 'isir-2025-26-valid-content.csv');
  const derive = async (text, like) => {
    const derived = await deriveLayout(streamOf(text), catalogue, like);
    return { ...derived, layout: layoutFrom(derived.text) };
  };
  const fieldsOf = ({ records }) =>
    records.find(({ type }) => type === 'isir').fields.filter(({ name }) => name !== '');

  test.each([
    ['isir/2024-25', 'Gone: 1'],
    ['isir/2025-26', 'Gone: none'],
  ])('for 2025-26, like %s, gives the built-in layout', async (like, gone) => {
    const { id, layout, summary } = await derive(sheet(), like);
    const ours = catalogue.get('isir/2025-26');
    expect([id, layout.classes]).toEqual([ours.id, ours.classes]);
    expect(summary).toEqual(expect.arrayContaining(['New: none', gone, 'In doubt: none']));
    expect(fieldsOf(layout)).toEqual(fieldsOf(ours));
    const file = read('SAIGD_ISIR_SAMPLES', 'corrections_2526_ISIR_test_file_09182024.txt');
    const decoded = await decode(layout, file);
    expect(decoded.records).toHaveLength(8);
    expect(decoded).toEqual(await decode(ours, file));
  });

  test("with the names and positions of 2026-27 gives that year's keys and tax marks", async () => {
    const rows = parse(sheet(), { bom: true });
    const headings = new Map(
      rows.flatMap((row, i) => (i > 1 && row[0] && !row[2] ? [[rows[i + 1][2], row[0]]] : [])),
    );
    const unnamed = { 1: 'Year Indicator', 7086: 'FTI label start', 7895: 'FTI label end' };
    const positions = parse(read('SAIGD_ISIR_TABLES', 'isir-2026-27-positions.csv'), { from: 2 });
    const text = stringify([
      ['2026-27'],
      ['Start Position', 'End Position', 'Length', 'Field Name', 'Valid Content'],
      ...positions.flatMap(([, start, end, length, name]) => [
        [headings.get(start)],
        [start, end, length, unnamed[start] ?? (name || 'Filler')],
      ]),
    ]);
    const derived = fieldsOf((await derive(text, 'isir/2025-26')).layout);
    const ours = fieldsOf(catalogue.get('isir/2026-27'));
    const place = ({ name, at, length }) => [name, at, length];
    expect(derived.map(place)).toEqual(ours.map(place));
    expect(ours.filter(({ fti }, index) => fti && !derived[index].fti)).toEqual([]);
  });
});

/** One of ED's ISIRs has `55000` and two spaces, which could be 55% or 550%. */
const DOUBTS = {
  'applications_2627_ISIR_test_file_04012026.txt': [
    expect.stringMatching(/^line 203, nslds_pell_lifetime_eligibility_used .* spaces after/),
  ],
};

describe.each([
  ['IDSA25OP-20240308.txt', '2024-25', 100, () => table('2024-25')],
  ['test-isir-file-2024-25.dat.txt', '2024-25', 8, () => table('2024-25')],
  ['corrections_2526_ISIR_test_file_09182024.txt', '2025-26', 8, () => table('2025-26')],
  ['applications_2627_ISIR_test_file_12082025.txt', '2026-27', 22, earlierTable],
  ['applications_2627_ISIR_test_file_04012026.txt', '2026-27', 249, () => table('2026-27')],
])("ED's %s", (file, year, count, rowsOf) => {
  const id = `isir/${year}`;
  const linesOf = () =>
    read('SAIGD_ISIR_SAMPLES', file)
      .split('\n')
      .filter((line) => !line.startsWith('O*N'));

  test(`gives ${count} ISIRs, each value the one at its position in the table`, async () => {
    const [lines, rows] = [linesOf(), rowsOf()];
    const { records, findings } = await decode(id, lines.join('\n'));
    expect(findings).toEqual(DOUBTS[file] ?? []);
    expect(records).toHaveLength(count);
    for (const record of records) {
      const keys = Object.keys(record).filter((key) => !UNNAMED.includes(key));
      expect(keys).toHaveLength(rows.length);
      const misread = keys.filter((key, index) => {
        const { name, start, end } = rows[index];
        const text = lines[record._line - 1].slice(start - 1, end).trim();
        return !readings(name, text).includes(record[key]);
      });
      expect(misread).toEqual([]);
    }
  });

  test('keeps its values through writing and reading again', async () => {
    const valuesOf = ({ records }) => records.map((record) => ({ ...record, _line: 0 }));
    const first = await decode(id, linesOf().join('\n'));
    const second = await decode(id, String(await encode(id, first.records)));
    expect(valuesOf(second)).toEqual(valuesOf(first));
  });
});
