import { fromUnits } from '../decimal.js';
import type { Random } from '../format.js';
import type { Field } from '../layout.js';
import { precisionOf } from '../values/dates.js';
import { readValue } from '../values/value.js';

/** Makes a value as decoding gives it, except that numbers are text. */
export type Maker = () => string | null;

const NULL_ONE_IN = 7;
const TEXTS_KEPT = 64;
const THREE_DIGITS = Array.from({ length: 1000 }, (_, number) => String(number).padStart(3, '0'));
const WORDS = ['SAMPLE', 'TEST', 'EXAMPLE', 'DEMO', 'MOCK', 'TRIAL', 'SPECIMEN', 'PLACEHOLDER'];
const NAMES = ['SAMPLE', 'TESTNAME', 'EXAMPLE', 'SAMPLENAME', 'TEST', 'PLACEHOLDER'];
const LETTERS = [...'ABCDEFGHJKLMNPRSTUVW'];

/** Text that suits a field's name, and that plainly belongs to nobody. The first that fits is used. */
const TEXTS: readonly [
  name: RegExp,
  leastLength: number,
  make: (random: Random, length: number) => string,
][] = [
  [/ssn|social_security/, 9, ssn],
  [/uuid/, 36, uuid],
  [/email_domain/, 11, (random) => random.pick(['example.com', 'example.org', 'example.net'])],
  [/e_?mail/, 23, (random) => `sample${random.integer(1, 99_999)}@example.com`],
  // 555-0100 to 555-0199 are kept for fiction.
  [
    /phone|fax|(^|_)ph(_|$)/,
    10,
    (random) => `${random.integer(201, 989)}55501${digits(random, 2)}`,
  ],
  [/zip|postal/, 5, (random) => `000${digits(random, 2)}`],
  [/city/, 11, (random) => random.pick(['SAMPLEVILLE', 'TESTTOWN', 'SAMPLE CITY'])],
  [/addr|street/, 20, (random) => `${random.integer(1, 9999)} ${random.pick(NAMES)} ST`],
  [/name|(^|_)nm(_|$)/, 4, (random, length) => random.pick(NAMES).slice(0, length)],
  [
    /(^|_)(id|identifier|number|no|num|label)(_\d+)?$/,
    3,
    (random, length) => digits(random, Math.min(length, 21)),
  ],
];

/** Makes values that are each valid alone. `mostUnits` keeps a number small enough for its totals. */
export function makerFor(field: Field, random: Random, mostUnits: number): Maker {
  if (field.value) return () => null;
  const make = field.codes
    ? codeMaker(field, field.codes, random)
    : typedMaker(field, random, mostUnits);
  // Zeros are read back as a value, and a value that is in no list is a warning.
  const alwaysFilled =
    field.required ||
    (field.nullAs === 'zeros' ? !field.mask : field.neverBlank && field.nullAs === 'spaces');
  return alwaysFilled ? make : () => (random.integer(1, NULL_ONE_IN) === 1 ? null : make());
}

function codeMaker(field: Field, codes: readonly string[], random: Random): Maker {
  const values = codes
    .filter((code) => code.length <= field.length)
    .map((code) => readValue(field, code))
    .filter((value) => typeof value === 'string');
  return () => random.pick(values) ?? null;
}

function typedMaker(field: Field, random: Random, mostUnits: number): Maker {
  const { type, name } = field;
  const length = field.length === Infinity ? 12 : field.length;
  if (field.mask) return dateTimeMaker(field, random);
  if (type === 'integer' || type === 'number' || type === 'decimal')
    return numberMaker(field, random, mostUnits);
  if (type === 'digits' || type === 'id') {
    return length === 9 && field.personal ? () => ssn(random) : () => digits(random, length);
  }
  const [, , make] = TEXTS.find(([pattern, least]) => length >= least && pattern.test(name)) ?? [];
  if (make) return () => make(random, length);
  // Words are slow to put together, and nothing needs them to differ from record to record.
  const texts: string[] = [];
  return () => (texts[random.integer(0, TEXTS_KEPT - 1)] ??= words(random, length));
}

function numberMaker(field: Field, random: Random, mostUnits: number): Maker {
  const { type, name, length, scale, point, sign } = field;
  if (type !== 'decimal' && length === 4 && /year|(^|_)yr(_|$)/.test(name))
    return () => String(random.integer(2010, 2025));
  if (type !== 'decimal' && length >= 9 && /ssn/.test(name)) return () => ssn(random);
  const room = length - (sign === 'leading' ? 1 : 0) - (point === 'explicit' ? 1 : 0);
  const most = Math.max(0, Math.min(room, type === 'decimal' ? scale + 5 : 9, 9));
  const least = Math.min(most, scale + 1);
  const limits = Array.from({ length: most - least + 1 }, (_, more) =>
    Math.min(10 ** (least + more) - 1, mostUnits),
  );
  return () => {
    const size = random.integer(0, random.pick(limits));
    const units = sign !== 'none' && size > 0 && random.integer(1, 12) === 1 ? -size : size;
    return type === 'decimal' ? fromUnits(BigInt(units), scale) : String(units);
  };
}

function dateTimeMaker(field: Field, random: Random): Maker {
  const { firstYear, type, mask } = field;
  const within = (year: number): number =>
    firstYear ? Math.min(Math.max(year, firstYear), firstYear + 99) : year;
  const [from, to] = /birth|dob/.test(field.name) ? [1960, 2005] : [2010, 2025];
  const days = daysOf(within(from), within(to));
  const precision = precisionOf(field);
  if (mask.includes('DD') && type === 'date') return () => random.pick(days);
  const two = (max: number): string => String(random.integer(0, max)).padStart(2, '0');
  return () =>
    `${random.pick(days)}T${two(23)}:${two(59)}:${two(59)}.${digits(random, 6)}`.slice(
      0,
      precision,
    );
}

const daysByYears = new Map<string, readonly string[]>();

/** The days of some years in ISO form, up to the 28th of each month. */
function daysOf(from: number, to: number): readonly string[] {
  const known = daysByYears.get(`${from}-${to}`);
  if (known) return known;
  const two = (part: number): string => String(part).padStart(2, '0');
  const days: string[] = [];
  for (let year = from; year <= to; year++) {
    for (let month = 1; month <= 12; month++) {
      for (let day = 1; day <= 28; day++) days.push([year, two(month), two(day)].join('-'));
    }
  }
  daysByYears.set(`${from}-${to}`, days);
  return days;
}

/** No SSN starts with 9, and no taxpayer number that does has these middle digits. */
function ssn(random: Random): string {
  return String(
    random.integer(900, 998) * 1e6 + random.integer(1, 49) * 1e4 + random.integer(1, 9999),
  );
}

function uuid(random: Random): string {
  return [8, 4, 4, 4, 12].map((length) => digits(random, length)).join('-');
}

/** Never all zeros or all nines, which mark headers, trailers and missing values. */
function digits(random: Random, length: number): string {
  let text = String(random.integer(1, 8));
  while (text.length < length) text = random.pick(THREE_DIGITS) + text;
  return text.slice(-length);
}

function words(random: Random, length: number): string {
  let text = length < 4 ? random.pick(LETTERS) : random.pick(WORDS);
  const wanted = length < 4 ? length : random.integer(1, Math.min(length, 80));
  while (text.length < wanted) text += length < 4 ? random.pick(LETTERS) : ` ${random.pick(WORDS)}`;
  return text.slice(0, length).trimEnd();
}
