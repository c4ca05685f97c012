import { stringify } from 'csv-stringify/sync';
import type { CellRow, Format, SyntaxContext } from './format.js';
import { type LayoutDescription, isTyped } from './layout.js';
import { headedFields } from './sheet/column-order.js';
import {
  type ChooseSplitting,
  type CsvRow,
  SEPARATORS,
  firstLinesOf,
  isBlank,
  readCsvRows,
  roughCells,
} from './sheet/csv-rows.js';
import { headsColumns } from './sheet/headings.js';
import { type Opening, splitOpening, unfilledWidth } from './sheet/opening.js';
import { RowReader, typeOf } from './sheet/row-reader.js';
import { Refusal } from './values/refusal.js';
import { readValue } from './values/value.js';

export interface Dialect {
  readonly delimiter: string;
  readonly quoting: boolean;
  readonly columnNames: boolean;
}

/** Records of delimited cells: written as the layout says, and read as a spreadsheet saves them. */
export function delimitedFormat(dialect: Dialect): Format {
  return {
    syntax: {
      read: (text, context) => read(text, dialect, context),
      write: (rows, context) => write(rows, dialect, context),
    },
    recognises: (head, layout) => recognises(head, dialect, layout),
  };
}

async function* read(
  text: AsyncIterable<string>,
  dialect: Dialect,
  context: SyntaxContext,
): AsyncGenerator<CellRow[]> {
  const { layout, report } = context;
  const choose: ChooseSplitting = (firstLines, declared) => {
    const separator = declared ?? chooseSeparator(firstLines, dialect, layout);
    return { separator, quoting: readsQuotes(dialect, separator) };
  };

  let reader: RowReader | undefined;
  // One row is held back, until it is known whether it is the last.
  let held: CsvRow | undefined;
  for await (const group of readCsvRows(text, choose, report)) {
    let rows: readonly CsvRow[] = group;
    if (!reader) {
      const opening = openingOf(group, dialect, layout);
      reader = new RowReader(opening, context);
      rows = opening.rows;
    }
    const records: CellRow[] = [];
    for (const row of rows) {
      const record = held && reader.read(held, false);
      if (record) records.push(record);
      held = row;
    }
    yield records;
  }
  const last = held && reader?.read(held, true);
  if (last) yield [last];
}

/** A spreadsheet adds quotes whatever the format says, but it saves no file with pipes. */
function readsQuotes({ quoting }: Dialect, separator: string): boolean {
  return quoting || separator !== '|';
}

function openingOf(
  rows: readonly CsvRow[],
  { columnNames }: Dialect,
  layout: LayoutDescription,
): Opening {
  const fields = headedFields(layout);
  return splitOpening(rows, (cells) => columnNames && headsColumns(cells, fields));
}

async function* write(
  groups: AsyncIterable<readonly CellRow[]>,
  dialect: Dialect,
  { layout, report }: SyntaxContext,
): AsyncGenerator<string> {
  const { delimiter, quoting } = dialect;
  const opensQuote = (cell: string): boolean =>
    cell.startsWith('"') && readsQuotes(dialect, delimiter);
  for await (const rows of groups) {
    for (const { type, line, cells } of quoting ? [] : rows) {
      cells.forEach((cell, index) => {
        if (!cell.includes(delimiter) && !opensQuote(cell)) return;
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
  const lines = firstLinesOf(head);
  const separator = chooseSeparator(lines, dialect, layout);
  const rough = lines.map((text, index): CsvRow => {
    return { line: index + 1, cells: roughCells(text, separator), separator, quoting: true };
  });
  const { headings, rows } = openingOf(rough, dialect, layout);
  const cells = (headings ?? rows[0])?.cells ?? [];
  const fields = typeOf(cells, layout, { first: true, last: false })?.fields;
  if (!fields || cells.length < fields.length || !isBlank(cells.slice(fields.length))) return false;
  if (headings) return true;
  const typed = fields.filter((field) => isTyped(field) && cells[field.at - 1]?.trim());
  const readable = typed.filter(
    (field) => !(readValue(field, cells[field.at - 1]?.trim() ?? '') instanceof Refusal),
  );
  return readable.length * 2 > typed.length;
}

/** The layout's delimiter, unless the first line that fits a record does so under one other alone. */
function chooseSeparator(
  firstLines: readonly string[],
  { delimiter }: Dialect,
  layout: LayoutDescription,
): string {
  const fewest = Math.min(...layout.records.map(({ fields }) => fields.length || Infinity));
  const fits = (cells: string[]): boolean =>
    cells.length >= fewest || unfilledWidth(layout, [{ cells }]) !== undefined;
  for (const line of firstLines) {
    const [only, second] = SEPARATORS.filter((separator) => fits(roughCells(line, separator)));
    if (only) return second ? delimiter : only;
  }
  return delimiter;
}
