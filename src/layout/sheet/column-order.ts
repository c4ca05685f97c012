import { counted } from '../../system/plural.js';
import type { Finding } from '../findings.js';
import type { SyntaxContext } from '../format.js';
import type { Field, LayoutDescription } from '../layout.js';
import { Refusal } from '../values/refusal.js';
import type { CsvRow } from './csv-rows.js';
import { ADDED_COLUMNS, asFieldName, fitsByPlace } from './headings.js';
import { unfilledWidth } from './opening.js';

/** Puts a row's cells in the order of the fields. */
export type ColumnOrder = (cells: readonly string[]) => readonly string[] | Refusal;

/** The fields that a payload's headings name. */
export function headedFields({ records }: LayoutDescription): readonly Field[] {
  return records.find(({ role, ignore }) => role === 'detail' && !ignore)?.fields ?? [];
}

/** Whether there are headings enough for the columns to be told by their places. */
export function hasEveryColumn(headings: CsvRow, layout: LayoutDescription): boolean {
  const fewest = unfilledWidth(layout, [headings]) ?? headedFields(layout).length;
  return headings.cells.length >= fewest;
}

/**
 * Checks a payload's headings. Returns nothing where the columns stand as the layout has them.
 * Others are read by name, with a warning, since the format's other readers go by place.
 */
export function columnOrder(
  headings: CsvRow,
  { layout, report }: SyntaxContext,
): ColumnOrder | undefined {
  const fields = headedFields(layout);
  const names = headings.cells.map(asFieldName);
  if (hasEveryColumn(headings, layout) && fitsByPlace(headings, fields, report)) return undefined;

  const tell = (severity: Finding['severity'], message: string, field?: string): void =>
    report({ severity, line: headings.line, field, message });
  const isField = (name: string): boolean => fields.some((field) => field.name === name);
  let readable = layout.records.length === 1;
  names.forEach((name, index) => {
    if (name === '' || ADDED_COLUMNS.includes(name)) return;
    if (isField(name) && names.indexOf(name) === index) return;
    readable = false;
    if (isField(name)) tell('error', 'is the heading of two columns', name);
    else tell('error', `column ${index + 1} needs a field's name, as the columns are not in order`);
  });

  const columns = fields.map(({ name }) => (name ? names.indexOf(name) : -1));
  for (const { name, at } of fields) {
    const column = columns[at - 1]! + 1;
    if (!name || column === at) continue;
    const place = column === 0 ? 'has no column' : `is column ${column}`;
    const message = `${place}, and must be column ${at}`;
    if (readable) tell('warning', `${message}; the columns are read by their headings`, name);
    else if (column > 0 || layout.records.length > 1) tell('error', message, name);
  }
  if (layout.records.length > 1) return undefined;
  return (cells) =>
    checkUnderHeadings(cells, names) ?? columns.map((column) => cells[column] ?? '');
}

/** Why a row does not go with the headings, where it does not. */
export function checkUnderHeadings(
  cells: readonly string[],
  names: readonly string[],
  unfilled?: number,
): Refusal | undefined {
  if (cells.length !== names.length && (cells.length !== unfilled || unfilled > names.length)) {
    return new Refusal(
      `has ${counted(cells.length, 'cell')} under ${counted(names.length, 'heading')}`,
    );
  }
  for (let at = names.indexOf(''); at >= 0; at = names.indexOf('', at + 1)) {
    if (cells[at]?.trim()) return new Refusal(`column ${at + 1} has a value and no heading`);
  }
  return undefined;
}
