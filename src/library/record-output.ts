import type { Layout } from '../layout/layout.js';
import { COMMAND_LINE_NAMES, type OptionNames } from '../layout/option-names.js';
import { UsageError } from '../system/errors.js';
import { CsvTable } from './csv-table.js';
import type { OutputFor } from './decode-file.js';

export interface OutputOptions {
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
  { format = 'ndjson', record, escapeFormulas, lineNumbers }: OutputOptions,
  write: (bytes: Uint8Array) => Promise<void>,
  optionNames: OptionNames = COMMAND_LINE_NAMES,
): OutputFor {
  const table = new CsvTable(write, optionNames, lineNumbers);
  return (layout) => {
    if (layout.records.length === 0) return { format, write };
    const only = record === undefined ? undefined : checkType(layout, record);
    if (format === 'ndjson') return { format, only, lineNumbers, write };
    return { ...table.outputFor(layout, only), escapeFormulas };
  };
}

function checkType(layout: Layout, wanted: string): string {
  const types = layout.records.filter(({ ignore }) => !ignore).map(({ type }) => type);
  const type = types.includes(wanted)
    ? wanted
    : types.find((each) => each.toLowerCase() === wanted.toLowerCase());
  if (type !== undefined) return type;
  throw new UsageError(`${layout.id} has no record type ${wanted}: it has ${types.join(', ')}`);
}
