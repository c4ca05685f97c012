import type { Segment } from './segment.js';

/** What a layout file cannot say about one segment's elements. */
export interface ElementRules {
  /** Syntax notes as the standard writes them: `P0304` pairs elements 3 and 4. */
  readonly notes?: readonly string[];
  /** The least length of an element, by its number. */
  readonly shortest?: Readonly<Record<number, number>>;
  /** Elements of type R. They stay text, so that `3.50` is echoed as it came. */
  readonly decimals?: readonly number[];
  readonly time?: number;
  /** An element whose date format is named by the one before it. */
  readonly qualifiedDate?: number;
}

const DECIMAL = /^(-?(\d+\.?\d*|\.\d+))?$/;
const TIME = /^(([01]\d|2[0-3])[0-5]\d([0-5]\d\d{0,2})?)?$/;

const DATE_FORMATS = new Map<string, (text: string) => boolean>([
  ['CY', (text) => isDate(`${text}0101`)],
  ['CM', (text) => isDate(`${text}01`)],
  ['D8', isDate],
  ['DB', (text) => isDate(text.slice(4) + text.slice(0, 4))],
  ['RD8', (text) => text[8] === '-' && isDate(text.slice(0, 8)) && isDate(text.slice(9))],
]);

export function checkElements(segment: Segment, rules: ElementRules): void {
  const { notes = [], shortest = {}, decimals = [], time, qualifiedDate } = rules;
  for (const note of notes) checkNote(segment, note);
  for (const [key, least] of Object.entries(shortest)) {
    const position = Number(key);
    if (segment.has(position) && segment.element(position).length < least) {
      segment.warning(position, `is shorter than ${least} characters`);
    }
  }
  for (const position of decimals) {
    if (!DECIMAL.test(segment.element(position))) segment.error(position, 'not a number');
  }
  if (time && !TIME.test(segment.element(time))) segment.error(time, 'not a time');
  if (qualifiedDate && segment.has(qualifiedDate)) {
    const fits = DATE_FORMATS.get(segment.element(qualifiedDate - 1));
    if (fits && !fits(segment.element(qualifiedDate))) {
      segment.error(qualifiedDate, 'not a date in the format that its qualifier names');
    }
  }
}

function checkNote(segment: Segment, note: string): void {
  const positions = (note.match(/\d\d/g) ?? []).map(Number);
  const present = positions.filter((position) => segment.has(position));
  const absent = positions.filter((position) => !segment.has(position));
  const names = positions.map((position) => segment.designator(position));
  const all = names.join(', ');
  if (note.startsWith('P') && present.length > 0 && absent.length > 0) {
    segment.warning(absent[0], `all or none of ${all} must be present`, note);
  } else if (note.startsWith('R') && present.length === 0) {
    segment.warning(absent[0], `at least one of ${all} must be present`, note);
  } else if (note.startsWith('E') && present.length > 1) {
    segment.warning(present[1], `only one of ${all} may be present`, note);
  } else if (note.startsWith('C') && present[0] === positions[0] && absent.length > 0) {
    segment.warning(absent[0], `must be present when ${names[0]} is`, note);
  }
}

function isDate(text: string): boolean {
  if (!/^\d{8}$/.test(text)) return false;
  const iso = `${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}`;
  const time = Date.parse(iso);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(iso);
}
