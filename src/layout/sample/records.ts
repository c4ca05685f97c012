import { type Values, toRecord } from '../encode/data-record.js';
import { type Entry, type ReportFinding, TypeChooser } from '../encode/entry.js';
import { entryOfObject } from '../encode/object-input.js';
import type { Random, SampleContext } from '../format.js';
import type { Field, FieldRef, Layout, RecordType } from '../layout.js';
import { fieldOf } from '../totals.js';
import { seededRandom } from './random.js';
import { type Maker, makerFor } from './values.js';

/** A format's sample may have several details for each one that was asked for. */
const DETAILS_PER_GROUP = 10;

/** Made-up records without their totals. The same seed gives the same records. */
export function* sampleEntries(
  layout: Layout,
  count: number,
  seed: number | string,
  report: ReportFinding,
): Generator<Entry> {
  const random = seededRandom(seed);
  const makers = new Map(
    layout.records.map((type) => [
      type,
      type.fields.map((field) => fieldMaker(layout, type, field, random, count)),
    ]),
  );
  const valuesOf = (type: RecordType): Values => makers.get(type)!.map((make) => make());
  let line = 0;

  if (!layout.format.sample) {
    for (const type of plainOrder(layout, count, random))
      yield { type, line: ++line, texts: valuesOf(type).map((value) => value ?? '') };
    return;
  }

  const make: SampleContext['make'] = (name, values) => {
    const type = layout.records.find(({ type }) => type === name);
    if (!type) throw new Error(`layout ${layout.id} has no record ${name}, which its format needs`);
    return Object.assign(toRecord({ type, line: undefined }, valuesOf(type)), values);
  };
  const chooser = new TypeChooser(layout);
  for (const record of layout.format.sample({ layout, count, random, make })) {
    const entry = entryOfObject(record, ++line, chooser, report);
    if (entry) yield entry;
  }
}

/** The headers, each type of detail once and then any, and the trailers. */
function* plainOrder({ records }: Layout, count: number, random: Random): Generator<RecordType> {
  const typesOf = (wanted: RecordType['role']): RecordType[] =>
    records.filter(({ role, ignore }) => role === wanted && !ignore);
  const details = typesOf('detail');
  yield* typesOf('header');
  for (let index = 0; index < count && details.length > 0; index++) {
    yield details[index] ?? random.pick(details);
  }
  yield* typesOf('trailer');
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
  if (!field.name || layout.totals.some((total) => isThis(total.field))) return () => null;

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
