import { InputError, UsageError } from '../../system/errors.js';
import type { Catalogue } from '../catalogue.js';
import type { Layout, Match, RecordType } from '../layout.js';
import { classOfYear, nameOfYear } from './award-year.js';
import { type DerivedField, FieldDeriver, type Notes } from './derive-fields.js';
import { layoutText } from './layout-text.js';
import { type Sheet, readSheet } from './sheet.js';

export interface Derived {
  /** Such as `isir/2027-28`. */
  readonly id: string;
  /** The layout file. The summary is among its opening comments. */
  readonly text: string;
  /** Lines that say what is new, gone, changed or in doubt. */
  readonly summary: readonly string[];
}

const HEADINGS: Record<keyof Notes, string> = {
  new: 'New',
  gone: 'Gone',
  changed: 'Changed',
  doubts: 'In doubt',
};

/** A year's ISIR layout, from ED's spreadsheet saved as CSV and the layout of another year. */
export async function deriveLayout(
  file: AsyncIterable<Uint8Array>,
  catalogue: Catalogue,
  likeId: string,
): Promise<Derived> {
  const like = catalogue.get(likeId);
  const record = isirOf(like);
  const sheet = await readSheet(file);
  const year = yearOf(sheet);
  const earlier = record.fields.filter(({ type }) => type !== 'filler');
  const deriver = new FieldDeriver(sheet.rows, earlier, catalogue);
  const [indicator, ...rest] = deriver.fields();
  const { notes } = deriver;
  const length = lengthOf(sheet, notes);
  if (notes.gone.length * 2 > earlier.length) {
    throw new InputError(
      `the sheet lacks ${notes.gone.length} of the ${earlier.length} fields of ${like.id}; it must be a whole ISIR Record Layout, with the headings of its sections`,
    );
  }

  const value = [String(year % 10)];
  const first = {
    ...indicator!,
    definition: { ...indicator!.definition, value, codes: undefined },
  };
  const fields = [first, ...rest];
  const match = [{ at: 1, is: value }, ...editionMatches(record, fields, notes)];
  const id = `isir/${nameOfYear(year)}`;
  const summary = summarise(`${id}, from ED's sheet and ${like.id}`, fields, notes);
  if (catalogue.isBuiltIn(id))
    summary.push(`saigd has ${id} already, and this would replace it: check the sheet's year.`);
  const classes = like.classes.production.map((name) => classOfYear(name, year));
  const parts = { summary, year: nameOfYear(year), classes, length, match, fields };
  return { id, summary, text: layoutText(like, record, parts) };
}

function isirOf({ id, records }: Layout): RecordType {
  const record = records.find(({ type }) => type === 'isir');
  if (!record) throw new UsageError(`${id} is not a layout of ISIRs, such as isir/2026-27`);
  if (record.fields.some(({ fti }) => fti)) return record;
  throw new UsageError(`${id} marks no field \`fti: true\`; use a built-in ISIR layout`);
}

/** The title gives the year, and the year indicator must agree, or it would take the wrong classes. */
function yearOf({ title, rows: [first] }: Sheet): number {
  if (first?.at !== 1 || first.length !== 1)
    throw new InputError('the first field of the sheet must be the year indicator, in column 1');
  const indicator = first.content.join(' ');
  const spans = `${title} ${indicator}`.matchAll(/\b20(\d\d)\D{1,3}(?:20)?(\d\d)\b/g);
  const span = [...spans].find(([, from, to]) => Number(to) === Number(from) + 1);
  if (!span)
    throw new InputError(
      'the sheet names no award year; put one such as 2027-28 above its headings',
    );
  const year = Number(span[2]);
  const digit = /^\W*(\d)\b/.exec(indicator)?.[1];
  if (digit === undefined || Number(digit) === year % 10) return year;
  throw new InputError(
    `the sheet is for ${nameOfYear(year)}, whose year indicator is ${year % 10}, but row ${first.row} gives ${digit}; correct the one that is wrong`,
  );
}

function lengthOf({ rows, totalLength }: Sheet, notes: Notes): number {
  const { at, length, row } = rows.at(-1)!;
  const end = at + length - 1;
  if (totalLength === undefined)
    notes.doubts.push(`the sheet gives no Total Length, so check that an ISIR has ${end} columns`);
  else if (totalLength !== end) {
    throw new InputError(
      `the sheet's Total Length is ${totalLength}, but its last field, in row ${row}, ends at ${end}; correct the sheet`,
    );
  }
  return end;
}

/** Where a field tells a year's editions apart, a record of another edition must not be misread. */
function editionMatches(
  record: RecordType,
  fields: readonly DerivedField[],
  notes: Notes,
): Match[] {
  return fields.flatMap(({ earlier, definition: { name, at, value, codes } }) => {
    if (at === 1 || !record.match.some((match) => match.at === earlier?.at)) return [];
    const latest = (value ?? (Array.isArray(codes) ? codes : [])).at(-1);
    if (latest === undefined) return [];
    notes.doubts.push(
      `only ISIRs whose ${name} is ${latest} are read: if the sheet is for others too, change the record's match`,
    );
    return [{ at: at!, is: [latest] }];
  });
}

function summarise(origin: string, fields: readonly DerivedField[], notes: Notes): string[] {
  const kept = fields.filter(({ earlier }) => earlier);
  const count = (key: 'at' | 'length'): number =>
    kept.filter(({ earlier, definition }) => earlier![key] !== definition[key]).length;
  return [
    `${origin}.`,
    `${kept.length} fields keep their keys; ${count('at')} moved, and ${count('length')} changed length.`,
    ...(Object.keys(HEADINGS) as (keyof Notes)[]).flatMap((key) => [
      `${HEADINGS[key]}: ${notes[key].length || 'none'}`,
      ...notes[key].map((note) => `  ${note}`),
    ]),
  ];
}
