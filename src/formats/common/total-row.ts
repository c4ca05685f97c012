import type { RecordView } from './record-view.js';

/**
 * A row of totals, added in a spreadsheet, would read as one more loan and double the money.
 * `borrower` are the fields of which every real loan has at least one.
 */
export function refuseTotalRow(row: RecordView, borrower: readonly string[]): void {
  if (borrower.some((field) => row.has(field))) return;
  row.error(undefined, 'names no borrower: if this is a row of totals, remove it');
}
