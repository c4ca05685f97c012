import fc from 'fast-check';
import iconv from 'iconv-lite';
import { catalogue, layoutFrom } from '../support/layouts.js';
import { HEADER, REFUNDS, decodeTo, detail, lines, trailer } from './fixtures.js';
import { referenceDecode } from './reference.js';

const from = (characters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...characters), maxLength });
const two = (max) => fc.nat(max).map((n) => String(n).padStart(2, '0'));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));

const text = from('AZaz09  ",\\=+-@.~é€Ñ', 9);
const digits = from('0001234599', 9);
const sign = fc.constantFrom('', '', '-', '+');
const punched = joined(from('0123', 5), fc.constantFrom(...'{AI}JR'));
const pointed = joined(sign, from('019', 4), fc.constantFrom('.', ''), from('05', 2));
const year = fc.constantFrom('1900', '2000', '2023', '2024', '0001');
const day = fc.oneof(two(31), fc.constantFrom('01', '28', '29'));

/** Each field's keys and width, and mostly readable text for it. */
const FIELDS: [string, number, fc.Arbitrary<string>][] = [
  ['type: text', 9, text],
  ['type: verbatim', 9, text],
  ['codes: [A, AZ, "0"], required: true', 2, from('AZ0', 2)],
  ['type: digits', 9, digits],
  ['type: integer', 9, digits],
  ['type: integer, sign: overpunch', 6, punched],
  ['type: number', 8, pointed],
  ['type: decimal, scale: 3, sign: leading', 10, fc.oneof(joined(sign, digits), punched)],
  ['type: decimal, scale: 2, point: explicit, sign: leading', 8, pointed],
  ['type: date, nullAs: "00010101"', 8, joined(year, two(12), day)],
  [
    'type: date, mask: MM/DD/YY, firstYear: 1950',
    8,
    joined(
      two(12),
      day.map((d) => `/${d}/`),
      two(99),
    ),
  ],
  ['type: date, mask: CCYYMM', 6, joined(year, two(13))],
  [
    'type: timestamp, mask: CCYYMMDDhhmmss',
    14,
    joined(year, fc.constant('0228'), two(24), two(60), two(60)),
  ],
];

/** A record type for each field, between a letter that tells the type and a second field. */
const letter = (i) => String.fromCharCode(65 + i);
const layout = layoutFrom(
  `title: Every type\nrecords:${FIELDS.map(
    ([keys, length], i) => `
  - type: ${letter(i)}
    length: ${length + 4}
    match: { at: 1, is: ${letter(i)} }
    fields:
      - { at: 1, length: 1, type: filler }
      - { name: value, at: 2, length: ${length}, ${keys} }
      - { name: after, at: ${length + 2}, length: 3 }`,
  ).join('')}`,
);

const noise = from('0019 -+.A{/:\0\x7f\té', 14);
const line = fc.oneof(
  fc.constantFrom('', '  ', '?'),
  ...FIELDS.map(([, length, value], i) =>
    fc
      .tuple(fc.oneof({ arbitrary: value, weight: 4 }, noise), fc.boolean(), from('7 é', 4))
      .map(([value, left, after]) => {
        const cut = value.slice(0, length);
        return `${letter(i)}${left ? cut.padEnd(length) : cut.padStart(length)}${after}`;
      }),
  ),
);

const BOTH = [{ format: 'ndjson' }, { format: 'csv' }] as const;

test('the decoder agrees with the reference, in any encoding and at any chunk edge', async () => {
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 2, maxLength: 40, size: 'max' }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom('windows-1252' as const, 'utf-8-characters' as const),
    fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 }),
    async (generated, end, encoding, sizes) => {
      const texts = ['AFIRST', ...generated, 'ALAST'];
      const charset = encoding === 'windows-1252' ? encoding : 'utf8';
      const payload = iconv.encode(texts.join(end), charset);
      const options = { onError: 'skip', shortLines: 'pad', encoding, sizes } as const;
      const { texts: outputs, report } = await decodeTo(layout, payload, [...BOTH], options);

      const expected = referenceDecode(layout, texts);
      expect(outputs).toEqual([{ all: expected.ndjson }, expected.csv]);
      const errors = report.findings.filter(({ severity }) => severity === 'error');
      expect([...new Set(errors.map(({ line }) => line))]).toEqual(expected.badLines);
      expect(report.warnings).toBe(expected.warnings);
    },
  );
  await fc.assert(property, { seed: 20260301, numRuns: 300 });
});

test('a large payload gives the same rows and findings on any number of threads', async () => {
  const some = fc.sample(line, { seed: 7, numRuns: 3000 }).map((text) => text.padEnd(90));
  const texts = Array(20).fill(some).flat();
  const expected = referenceDecode(layout, texts);
  const decodeOn = (threads, size) =>
    decodeTo(layout, `${texts.join('\n')}\n`, [...BOTH], {
      onError: 'skip',
      encoding: 'utf-8-characters',
      threads,
      sizes: [size],
    });
  const results = await Promise.all([decodeOn(0, 4099), decodeOn(1, 1 << 20), decodeOn(3, 65536)]);
  for (const { texts: outputs, report } of results) {
    expect(outputs[0].all === expected.ndjson).toBe(true);
    expect(
      Object.keys(expected.csv).filter((type) => outputs[1][type] !== expected.csv[type]),
    ).toEqual([]);
    expect(report).toMatchObject({
      skipped: expected.badLines.length,
      warnings: expected.warnings,
    });
    expect(report).toEqual(results[0].report);
  }
});

test('totals are added up across threads', async () => {
  const payload = `${lines(HEADER)}${lines(detail('A', 999_999_999_999_999n), detail('B', -1)).repeat(80_000)}`;
  const end = lines(trailer(160_000, 79_999_999_999_999_840_000n));
  const { report } = await decodeTo(layoutFrom(REFUNDS), payload + end, [], { threads: 2 });
  expect(report).toMatchObject({ ok: true, records: 160_002, findings: [] });
});

describe('fuzzing', () => {
  const refunds = layoutFrom(REFUNDS);
  const good = Buffer.from(lines(HEADER, detail('É', 5, 'X'), detail('B', -7), trailer(2, -2)));
  const mutated = fc
    .array(fc.tuple(fc.nat(good.length), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
      minLength: 1,
    })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, put]) =>
          Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]),
        good,
      ),
    );
  const random = fc.uint8Array({ maxLength: 400, size: 'max' }).map((bytes) => Buffer.from(bytes));

  async function expectResultOrError(layout, payload, options) {
    const { texts, report } = await decodeTo(layout, payload, [...BOTH], options);
    const rows = (texts[0].all ?? '')
      .split('\n')
      .slice(0, -1)
      .map((row) => JSON.parse(row));
    if (report.ok) expect(rows).toHaveLength(report.records);
    else expect(report.findings.some(({ severity }) => severity === 'error')).toBe(true);
    for (const { field, line } of report.findings) if (field) expect(line).toBeGreaterThan(0);
  }

  test('a damaged payload gives valid JSON or an error, never a crash', async () => {
    const options = fc.record({
      onError: fc.constantFrom('skip', 'reject'),
      encoding: fc.constantFrom('auto', 'auto', 'utf-8-bytes', 'utf-8-characters'),
    });
    const property = fc.asyncProperty(fc.oneof(mutated, random), options, (payload, options) =>
      expectResultOrError(refunds, payload, options),
    );
    await fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  test.each(['cod/send', 'oig/loan', 'isir/2026-27', 'plas'])('%s survives noise', async (id) => {
    const property = fc.asyncProperty(random, (payload) =>
      expectResultOrError(catalogue.get(id), payload, { onError: 'skip' }),
    );
    await fc.assert(property, { seed: 6, numRuns: 100 });
  });
});
