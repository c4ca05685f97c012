import type { Field } from '../layout.js';
import { Refusal } from './refusal.js';

/** Where each part of a mask stands in `2026-03-01T04:05:06.000007`. */
const ISO_OFFSETS: Record<string, number> = { C: 0, Y: 2, M: 5, D: 8, h: 11, m: 14, s: 17, f: 20 };
const EARLIEST = '0000-01-01T00:00:00.000000';
const MASK_PART = /CCYY|YY|MM|DD|hh|mm|ss|f+|./g;

const TIME = String.raw`(?:[T ](?<h>\d\d?):(?<m>\d\d)(?::(?<s>\d\d)(?:\.(?<f>\d+))?)?(?: ?(?<half>[AP])M)?)?`;
const ISO = new RegExp(String.raw`^(?<C>\d{4})[-/](?<M>\d\d?)(?:[-/](?<D>\d\d?))?${TIME}$`, 'i');
const US = new RegExp(String.raw`^(?<M>\d\d?)[-/](?<D>\d\d?)[-/](?<C>\d{4})${TIME}$`, 'i');
/** Every day that every year has, and every time of day, in ISO form. */
const PLAIN_DAY = String.raw`[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const PLAIN_TIME = String.raw`(?:T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)?`;

interface Mask {
  /** Punctuation, or a stretch of the ISO form. */
  readonly pieces: readonly (string | readonly [start: number, end: number])[];
  /** How much of the ISO form the mask can hold. */
  readonly precision: number;
  /** The forms that a value may take, the mask's own among them. */
  readonly forms: readonly RegExp[];
  /** ISO forms that are sure to be right as they stand. */
  readonly plain: RegExp;
}

const masks = new Map<string, Mask>();

/** A date or timestamp in ISO form, from that, from the US form, or from the field's own mask. */
export function readDateTime(field: Field, text: string): string | Refusal {
  const { precision, forms, plain } = maskOf(field);
  if (field.firstYear === 0 && plain.test(text)) return text;
  const full = parse(field, text, forms);
  if (full instanceof Refusal) return full;

  if (full.slice(precision) !== EARLIEST.slice(precision)) {
    return new Refusal(`is finer than the field's ${field.mask} can hold`);
  }
  const year = Number(full.slice(0, 4));
  if (field.firstYear > 0 && (year < field.firstYear || year > field.firstYear + 99)) {
    return new Refusal(
      `is outside ${field.firstYear} to ${field.firstYear + 99}, the years that two digits mean here`,
    );
  }
  return full.slice(0, precision);
}

/** The wire form of what `readDateTime` gave. */
export function writeDateTime(field: Field, iso: string): string {
  let text = '';
  for (const piece of maskOf(field).pieces) {
    text += typeof piece === 'string' ? piece : iso.slice(piece[0], piece[1]);
  }
  return text;
}

/** The ISO forms that need no reading, and each column's place in one; -1 for punctuation. */
export function plainDateTime(field: Field): { pattern: RegExp; places: number[] } {
  const { plain, pieces } = maskOf(field);
  const places = pieces.flatMap((piece) =>
    typeof piece === 'string'
      ? -1
      : Array.from({ length: piece[1] - piece[0] }, (_, index) => piece[0] + index),
  );
  return { pattern: plain, places };
}

/** How many characters of the ISO form a field holds. */
export function precisionOf(field: Field): number {
  return maskOf(field).precision;
}

function parse(field: Field, text: string, forms: readonly RegExp[]): string | Refusal {
  const form = forms.find((candidate) => candidate.test(text));
  const parts = form?.exec(text)?.groups;
  if (!parts || (parts.D === undefined && field.mask.includes('DD'))) {
    return new Refusal(whyNoDate(field, text));
  }
  const { C, Y, M, D = '1', h = '0', m = '0', s = '0', f = '', half } = parts;
  const { firstYear } = field;
  const year = C ? Number(C) : firstYear + ((Number(Y) - (firstYear % 100) + 100) % 100);
  const [month, day] = [Number(M), Number(D)];
  if (form === US && month > 12 && day <= 12) {
    return new Refusal(
      'seems to have the day first, so that other dates would be misread; write CCYY-MM-DD',
    );
  }
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > daysIn(year, month)) {
    return new Refusal('not a date of the calendar');
  }
  const endOfDay = h === '24' && !half && Number(m + s + f) === 0; // As DB2 writes it.
  if ((Number(h) > (half ? 12 : 23) && !endOfDay) || Number(m) > 59 || Number(s) > 59) {
    return new Refusal('not a time of day');
  }
  const hour = half ? (Number(h) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : h;
  const two = (part: string | number): string => String(part).padStart(2, '0');
  const date = `${String(year).padStart(4, '0')}-${two(month)}-${two(day)}`;
  return `${date}T${two(hour)}:${two(m)}:${two(s)}.${f.replace(/(?<=^\d{6})0+$/, '').padEnd(6, '0')}`;
}

export function daysIn(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

function whyNoDate({ type }: Field, text: string): string {
  const advice = type === 'date' ? 'write CCYY-MM-DD' : 'write CCYY-MM-DDThh:mm:ss';
  if (/^\d\d?[-/.]\w{1,3}[-/.]\d\d( |$)/.test(text))
    return `has a two-digit year, whose century is unclear; ${advice}`;
  if (/^\d\d?[-/.]\d\d?[-/.]\d{4}( |$)/.test(text))
    return `may have the day or the month first; ${advice}`;
  if (/^\d{5}(\.\d+)?$/.test(text)) return `seems to be a spreadsheet's day number; ${advice}`;
  if (/:\d\d(\.\d+)? ?(Z|[+-]\d\d:?\d\d)$/.test(text))
    return 'has a time zone, which the field cannot hold';
  return `not a ${type}; ${advice}`;
}

function maskOf({ mask }: Field): Mask {
  let compiled = masks.get(mask);
  if (!compiled) {
    const parts = (mask.match(MASK_PART) ?? []).map((part) => ({
      part,
      start: ISO_OFFSETS[part.charAt(0)],
    }));
    const own = parts.map(({ part, start }) =>
      start === undefined ? `[${part}]` : `(?<${part.charAt(0)}>\\d{${part.length}})`,
    );
    const dayFirst = mask.startsWith('DD');
    const precision = Math.max(...parts.map(({ part, start = 0 }) => start + part.length));
    compiled = {
      pieces: parts.map(({ part, start }) =>
        start === undefined ? part : [start, start + part.length],
      ),
      precision,
      plain: new RegExp(`^(?=.{${precision}}$)${PLAIN_DAY}${PLAIN_TIME}$`),
      forms: [ISO, ...(dayFirst ? [] : [US]), new RegExp(`^${own.join('')}$`)],
    };
    masks.set(mask, compiled);
  }
  return compiled;
}
