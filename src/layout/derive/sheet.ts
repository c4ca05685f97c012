import { InputError } from '../../system/errors.js';
import { openText } from '../../text/open-text.js';
import { textOf } from '../decode/syntax-text.js';
import { CsvCells } from '../sheet/csv-cells.js';
import { SEPARATORS, SEPARATOR_LINE } from '../sheet/csv-rows.js';

/** ED's sheets have about 150,000. */
const MOST_CHARACTERS = 10_000_000;
const LAST_COLUMN = 65_536;

/** One field of ED's *ISIR Record Layout*. */
export interface SheetRow {
  /** As a spreadsheet numbers it. */
  readonly row: number;
  /** The first line of the heading above it. */
  readonly section: string;
  readonly at: number;
  readonly length: number;
  /** The first line of its cell. Those after it are remarks. */
  readonly name: string;
  readonly remarks: string;
  /** The lines of its Valid Content. */
  readonly content: readonly string[];
}

export interface Sheet {
  /** All that stands above the column headings. */
  readonly title: string;
  /** In column order, with no overlap. */
  readonly rows: readonly SheetRow[];
  readonly totalLength: number | undefined;
}

const HEADINGS = {
  start: /^start(ing)?(position)?$/,
  end: /^end(ing)?(position)?$/,
  length: /^(field)?length$/,
  name: /^(field)?name$/,
  content: /^valid(field)?contents?$/,
};
type Columns = Record<keyof typeof HEADINGS, number>;

/** It may follow a number or a year. A footnote is none. */
const SECTION_HEADING = /^(?:\d[^a-z]*)?(?!note)([a-z]{2}.*)/i;

/** Reads the sheet as a spreadsheet saves it: in any character set, with any separator. */
export async function readSheet(file: AsyncIterable<Uint8Array>): Promise<Sheet> {
  const text = (await readAll(file)).replace(SEPARATOR_LINE, '');
  for (const separator of SEPARATORS) {
    const table = splitCells(text, separator);
    const top = table.findIndex(columnsOf);
    if (top >= 0) return sheetOf(table, top);
  }
  throw new InputError(
    'no row has the headings Start Position, End Position, Length, Field Name and Valid Content; save the ISIR Record Layout tab of the spreadsheet as CSV',
  );
}

async function readAll(file: AsyncIterable<Uint8Array>): Promise<string> {
  const { binary, chunks } = await openText(file);
  if (binary)
    throw new InputError(`the sheet looks like ${binary}; open it, and save it as CSV UTF-8`);
  let text = '';
  for await (const piece of textOf(chunks, 'auto', () => {})) {
    text += piece;
    if (text.length > MOST_CHARACTERS) throw new InputError('the file is too large to be a layout');
  }
  return text;
}

/** A quote that is never closed ends the table, and shows as columns that the sheet leaves out. */
function splitCells(text: string, separator: string): string[][] {
  const source = new CsvCells(text, { separator, quoting: true });
  const table: string[][] = [];
  for (let at = 0, row; at < text.length && (row = source.rowAt(at)); at = source.after(row))
    table.push(row.cells);
  return table;
}

function columnsOf(cells: readonly string[]): Columns | undefined {
  const words = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  const found = Object.entries(HEADINGS).map(
    ([key, heading]) => [key, words.findIndex((word) => heading.test(word))] as const,
  );
  return found.every(([, index]) => index >= 0)
    ? (Object.fromEntries(found) as Columns)
    : undefined;
}

function sheetOf(table: readonly string[][], top: number): Sheet {
  const columns = columnsOf(table[top]!)!;
  const rows: SheetRow[] = [];
  let section = '';
  let totalLength: number | undefined;
  for (const [index, cells] of table.entries()) {
    if (index <= top || columnsOf(cells)) continue;
    const cell = (key: keyof Columns): string[] => linesOf(cells[columns[key]]);
    const [start, end, length] = (['start', 'end', 'length'] as const).map((key) =>
      numberIn(cell(key).join()),
    );
    const [name = '', ...remarks] = cell('name');
    const [first = ''] = cells.flatMap(linesOf);
    if (/^totals?$/i.test(first)) continue;
    if (/^total( record)? length/i.test(name)) totalLength = end ?? length;
    else if (start !== undefined || end !== undefined) {
      const row = { row: index + 1, section, at: start ?? 0, length: length ?? 0, name };
      rows.push({ ...row, remarks: remarks.join(' '), content: cell('content') });
      checkPlace(rows, end);
    } else if (name === '' || name === first) {
      section = SECTION_HEADING.exec(first)?.[1] ?? section;
    }
  }
  return { title: linesOf(table.slice(0, top).flat().join(' ')).join(' '), rows, totalLength };
}

function checkPlace(rows: readonly SheetRow[], end: number | undefined): void {
  const { row, name, at, length } = rows.at(-1)!;
  const before = rows.at(-2);
  const refuse = (fault: string): never => {
    throw new InputError(
      `row ${row} of the sheet (${name || 'no name'}): ${fault}; correct the sheet`,
    );
  };
  if (!at || !length || !end || end > LAST_COLUMN)
    refuse(`its start, end and length must be whole numbers from 1 to ${LAST_COLUMN}`);
  if (at + length - 1 !== end) refuse(`columns ${at}-${end} do not make a length of ${length}`);
  if (before && at < before.at + before.length)
    refuse(`it starts at ${at}, but row ${before.row} ends at ${before.at + before.length - 1}`);
}

function linesOf(cell = ''): string[] {
  const lines = cell
    .normalize('NFKC')
    .split(/[\r\n]+/)
    .map((line) => line.replace(/[\s\p{C}]+/gu, ' ').trim());
  return lines.filter((line) => line !== '');
}

/** A cell's format may add decimals, or group the thousands. */
function numberIn(cell: string): number | undefined {
  const digits = cell.replace(/^'|[.,]00?$/g, '').replace(/[., '’](?=\d{3}$)/, '');
  return /^\d+$/.test(digits) ? Number(digits) : undefined;
}
