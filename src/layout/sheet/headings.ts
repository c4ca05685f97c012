import type { Finding } from '../findings.js';
import { type Field, isTyped } from '../layout.js';
import type { CsvRow } from './csv-rows.js';

/** The columns that decoding adds to a record's fields. */
export const ADDED_COLUMNS: readonly string[] = ['_record', '_line', '_parent'];

/** Dates are read in these forms anyway. Any other remark in brackets could change a meaning. */
const DATE_HINT = /\(\s*(?:mm\W?dd\W?(?:cc|yy)yy|(?:cc|yy)yy\W?mm\W?dd)\s*\)/;
const DAY_FIRST = /dd_?mm_?(?:cc)?yy/;

/** A column's heading as the name of a field: `First Name*` is `first_name`. */
export function asFieldName(heading: string): string {
  return heading
    .toLowerCase()
    .replace(DATE_HINT, '')
    .replaceAll('&', ' and ')
    .replace(/^[^a-z0-9_]+/, '')
    .replace(/[^a-z0-9_]+/g, '_')
    .replace(/_$/, '');
}

/** Whether most of a row's filled cells are among these names. */
export function namesFields(cells: readonly string[], known: ReadonlySet<string>): boolean {
  const names = cells.map(asFieldName).filter((name) => name !== '');
  const named = names.filter((name) => known.has(name) || ADDED_COLUMNS.includes(name));
  return named.length * 2 > names.length;
}

/** Whether a row heads these fields' columns: with their names, or with words where numbers belong. */
export function headsColumns(cells: readonly string[], fields: readonly Field[]): boolean {
  const names = cells.map(asFieldName);
  const named = fields.filter(({ name }) => name && names.includes(name)).length;
  if (named * 2 > Math.min(fields.length, Math.max(3, names.filter(Boolean).length))) return true;
  const typed = fields.filter((field) => isTyped(field) && field.at <= cells.length);
  return typed.length > 1 && typed.every(({ at }) => /[a-z]{2}/.test(names[at - 1] ?? ''));
}

/**
 * Checks headings in the user's own words, whose columns are to be read in the fields' order. It
 * reports a heading that speaks against that order, and never guesses at another. Returns false,
 * with no finding, where a field's name stands in another column, so that only names can count.
 */
export function fitsByPlace(
  { line, cells }: CsvRow,
  fields: readonly Field[],
  report: (finding: Finding) => void,
): boolean {
  const names = cells.map(asFieldName);
  if (fields.some(({ name, at }) => name && names.includes(name) && names[at - 1] !== name))
    return false;

  const headingOf = ({ at }: Field): string => names[at - 1] ?? '';
  const reworded = fields.filter((field) => headingOf(field) && headingOf(field) !== field.name);
  const likeness = (column: Field, field: Field): number =>
    sharedWords(headingOf(column), field.name);
  const likeliest = (column: Field): Field =>
    reworded.reduce(
      (best, field) => (likeness(column, field) > likeness(column, best) ? field : best),
      column,
    );
  const unclear = reworded.filter((field) => likeness(field, field) === 0);
  const tell = (severity: Finding['severity'], { name, at }: Field, fault: string): void =>
    report({ severity, line, field: name, message: `the heading of column ${at} ${fault}` });

  for (const field of reworded) {
    const other = likeliest(field);
    if (other !== field && (unclear.includes(other) || likeliest(other) !== other)) {
      const advice = "put the columns in order, or head each with its field's name";
      tell('error', field, `seems to mean ${other.name}, which is column ${other.at}; ${advice}`);
    } else if (field.mask && !field.mask.startsWith('DD') && DAY_FIRST.test(headingOf(field))) {
      tell('error', field, 'puts the day first, so its dates would be misread');
    } else if (unclear.includes(field) && isDoubtful(field, unclear, reworded, names)) {
      tell('warning', field, "does not show that it is this field; use the field's name");
    }
  }
  return true;
}

/** Two amounts or dates could be exchanged unseen, and one odd heading among names is another field. */
function isDoubtful(
  field: Field,
  unclear: readonly Field[],
  reworded: readonly Field[],
  names: readonly string[],
): boolean {
  const alike = unclear.filter(({ type }) => type === field.type);
  return (isTyped(field) && alike.length > 1) || reworded.length * 2 < names.length;
}

/** How many of a heading's words are in a field's name. `disb` counts as `disbursement`. */
function sharedWords(heading: string, name: string): number {
  const words = name.split('_');
  const abbreviates = (short: string, long: string): boolean =>
    short === long || (short.length > 1 && long.startsWith(short));
  return heading
    .split('_')
    .filter((word) => words.some((own) => abbreviates(word, own) || abbreviates(own, word))).length;
}
