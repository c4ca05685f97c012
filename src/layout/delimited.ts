import { stringify } from 'csv-stringify/sync';
import { ROUNDED_CAUSE, isRounded, readValue, withLostZeros, writeValue } from './encode/cell.js';
import {
  type CsvRow,
  SEPARATORS,
  asFieldName,
  firstRowOf,
  readCsvRows,
  roughCells,
} from './encode/csv-rows.js';
import { recognise } from './encode/recognise.js';
import { Refusal } from './encode/refusal.js';
import type { Row, Syntax, SyntaxContext } from './format.js';
import type { Field, Layout, RecordType } from './layout.js';

export interface Dialect {
  readonly delimiter: string;
  readonly quoting: boolean;
  readonly columnNames: boolean;
}

/** Records of delimited cells: written as the layout says, and read as a spreadsheet saves them. */
export function delimitedSyntax(dialect: Dialect): Syntax {
  return {
    read: (text, context) => read(text, dialect, context),
    write: (rows, context) => write(rows, dialect, context),
    recognises: (head, layout) => recognises(head, dialect, layout),
  };
}

async function* read(
  text: AsyncIterable<string>,
  dialect: Dialect,
  context: SyntaxContext,
): AsyncGenerator<Row[]> {
  const { layout, report } = context;
  /** Of the first two rows. A spreadsheet gives every row the same. */
  const widths: number[] = [];
  let opening = dialect.columnNames;
  let first = true;
  const take = (row: CsvRow, last: boolean): Row[] => {
    const heading = opening && isHeading(row, context);
    opening = false;
    if (heading) return [];
    const type = typeOf(row.cells, layout, { first, last });
    first = false;
    return toRow(row, type, widths, context);
  };

  // One row is held back, until it is known whether it is the last.
  let held: CsvRow | undefined;
  const choose = (firstRow: string): string => chooseSeparator(firstRow, dialect, layout);
  for await (const group of readCsvRows(text, choose, report)) {
    const rows: Row[] = [];
    for (const row of group) {
      if (widths.length < 2) widths.push(row.cells.length);
      if (held) rows.push(...take(held, false));
      held = row;
    }
    yield rows;
  }
  if (held) yield take(held, true);
}

async function* write(
  groups: AsyncIterable<readonly Row[]>,
  { delimiter, quoting }: Dialect,
  { layout, report }: SyntaxContext,
): AsyncGenerator<string> {
  for await (const rows of groups) {
    for (const { type, line, cells } of quoting ? [] : rows) {
      cells.forEach((cell, index) => {
        if (!cell.includes(delimiter) && !cell.startsWith('"')) return;
        const fault = cell.includes(delimiter)
          ? `holds the delimiter "${delimiter}"`
          : 'starts with a quote';
        const message = `${fault}, and this format does not allow quoting`;
        report({
          severity: 'error',
          line,
          record: type.type,
          field: type.fields[index]?.name,
          message,
        });
      });
    }
    const options = { delimiter, record_delimiter: layout.lineEnd, quote: quoting };
    yield stringify(
      rows.map(({ cells }) => cells),
      options,
    );
  }
}

/** Whether the first row has a record's number of cells, and is its headings or mostly readable. */
function recognises(head: string, dialect: Dialect, layout: Layout): boolean {
  const firstRow = firstRowOf(head);
  const separator = chooseSeparator(firstRow, dialect, layout);
  const cells = roughCells(firstRow, separator);
  const fields = typeOf(cells, layout, { first: true, last: false })?.fields;
  if (!fields || cells.length < fields.length || !isBlank(cells.slice(fields.length))) return false;
  if (dialect.columnNames && isHeading({ line: 1, cells, separator }, { layout, report() {} }))
    return true;
  const typed = fields.filter((field) => isTyped(field) && cells[field.at - 1]?.trim());
  const readable = typed.filter(
    (field) => !(readValue(field, cells[field.at - 1]?.trim() ?? '') instanceof Refusal),
  );
  return readable.length * 2 > typed.length;
}

/** The layout's delimiter, unless the first row fits a record under one other separator alone. */
function chooseSeparator(firstRow: string, { delimiter }: Dialect, { records }: Layout): string {
  const fewest = Math.min(...records.map(({ fields }) => fields.length || Infinity));
  const fitting = SEPARATORS.filter(
    (separator) => roughCells(firstRow, separator).length >= fewest,
  );
  return (fitting.length === 1 ? fitting[0] : undefined) ?? delimiter;
}

function typeOf(
  cells: readonly string[],
  { records }: Layout,
  place: { first: boolean; last: boolean },
): RecordType | undefined {
  return recognise(
    records,
    ({ at, is }) => withLostZeros(cells[at - 1]?.trim() ?? '', is) !== undefined,
    place,
  );
}

/** Whether the row names the columns: by the fields' names, or with words where numbers belong. */
function isHeading(
  { line, cells }: CsvRow,
  { layout, report }: Pick<SyntaxContext, 'layout' | 'report'>,
): boolean {
  const names = cells.map(asFieldName);
  const fields =
    layout.records.find(({ role, ignore }) => role === 'detail' && !ignore)?.fields ?? [];
  const named = fields.filter(({ name }) => name && names.includes(name));
  const typed = fields.filter(isTyped);
  const wordy = typed.length > 1 && typed.every(({ at }) => /[a-z]{2}/.test(names[at - 1] ?? ''));
  if (!wordy && named.length * 2 <= fields.length) return false;

  for (const { name, at } of named) {
    if (names[at - 1] === name) continue;
    const message = `is column ${names.indexOf(name) + 1}, and must be column ${at}`;
    report({ severity: 'error', line, field: name, message });
  }
  return true;
}

function toRow(
  { line, cells, separator }: CsvRow,
  type: RecordType | undefined,
  widths: readonly number[],
  { reportRecord }: SyntaxContext,
): Row[] {
  const refuse = (message: string, field?: string): Row[] => {
    reportRecord({ severity: 'error', line, record: type?.type, field, message });
    return [];
  };
  if (!type) return refuse('not a known record type');
  if (type.ignore) return [];

  // A row that alone has a spare cell was shifted by a delimiter inside a value.
  const count = type.fields.length;
  const padded = isBlank(cells.slice(count)) && widths.every((width) => width === cells.length);
  if (cells.length < count || (cells.length > count && !padded)) {
    return refuse(`has ${cells.length} cells, and a ${type.type} record has ${count}`);
  }
  const rounded = type.fields.find(
    (field, index) =>
      (field.type === 'id' || field.type === 'digits') && isRounded(cells[index] ?? ''),
  );
  if (rounded) return refuse(ROUNDED_CAUSE, rounded.name);
  const restored = type.fields.map((field, index) =>
    restore(field, cells[index] ?? '', separator === ';'),
  );
  return [{ type, line, cells: restored }];
}

/** Undoes what a spreadsheet does to a cell. What is unclear is left for the decoder to report. */
function restore(field: Field, cell: string, decimalComma: boolean): string {
  let text = cell.trim();
  // Without its point, a number cannot be told from one that is shown with a point.
  const implied = field.scale > 0 && field.point === 'implied';
  if (text === '' || text === field.nullAs || implied || field.type === 'verbatim') return cell;
  if (
    field.mask.startsWith('MMDD') &&
    /^[1-9]\d+$/.test(text) &&
    text.length === field.mask.length - 1
  ) {
    text = `0${text}`;
  }
  const value = readValue(field, text, decimalComma);
  return value instanceof Refusal ? cell : writeValue(field, value, false);
}

function isTyped({ type }: Field): boolean {
  return !['text', 'verbatim', 'id', 'filler'].includes(type);
}

function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}
