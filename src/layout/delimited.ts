import { stringify } from 'csv-stringify/sync';
import {
  type CsvRow,
  SEPARATORS,
  asFieldName,
  firstRowOf,
  readCsvRows,
  roughCells,
} from './csv-rows.js';
import type { CellRow, Syntax, SyntaxContext } from './format.js';
import { type LayoutDescription, type RecordType, isTyped } from './layout.js';
import { recognise } from './recognise.js';
import { Refusal } from './values/refusal.js';
import { readValue, restoreCell, withLostZeros } from './values/value.js';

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
): AsyncGenerator<CellRow[]> {
  const { layout, report } = context;
  const firstTwo: (readonly string[])[] = [];
  let opening = dialect.columnNames;
  let first = true;
  const take = (row: CsvRow, last: boolean): CellRow[] => {
    const heading = opening && isHeading(row, context);
    opening = false;
    if (heading) return [];
    const type = typeOf(row.cells, layout, { first, last });
    first = false;
    return toRow(row, type, firstTwo, context);
  };

  // One row is held back, until it is known whether it is the last.
  let held: CsvRow | undefined;
  const choose = (firstRow: string): string => chooseSeparator(firstRow, dialect, layout);
  for await (const group of readCsvRows(text, choose, report)) {
    const rows: CellRow[] = [];
    for (const row of group) {
      if (firstTwo.length < 2) firstTwo.push(row.cells);
      if (held) rows.push(...take(held, false));
      held = row;
    }
    yield rows;
  }
  if (held) yield take(held, true);
}

async function* write(
  groups: AsyncIterable<readonly CellRow[]>,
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
function recognises(head: string, dialect: Dialect, layout: LayoutDescription): boolean {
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
function chooseSeparator(
  firstRow: string,
  { delimiter }: Dialect,
  { records }: LayoutDescription,
): string {
  const fewest = Math.min(...records.map(({ fields }) => fields.length || Infinity));
  const fitting = SEPARATORS.filter(
    (separator) => roughCells(firstRow, separator).length >= fewest,
  );
  return (fitting.length === 1 ? fitting[0] : undefined) ?? delimiter;
}

function typeOf(
  cells: readonly string[],
  { records }: LayoutDescription,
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
  firstTwo: readonly (readonly string[])[],
  { layout, reportRecord }: SyntaxContext,
): CellRow[] {
  const refuse = (message: string, field?: string): CellRow[] => {
    reportRecord({ severity: 'error', line, record: type?.type, field, message });
    return [];
  };
  if (!type) return refuse('not a known record type');
  if (type.ignore) return [];

  const count = type.fields.length;
  if (!isRightWidth(cells, count, firstTwo, layout)) {
    const closing = cells.length === count ? ' and a closing delimiter' : '';
    return refuse(`has ${cells.length} cells, and a ${type.type} record has ${count}${closing}`);
  }
  const restored: string[] = [];
  for (const [index, field] of type.fields.entries()) {
    const cell = restoreCell(field, cells[index] ?? '', separator === ';');
    if (cell instanceof Refusal) return refuse(cell.cause, field.name);
    restored.push(cell);
  }
  return [{ type, line, cells: restored }];
}

/**
 * Spare empty cells come from a wider sheet, or from a delimiter that closes each line, and then the
 * first rows have them too. A row that alone has one was shifted by a delimiter inside a value.
 */
function isRightWidth(
  cells: readonly string[],
  count: number,
  firstTwo: readonly (readonly string[])[],
  { records }: LayoutDescription,
): boolean {
  if (!isBlank(cells.slice(count))) return false;
  if (firstTwo.every(({ length }) => length === cells.length)) return cells.length >= count;
  const closed = firstTwo.every(
    (row) =>
      isBlank(row.slice(-1)) && records.some(({ fields }) => fields.length === row.length - 1),
  );
  return cells.length === count + Number(closed);
}

function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === '');
}
