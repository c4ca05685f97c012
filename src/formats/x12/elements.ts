import { daysIn } from '../../layout/values/dates.js';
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

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)$/;
const TIME = /^([01]\d|2[0-3])[0-5]\d([0-5]\d\d{0,2})?$/;

const DATE_FORMATS = new Map<string, (text: string) => boolean>([
  ['CY', (text) => isDate(`${text}0101`)],
  ['CM', (text) => isDate(`${text}01`)],
  ['D8', isDate],
  ['DB', (text) => isDate(text.slice(4) + text.slice(0, 4))],
  ['RD8', (text) => text[8] === '-' && isDate(text.slice(0, 8)) && isDate(text.slice(9))],
]);

export type Check = (segment: Segment) => void;

/** A segment's rules as checks, in the order in which they report. */
export function checksOf(rules: ElementRules): Check[] {
  const { notes = [], shortest = {}, decimals = [], time, qualifiedDate } = rules;
  return [
    ...notes.map(noteCheck),
    ...Object.entries(shortest).map(([position, least]) => lengthCheck(Number(position), least)),
    ...decimals.map((position) => formCheck(position, DECIMAL, 'not a number')),
    ...(time ? [formCheck(time, TIME, 'not a time')] : []),
    ...(qualifiedDate ? [dateCheck(qualifiedDate)] : []),
  ];
}

function lengthCheck(position: number, least: number): Check {
  return (segment) => {
    const { length } = segment.element(position);
    if (length > 0 && length < least)
      segment.warning(position, `is shorter than ${least} characters`);
  };
}

function formCheck(position: number, form: RegExp, message: string): Check {
  return (segment) => {
    const text = segment.element(position);
    if (text !== '' && !form.test(text)) segment.error(position, message);
  };
}

function dateCheck(position: number): Check {
  return (segment) => {
    const text = segment.element(position);
    if (text !== '' && DATE_FORMATS.get(segment.element(position - 1))?.(text) === false) {
      segment.error(position, 'not a date in the format that its qualifier names');
    }
  };
}

function noteCheck(note: string): Check {
  const kind = note.charAt(0);
  const positions = (note.match(/\d\d/g) ?? []).map(Number);
  return (segment) => {
    let present = 0;
    for (const position of positions) if (segment.has(position)) present++;
    const isPartial = present > 0 && present < positions.length;

    if (kind === 'P' && isPartial) {
      const { absent, all } = describe(segment, positions);
      segment.warning(absent, `all or none of ${all} must be present`, note);
    } else if (kind === 'R' && present === 0) {
      const { absent, all } = describe(segment, positions);
      segment.warning(absent, `at least one of ${all} must be present`, note);
    } else if (kind === 'E' && present > 1) {
      const { second, all } = describe(segment, positions);
      segment.warning(second, `only one of ${all} may be present`, note);
    } else if (kind === 'C' && isPartial && segment.has(positions[0]!)) {
      const { absent } = describe(segment, positions);
      segment.warning(absent, `must be present when ${segment.designator(positions[0]!)} is`, note);
    }
  };
}

/** Of a note's elements: the first that is absent, the second that is present, and all by name. */
function describe(
  segment: Segment,
  positions: readonly number[],
): { absent: number | undefined; second: number | undefined; all: string } {
  return {
    absent: positions.find((position) => !segment.has(position)),
    second: positions.filter((position) => segment.has(position))[1],
    all: positions.map((position) => segment.designator(position)).join(', '),
  };
}

function isDate(text: string): boolean {
  if (!/^\d{8}$/.test(text)) return false;
  const digits = Number(text);
  const year = Math.floor(digits / 10_000);
  const month = Math.floor(digits / 100) % 100;
  const day = digits % 100;
  return month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
}
