import fc from 'fast-check';
import { catalogue, decode, layoutFrom, sample } from '../support/layouts.js';
import { HEADER, REFUNDS, decodeTo, detail, lines, trailer } from './fixtures.js';

const DAMAGE = {
  cut: (line: string, at: number) => line.slice(0, at),
  left: (line: string, at: number) => line.slice(0, at - 1) + line.slice(at),
  right: (line: string, at: number) => `${line.slice(0, at - 1)} ${line.slice(at - 1)}`,
};

describe.each(catalogue.entries().map(({ id }) => id))('a sample of %s', (id) => {
  const layout = catalogue.get(id);
  if (layout.records.length === 0) return;
  const fixed = !layout.format.syntax;
  const read = (texts: string[]) =>
    decode(id, Buffer.from(texts.join(layout.lineEnd) + layout.lineEnd, 'latin1'));
  const sampleLines = async () =>
    (await sample(id, { records: 6, seed: 1 }))
      .toString('latin1')
      .replace(/\r?\n$/, '')
      .split(/\r?\n/);

  test('reads the same with all its trailing spaces trimmed', async () => {
    const texts = await sampleLines();
    const trimmed = await read(texts.map((text) => text.trimEnd()));
    expect(trimmed.findings).toEqual([]);
    const unpadded = (ndjson: string) => ndjson.replace(/ +"}$/gm, '"}');
    expect(unpadded(trimmed.ndjson)).toBe(unpadded((await read(texts)).ndjson));
  });

  test('gives a finding or the same values, when a record is cut or shifted', async () => {
    const texts = await sampleLines();
    const whole = await read(texts);
    const kinds = fixed ? Object.keys(DAMAGE) : ['cut'];

    /** The cases that docs/files.md lists as impossible to tell. */
    function cannotBeTold(kind: string, damaged: string[], line: number, at: number) {
      const name = whole.records.find(({ _line }) => _line === line)?._record;
      const type = layout.records.find((record) => record.type === name);
      if (!fixed) return !/[,|*~<>]/.test(texts[line - 1].slice(at));
      if (type.length === undefined) return true;
      const alone = whole.report.recordsByType[name] === 1;
      if (kind !== 'cut' && alone && damaged[line - 1].endsWith(' ')) return true;
      const lost = type.fields.filter((field) => field.at > damaged[line - 1].length);
      return !damaged.some((text) => text.endsWith(' ')) && !lost.some((field) => field.neverBlank);
    }

    const property = fc.asyncProperty(
      fc.constantFrom(...kinds),
      fc.nat(texts.length - 1),
      fc.nat(),
      async (kind, index, back) => {
        const at = texts[index].length - 1 - (back % (texts[index].length - 1));
        const damaged = texts.with(index, DAMAGE[kind](texts[index], at));
        // A line that is cut down to spaces is a blank row.
        fc.pre(damaged[index].trim() !== '');
        const { findings, ndjson } = await read(damaged);
        return (
          findings.length > 0 ||
          ndjson === whole.ndjson ||
          cannotBeTold(kind, damaged, index + 1, at)
        );
      },
    );
    await fc.assert(property, { seed: 20260401, numRuns: 30 });
  });
});

describe('a short line', () => {
  const layout = layoutFrom(REFUNDS);
  const [padded, full, cut] = [
    detail('A', 1),
    detail('A', 1, 'PERTH'),
    detail('A', 1, 'PE').trimEnd(),
  ];
  const payload = (details: string[]) =>
    lines(HEADER) + details.join('\n') + '\n' + lines(trailer(details.length, details.length));
  const errorLines = ({ findings }) =>
    findings.filter(({ severity }) => severity === 'error').map(({ line }) => line);

  test.each([
    ['before', [cut, padded], 2],
    ['after', [padded, cut], 3],
  ])('is cut %s a record of its type that keeps its spaces', async (_, details, line) => {
    const { findings, report } = await decode(layout, payload(details));
    expect(report.ok).toBe(false);
    expect(findings[0]).toMatch(`line ${line}: is cut short: it has 27 of 30 characters`);
    const skipping = await decode(layout, payload(details), { onError: 'skip' });
    expect(skipping.report).toMatchObject({ ok: true, skipped: 1 });
  });

  test('is trimmed where no record keeps its spaces', async () => {
    const { records, findings } = await decode(layout, payload([full, cut]));
    expect([records[2].town, findings]).toEqual(['PE', []]);
  });

  test('is read all the same under shortLines: pad', async () => {
    const { records, findings } = await decode(layout, payload([padded, cut]), {
      shortLines: 'pad',
    });
    expect([records[2].town, findings]).toEqual(['PE', []]);
  });

  test.each([
    ['required: true', false],
    ['value: XX', false],
    ['type: integer, nullAs: zeros', false],
    ['neverBlank: true', false],
    ['required: true, neverBlank: false', true],
    ['required: true, lenient: true', true],
    ['nullAs: NA', true],
  ])('that ends before a field with %s is accepted: %s', async (keys, ok) => {
    const fields = `[{ name: a, at: 1, length: 2 }, { name: b, at: 3, length: 2, ${keys} }]`;
    const table = layoutFrom(`records: [{ type: D, length: 4, fields: ${fields} }]`);
    expect((await decode(table, 'AA\n')).report.ok).toBe(ok);
  });

  test.each([
    ['left', '5  12\n', true],
    ['right', '  512\n', false],
  ])(
    'that ends in a number, where numbers stand on the %s, is accepted: %s',
    async (_, line, ok) => {
      const fields =
        '[{ name: a, at: 1, length: 3, type: number }, { name: b, at: 4, length: 3, type: number }]';
      const table = layoutFrom(`records: [{ type: D, length: 6, fields: ${fields} }]`);
      expect((await decode(table, line)).report.ok).toBe(ok);
    },
  );

  test.each([
    ['type: integer', '0', false],
    ['type: digits', '123', false],
    ['type: id', '123', false],
    ['type: digits, pad: spaces-right', '123', true],
    ['type: integer, lenient: true', '123', true],
  ])('that ends within a field with %s, after %s, is accepted: %s', async (keys, text, ok) => {
    const table = layoutFrom(
      `records: [{ type: D, length: 5, fields: [{ name: a, at: 1, length: 5, ${keys} }] }]`,
    );
    expect((await decode(table, `${text}\n`)).report.ok).toBe(ok);
  });

  // 100,000 records are 13 blocks, and the first 512 KiB hold about 17,000.
  test.each([
    ['is skipped where an earlier block shows it to be cut', 30_000, 45_000, true],
    [
      'rejects the batch where only a later block shows it, as its row is written',
      45_000,
      30_000,
      false,
    ],
  ])('%s, on any threads and chunks', async (_, paddedAt, cutAt, ok) => {
    const text = payload(Array(100_000).fill(full).with(paddedAt, padded).with(cutAt, cut));
    for (const [threads, size] of [
      [0, 4099],
      [3, 1 << 20],
    ]) {
      const { report } = await decodeTo(layout, text, [], {
        onError: 'skip',
        threads,
        sizes: [size],
      });
      expect([report.ok, errorLines(report)]).toEqual([ok, [cutAt + 2]]);
    }
  });
});
