import { createHash } from 'node:crypto';
import { numberColumns } from '../../layout/decode/row-text.js';
import { type Field, type Layout, type RecordType, hasHierarchy } from '../../layout/layout.js';
import { type Selection, isWritten, selectFields } from '../../layout/selection.js';

export interface Table {
  readonly name: string;
  /** In the order of the decoder's `copy` rows. */
  readonly columns: readonly Column[];
  /** Columns that the table may have from loads with other settings. This load leaves them null. */
  readonly unfilled: readonly string[];
}

export interface Column {
  readonly name: string;
  /** As PostgreSQL's `format_type` spells it. */
  readonly type: string;
}

/** Where a row came from. Batch numbers are a ledger's own, and two ledgers may share a table. */
export const ORIGIN: readonly Column[] = [
  { name: 'ledger', type: 'text' },
  { name: 'batch', type: 'bigint' },
  { name: 'line', type: 'bigint' },
];

const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];
const RESERVED = new Set([...ORIGIN.map(({ name }) => name), ...SYSTEM_COLUMNS]);

/** PostgreSQL cuts longer names short without an error. Layouts' names are ASCII. */
const LONGEST_NAME = 63;
const INTEGER_DIGITS = 9;
const BIGINT_DIGITS = 18;

/** A layout's tables, by record type. The options must be those of the output that fills them. */
export function tablesOf(
  layout: Layout,
  options: Selection & { readonly lineNumbers?: boolean } = {},
): Map<string, Table> {
  const names = options.lineNumbers ? numberColumns(hasHierarchy(layout)) : [];
  const leading = [...ORIGIN, ...names.map((name) => ({ name, type: 'bigint' }))];
  const tables = new Map<string, Table>();
  for (const record of layout.records.filter((one) => !one.ignore && isWritten(one, options))) {
    const table = tableOf(layout, record, leading, options);
    const rival = [...tables].find(([, { name }]) => name === table.name)?.[0];
    if (rival !== undefined) {
      throw new Error(
        `the record types ${rival} and ${record.type} of ${layout.id} would share the table ${table.name}; rename one`,
      );
    }
    tables.set(record.type, table);
  }
  return tables;
}

function tableOf(
  layout: Layout,
  record: RecordType,
  leading: readonly Column[],
  selection: Selection,
): Table {
  const name = `${layout.id}_${record.type}`.toLowerCase().replace(/[^a-z0-9]+/g, '_');
  const columns = [...leading, ...selectFields(record, selection).map(columnOf)];
  const filled = new Set(columns.map((column) => column.name));
  const possible = [...numberColumns(true), ...record.fields.map((field) => columnOf(field).name)];
  return { name: shorten(name), columns, unfilled: possible.filter((one) => !filled.has(one)) };
}

/** No field's name ends in an underscore or has two in a row, so a changed name meets no other. */
function columnOf(field: Field): Column {
  const name = RESERVED.has(field.name) ? `${field.name}_` : shorten(field.name);
  return { name, type: sqlType(field) };
}

function shorten(name: string): string {
  if (name.length <= LONGEST_NAME) return name;
  const ending = `__${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
  return name.slice(0, LONGEST_NAME - ending.length) + ending;
}

function sqlType({ type, length, mask }: Field): string {
  switch (type) {
    case 'integer':
      // With `bigint` throughout, the fullest ISIR would not fit a row.
      if (length <= INTEGER_DIGITS) return 'integer';
      return length <= BIGINT_DIGITS ? 'bigint' : 'numeric';
    case 'number':
    case 'decimal':
      return 'numeric';
    case 'date':
      // A `date` would need a day that the file does not give.
      return mask.includes('DD') ? 'date' : 'text';
    case 'timestamp':
      return 'timestamp without time zone';
    default:
      return 'text';
  }
}
