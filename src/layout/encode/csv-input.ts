import { namesOf } from '../field-names.js';
import type { Field, Layout } from '../layout.js';
import { hasEveryColumn, headedFields } from '../sheet/column-order.js';
import {
  type ChooseSplitting,
  type CsvRow,
  SEPARATORS,
  readCsvRows,
  roughCells,
} from '../sheet/csv-rows.js';
import { asFieldName, fitsByPlace, headsColumns, namesFields } from '../sheet/headings.js';
import { splitOpening, unfilledWidth } from '../sheet/opening.js';
import { Columns } from './csv-columns.js';
import { EMPTY_INPUT, type Entry, type ReportFinding, type TypeChooser } from './entry.js';

/** CSV with a row of headings, which may stand under a title. */
export async function* readCsv(
  text: AsyncIterable<string>,
  chooser: TypeChooser,
  report: ReportFinding,
): AsyncGenerator<Entry[]> {
  const { layout } = chooser;
  const known = new Set(chooser.types.flatMap((type) => [...namesOf(type).indexes.keys()]));
  const ordered = orderedFields(layout);
  const isHeadings = (cells: readonly string[]): boolean =>
    namesFields(cells, known) || headsColumns(cells, ordered);
  const choose: ChooseSplitting = (lines, declared) => {
    const headings = lines.find((line) => isHeadings(roughCells(line, commonestSeparator(line))));
    return { separator: declared ?? commonestSeparator(headings ?? lines[0] ?? ''), quoting: true };
  };

  let columns: Columns | undefined;
  for await (const group of readCsvRows(text, choose, report)) {
    let rows: readonly CsvRow[] = group;
    if (!columns) {
      const opening = splitOpening(group, isHeadings);
      const headings = opening.headings ?? group[0]!;
      rows = group.slice(group.indexOf(headings) + 1);
      const names = columnNames(headings, layout, report);
      columns = new Columns(headings.line, names, unfilledWidth(layout, rows), chooser, report);
      if (!columns.valid) return;
    }
    yield rows.map((row) => columns?.entryOf(row)).filter((entry) => !!entry);
  }
  if (!columns) report(EMPTY_INPUT);
}

/** The fields of a layout that is itself one table, so that its columns have a set order. */
function orderedFields(layout: Layout): readonly Field[] {
  return layout.format.syntax && layout.records.length === 1 ? headedFields(layout) : [];
}

/** The field that each column holds: by its heading, or as in decoding, by its place. */
function columnNames(headings: CsvRow, layout: Layout, report: ReportFinding): string[] {
  const fields = orderedFields(layout);
  const names = headings.cells.map(asFieldName);
  const byPlace =
    hasEveryColumn(headings, layout) &&
    headsColumns(headings.cells, fields) &&
    fitsByPlace(headings, fields, report);
  return byPlace ? names.map((name, index) => fields[index]?.name ?? name) : names;
}

function commonestSeparator(line: string): string {
  const count = (separator: string): number => roughCells(line, separator).length;
  return SEPARATORS.reduce((best, separator) =>
    count(separator) > count(best) ? separator : best,
  );
}
