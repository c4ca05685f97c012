import type { Format } from '../format.js';
import type { LayoutDescription } from '../layout.js';
import { type CsvRow, isBlank } from './csv-rows.js';

/** A title is a line or two of text, perhaps with a label and a date beside it. */
const MOST_TITLE_CELLS = 3;

/** A sheet's first rows, told apart. */
export interface Opening {
  readonly titles: readonly CsvRow[];
  readonly headings: CsvRow | undefined;
  readonly rows: readonly CsvRow[];
}

/** Finds the headings: in the first row, or under rows that are too empty to be records. */
export function splitOpening(
  rows: readonly CsvRow[],
  isHeadings: (cells: readonly string[]) => boolean,
): Opening {
  let widestAbove = 0;
  for (const [index, row] of rows.entries()) {
    const filled = row.cells.filter((cell) => cell.trim() !== '').length;
    if (widestAbove * 2 <= filled && isHeadings(row.cells)) {
      return { titles: rows.slice(0, index), headings: row, rows: rows.slice(index + 1) };
    }
    widestAbove = Math.max(widestAbove, filled);
    if (widestAbove > MOST_TITLE_CELLS) break;
  }
  return { titles: [], headings: undefined, rows };
}

/**
 * How many cells the rows have, where they are a form that is not yet filled in. A row of that
 * width among filled rows has been cut, so all of the first rows must agree. Excel writes the empty
 * cells after that width in some rows and not in others.
 */
export function unfilledWidth(
  layout: LayoutDescription & { readonly format?: Format },
  rows: readonly Pick<CsvRow, 'cells'>[],
): number | undefined {
  const width = layout.format?.unfilledCells;
  if (width === undefined) return undefined;
  const isUnfilled = rows.every(
    ({ cells }) => cells.length >= width && isBlank(cells.slice(width)),
  );
  return isUnfilled ? width : undefined;
}
