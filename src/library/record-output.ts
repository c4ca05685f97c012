import type { Output } from '../layout/decoding.js';
import type { Layout } from '../layout/layout.js';
import { UsageError } from '../system/errors.js';
import { LF } from '../text/lines.js';
import type { OutputFor } from './decode-file.js';

export interface OutputOptions {
  readonly format?: 'ndjson' | 'csv';
  /** Only records of this type. CSV needs it where the layout has several detail types. */
  readonly record?: string;
  /** In CSV, text that a spreadsheet would run as a formula gets a leading `'`. True unless set. */
  readonly escapeFormulas?: boolean;
}

/** Sends the records of all of a file's batches to one stream, as one NDJSON or CSV file. */
export function singleOutput(
  { format = 'ndjson', record, escapeFormulas }: OutputOptions,
  write: (bytes: Uint8Array) => Promise<void>,
): OutputFor {
  let table: Layout | undefined;
  let headed = false;

  return (layout): Output => {
    if (layout.records.length === 0) return { format, write };
    const only = record === undefined ? undefined : checkType(layout, record);
    if (format === 'ndjson') return { format, only, write };

    table ??= layout;
    if (table.id !== layout.id) {
      throw new UsageError(
        `one CSV file cannot hold both ${table.id} and ${layout.id}; unwrap the batches first`,
      );
    }
    let repeatsHeader = headed;
    return {
      format,
      escapeFormulas,
      only: only ?? onlyDetailType(layout),
      write(bytes) {
        const rows = repeatsHeader ? bytes.subarray(bytes.indexOf(LF) + 1) : bytes;
        [headed, repeatsHeader] = [true, false];
        return write(rows);
      },
    };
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

function onlyDetailType(layout: Layout): string {
  const kept = layout.records.filter(({ ignore }) => !ignore);
  const details = kept.filter(({ role }) => role === 'detail');
  const types = (details.length > 0 ? details : kept).map(({ type }) => type);
  if (types.length === 1) return types[0]!;
  throw new UsageError(
    `a CSV file holds one record type; choose one of ${layout.id} with --record: ${types.join(', ')}`,
  );
}
