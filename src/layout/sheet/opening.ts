import type { Format } from '../format.js';
import type { LayoutDescription } from '../layout.js';
import type { CsvRow } from './csv-rows.js';

/** A title is a line or two of text, perhaps with a label and a date beside it. */
const MOST_TITLE_CELLS = 3;

/** The format of a delimited layout that is a form for someone else to fill in. */
export interface FormFormat extends Format {
  /** How many cells a row has before the rest is filled in. */
  readonly unfilledCells?: number;
}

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
 * width among whole rows has been cut, so all of the first rows must agree.
 */
export function unfilledWidth(
  layout: LayoutDescription & { readonly format?: FormFormat },
  rows: readonly Pick<CsvRow, 'cells'>[],
): number | undefined {
  const width = layout.format?.unfilledCells;
  return rows.every(({ cells }) => cells.length === width) ? width : undefined;
}
