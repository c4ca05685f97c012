import type { Layout } from '../layout/layout.js';
import { COMMAND_LINE_NAMES, type OptionNames } from '../layout/option-names.js';
import {
  type Selection,
  isWritten,
  selects,
  whyUnmatched,
  whyUnusable,
} from '../layout/selection.js';
import { UsageError } from '../system/errors.js';
import { CsvTable } from './csv-table.js';
import type { OutputFor } from './decode-file.js';

export interface OutputOptions extends Selection {
  readonly format?: 'ndjson' | 'csv';
  /** Only records of this type. CSV needs it where the file has details of several types. */
  readonly record?: string;
  /** In CSV, text that a spreadsheet would run as a formula gets a leading `'`. True unless set. */
  readonly escapeFormulas?: boolean;
  /** Adds `_line` to CSV, and `_parent` where the layout's records belong to earlier ones. */
  readonly lineNumbers?: boolean;
}

/** Sends the records of all of a file's batches to one stream, as one NDJSON or CSV file. */
export function singleOutput(
  { format = 'ndjson', record, escapeFormulas, lineNumbers, fields, omit }: OutputOptions,
  write: (bytes: Uint8Array) => Promise<void>,
  optionNames: OptionNames = COMMAND_LINE_NAMES,
): OutputFor {
  const columns = { lineNumbers, fields, omit };
  const table = new CsvTable(write, optionNames, columns);
  return (layout) => {
    if (selects(columns)) checkSelection(layout, columns);
    if (layout.records.length === 0) return { format, write };
    const only = record === undefined ? undefined : checkType(layout, record, columns);
    if (format === 'ndjson') return { format, only, ...columns, write };
    return { ...table.outputFor(layout, only), escapeFormulas };
  };
}

function checkSelection(layout: Layout, selection: Selection): void {
  const entries = [selection.fields ?? [], selection.omit ?? []];
  if (entries.some((names) => !Array.isArray(names)))
    throw new UsageError('fields and omit must be arrays of names');
  const reasons = entries.flat().map((entry) => whyUnmatched(entry, [layout]));
  const reason = reasons.find(Boolean) ?? whyUnusable(selection, layout);
  if (reason) throw new UsageError(reason);
}

function checkType(layout: Layout, wanted: string, selection: Selection): string {
  const records = layout.records.filter(({ ignore }) => !ignore);
  const record = records.find(({ type }) => type.toLowerCase() === wanted.toLowerCase());
  if (!record) {
    const types = records.map(({ type }) => type).join(', ');
    throw new UsageError(`${layout.id} has no record type ${wanted}: it has ${types}`);
  }
  if (isWritten(record, selection)) return record.type;
  throw new UsageError(`no field of the record ${record.type} is left to write`);
}
