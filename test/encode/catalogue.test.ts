import fc from 'fast-check';
import type { Field } from '../../src/layout/layout.js';
import { samplePayload } from '../../src/layout/sample/sample-payload.js';
import { REFUNDS } from '../layout/example.js';
import { catalogue, decode, encode, encodeText, layoutFrom, sample } from '../support/layouts.js';

const ids = catalogue.entries().map(({ id }) => id);
const text = (bytes: Buffer) => bytes.toString('latin1');

async function toCsv(layout, payload) {
  const chunks = [];
  const write = async (bytes) => void chunks.push(Buffer.from(bytes));
  await decode(layout, payload, { outputs: [{ format: 'csv', write }] });
  return Buffer.concat(chunks);
}

test.each(ids)('%s: a sample is valid, and decoding then encoding gives its bytes', async (id) => {
  const layout = catalogue.get(id);
  for (const [seed, records] of [1, 5, 15].entries()) {
    const payload = await sample(layout, { seed, records });
    const { ndjson, findings, report } = await decode(layout, payload);
    expect(findings).toEqual([]);
    if (id === 'cod/common-record') continue; // It is not encoded.
    expect(text(await encodeText(layout, layout.records.length > 0 ? ndjson : payload))).toBe(
      text(payload),
    );
    if (Object.keys(report.recordsByType).length === 1) {
      expect(text(await encodeText(layout, await toCsv(layout, payload)))).toBe(text(payload));
    }
  }
});

/** Any value that a field can hold, as decoding gives it. Extremes come often. */
function anyValue({ type, length, scale, point, sign, mask, firstYear, codes }: Field) {
  const width = Math.min(length, 40);
  const digits = (size) => fc.bigInt(0n, 10n ** BigInt(size) - 1n);
  if (codes)
    return fc
      .constantFrom(...codes.filter((code) => code.length <= length))
      .map((code) => (type === 'integer' || type === 'number' ? Number(code) : code));
  if (type === 'digits' || type === 'id')
    return digits(width).map((n) => String(n).padStart(width, '0'));
  if (type === 'integer' || type === 'number') return digits(Math.min(width, 15)).map(Number);
  if (type === 'decimal') {
    const size = width - Number(point === 'explicit') - Number(sign === 'leading');
    return fc.tuple(digits(size), fc.boolean()).map(([units, negative]) => {
      const all = String(units).padStart(scale + 1, '0');
      const minus = negative && sign !== 'none' && units > 0n ? '-' : '';
      return minus + (scale > 0 ? `${all.slice(0, -scale)}.${all.slice(-scale)}` : all);
    });
  }
  if (mask) {
    const [min, max] = firstYear ? [firstYear, firstYear + 99] : [1000, 9998];
    const size =
      type === 'date'
        ? mask.includes('DD')
          ? 10
          : 7
        : mask.includes('f')
          ? 20 + /f+/.exec(mask)[0].length
          : mask.includes('ss')
            ? 19
            : 16;
    return fc
      .date({ min: new Date(`${min}-01-01`), max: new Date(`${max}-12-31`), noInvalidDate: true })
      .map((date) => date.toISOString().replace('Z', '987').slice(0, size));
  }
  const unit = fc.constantFrom(...'Az09 "\\=+-\'é€');
  return fc.string({ unit, maxLength: width - 1 }).map((rest) => `Z${rest}`.trimEnd());
}

const fixedWidth = ids.filter((id) => !catalogue.get(id).format.syntax);

test.each(fixedWidth)('%s: any values of the fields survive encoding and decoding', async (id) => {
  // Rules and totals tie values to each other, so they are left out.
  const layout = { ...catalogue.get(id), totals: [], format: {} };
  const { records } = await decode(id, await sample(id, { records: layout.records.length }));
  const marks = layout.records.flatMap(({ match }) => match);
  const isFree = ({ name, value, at, length }: Field) =>
    name && !value && !marks.some((mark) => mark.at >= at && mark.at < at + length);
  const distinct = [...new Map(records.map((record) => [record._record, record])).values()];
  const anyRecords = distinct.map((record) => {
    const { fields } = layout.records.find(({ type }) => type === record._record);
    const values = fields.filter(isFree).map((field) =>
      anyValue(field)
        .filter((value) => String(value) !== field.nullAs)
        .map((value) => ({ field, value })),
    );
    return fc.tuple(...values).map((chosen) => {
      const copy = JSON.parse(JSON.stringify({ ...record, _line: undefined }));
      for (const { field, value } of chosen) {
        if (field.list) copy[field.list.name][field.list.index][field.list.key] = value;
        else copy[field.name] = value;
      }
      return copy;
    });
  });

  await fc.assert(
    fc.asyncProperty(fc.tuple(...anyRecords), async (given) => {
      const payload = await encode(layout, given);
      const decoded = await decode(layout, payload, { encoding: 'windows-1252' });
      expect(decoded.records).toMatchObject(given);
      expect(text(await encodeText(layout, decoded.ndjson))).toBe(text(payload));
    }),
    { seed: 1, numRuns: 4, endOnFailure: true },
  );
});

describe('a sample', () => {
  const refunds = layoutFrom(REFUNDS);

  test('depends on its seed alone', async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => sample(refunds, { seed })),
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test('has as many details as asked for, with totals that fit and SSNs that are never issued', async () => {
    const { records, report } = await decode(refunds, await sample(refunds, { records: 3000 }));
    expect(report).toMatchObject({ findings: [], recordsByType: { H: 1, D: 3000, T: 1 } });
    expect(records.filter(({ ssn }) => ssn && !/^9\d\d[0-4]/.test(ssn))).toEqual([]);
  });

  test('has every type of detail', async () => {
    const { records } = catalogue.get('cod/send');
    const details = records.filter(({ role }) => role === 'detail');
    const layout = { ...catalogue.get('cod/send'), format: {} };
    const { report } = await decode(layout, await sample(layout, { records: details.length }));
    expect(Object.keys(report.recordsByType)).toEqual(records.map(({ type }) => type));
  });

  test('streams', async () => {
    const chunks = samplePayload(refunds, { records: 1e12 });
    expect(String((await chunks.next()).value)).toMatch(/^H\d{8}\nD/);
    await chunks.return(undefined);
  });
});
