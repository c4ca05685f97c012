import type { Random, SampleContext } from '../format.js';
import type { DataRecord, Field, FieldRef, Layout, RecordType, Value } from '../layout.js';
import { fieldOf } from '../totals.js';
import { seededRandom } from './random.js';
import { type Maker, makerFor } from './values.js';

/** A format's sample may have several details for each one that was asked for. */
const DETAILS_PER_GROUP = 10;

/** Made-up records without their totals. The same seed gives the same records. */
export function sampleRecords(
  layout: Layout,
  count: number,
  seed: number | string,
): Iterable<DataRecord> {
  const random = seededRandom(seed);
  const makers = new Map(
    layout.records.map((type) => [type.type, recordMaker(layout, type, random, count)]),
  );
  const make: SampleContext['make'] = (type, values) => {
    const maker = makers.get(type);
    if (!maker)
      throw new Error(`layout ${layout.id} has no record ${type}, which its format needs`);
    return Object.assign(maker(), values);
  };
  return (layout.format.sample ?? plainSample)({ layout, count, random, make });
}

function* plainSample({ layout, count, random, make }: SampleContext): Generator<DataRecord> {
  const typesOf = (wanted: RecordType['role']): string[] =>
    layout.records.filter(({ role, ignore }) => role === wanted && !ignore).map(({ type }) => type);
  const details = typesOf('detail');
  for (const type of typesOf('header')) yield make(type);
  for (let index = 0; index < count && details.length > 0; index++) {
    yield make(details[index] ?? random.pick(details));
  }
  for (const type of typesOf('trailer')) yield make(type);
}

function recordMaker(
  layout: Layout,
  type: RecordType,
  random: Random,
  count: number,
): () => DataRecord {
  const fields = type.fields.filter(({ name }) => name);
  const makers = fields.map((field) => ({
    field,
    make: fieldMaker(layout, type, field, random, count),
  }));
  // Copies of one blank record share its shape, which keeps them fast.
  const blank = Object.fromEntries([
    ['_record', type.type],
    ...fields.map(({ name, list }) => [list?.name ?? name, null]),
  ]) as DataRecord;
  return () => {
    const record = { ...blank };
    for (const { field, make } of makers) {
      const { name, list } = field;
      if (!list) record[name] = make();
      else
        (((record[list.name] ??= []) as Record<string, Value>[])[list.index] ??= {})[list.key] =
          make();
    }
    return record;
  };
}

function fieldMaker(
  layout: Layout,
  type: RecordType,
  field: Field,
  random: Random,
  count: number,
): Maker {
  const isThis = (reference: FieldRef): boolean =>
    reference.record === type.type && reference.field === field.name;
  if (layout.totals.some((total) => isThis(total.field))) return () => null;

  let mostUnits = Infinity;
  for (const total of layout.totals) {
    if (total.kind !== 'sum' || !total.of.some(isThis)) continue;
    const terms =
      Math.max(1, count) * total.of.length * (layout.format.sample ? DETAILS_PER_GROUP : 1);
    mostUnits = Math.min(
      mostUnits,
      Math.floor((10 ** (wholeDigits(fieldOf(layout, total.field)) + field.scale) - 1) / terms),
    );
  }

  const width = layout.format.syntax ? 1 : field.length;
  const marks = type.match.filter(({ at }) => at >= field.at && at < field.at + width);
  // The first field is always filled, so that no record is wholly blank.
  const required =
    field.required || marks.length > 0 || field === type.fields.find(({ name }) => name);
  const make = makerFor({ ...field, required }, random, mostUnits);
  if (marks.length === 0 || field.value) return make;
  return () =>
    marks.reduce((text, { at, is }) => {
      const [mark, offset] = [random.pick(is), at - field.at];
      if (layout.format.syntax) return mark;
      return (
        text.slice(0, offset).padEnd(offset, '0') +
        mark +
        text.slice(offset + mark.length)
      ).slice(0, width);
    }, String(make()));
}

function wholeDigits(total: Field): number {
  return (
    total.length -
    total.scale -
    Number(total.sign === 'leading') -
    Number(total.point === 'explicit')
  );
}
