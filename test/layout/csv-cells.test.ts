import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { isBlank, readCsvRows } from '../../src/layout/sheet/csv-rows.js';
import { usualCell } from '../../src/layout/values/usual-cell.js';
import { restoreCell } from '../../src/layout/values/value.js';
import { catalogue } from '../support/layouts.js';

async function split(chunks, quoting = true) {
  const [rows, faults] = [[], []];
  async function* text() {
    yield* chunks;
  }
  const choose = () => ({ separator: ',', quoting });
  for await (const group of readCsvRows(text(), choose, ({ message }) => faults.push(message)))
    rows.push(...group);
  return { rows, faults };
}

test('any text is split as csv-parse splits it', async () => {
  const unit = fc.constantFrom('"', '""', ',', '\n', '\r', '\r\n', 'a', 'é', ' ', '\0');
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 16 }), fc.boolean(), async (text, quote) => {
      const { rows, faults } = await split([text], quote);
      const library = (): string[][] =>
        parse(text, {
          quote,
          record_delimiter: ['\r\n', '\n', '\r'],
          relax_column_count: true,
          relax_quotes: true,
        });
      fc.pre(!faults.some((fault) => fault.includes('with a whole row inside')));
      if (faults.length > 0) expect(library).toThrow('Quote Not Closed');
      else expect(rows.map(({ cells }) => cells)).toEqual(library().filter((row) => !isBlank(row)));
    }),
    { numRuns: 2000 },
  );
});

test('a chunk may end anywhere', async () => {
  const opening = `${'x'.repeat(64 * 1024)}\n`;
  const text = 'a,"b""\r\nc",\r\n"d"e,f"\r\r\n"",é\n"g"';
  for (let cut = 0; cut <= text.length; cut++) {
    const { rows, faults } = await split([opening + text.slice(0, cut), text.slice(cut)]);
    expect(faults).toEqual([]);
    expect(rows.slice(1).map(({ line, cells, unended }) => [line, cells, unended])).toEqual([
      [2, ['a', 'b"\r\nc', ''], false],
      [4, ['"d"e', 'f"'], false],
      [6, ['', 'é'], false],
      [7, ['g'], true],
    ]);
  }
});

test('a row with its line end is whole, whatever blank row follows', async () => {
  const { rows } = await split(['a,1.5\n,']);
  expect(rows).toMatchObject([{ cells: ['a', '1.5'], unended: false }]);
});

test('a cell that is taken as it stands is one that restoring would not change', () => {
  const texts = [
    ...['0', '00', '7', '07', '-7', '7.0', '0.05', '00.05', '1.230', '1,230', '12.50', '1.2E+08'],
    ...['A', 'A1', ' A', 'A\u00a0', 'A B', '="01"', 'é', '1E+11', '1.5e3', '082500', '1234567'],
    ...['03-01-2026', '13-01-2026', '02/30/2026', '3/1/2026', '03012026', '20260301', '00000000'],
  ];
  const fields = ['portfolio-detail', 'plas', 'lvc/csv', 'overpayment/csv']
    .flatMap((id) => catalogue.get(id).records.flatMap(({ fields }) => fields))
    .flatMap((field) => [field, { ...field, pad: 'zeros' as const }]);
  const [given, restored] = [[], []];
  for (const field of fields) {
    const usual = usualCell(field);
    const nines = [-1, 0, 1].map((more) => '9'.repeat(Math.min(field.length, 30) + more));
    for (const text of [...texts, ...nines].filter((each) => usual?.test(each))) {
      given.push(text, text);
      restored.push(restoreCell(field, text, false), restoreCell(field, text, true));
    }
  }
  expect(given.length).toBeGreaterThan(1000);
  expect(restored).toEqual(given);
});
