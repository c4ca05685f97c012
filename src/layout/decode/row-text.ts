import type { Output } from '../decoding.js';
import type { Field, RecordType } from '../layout.js';
import { selectFields } from '../selection.js';

/** An output without its `write`, so that it can be posted to a worker thread. */
export type Style = Omit<Output, 'write'>;

/** The fields of a record's rows, in order. JSON has one place for a list, so its items are gathered. */
export function fieldsOfRow(record: RecordType, style: Style): Field[] {
  const fields = selectFields(record, style);
  if (style.format !== 'ndjson') return fields;
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    const key = field.list?.name ?? field.name;
    groups.set(key, [...(groups.get(key) ?? []), field]);
  }
  const item = ({ list }: Field): number => list?.index ?? 0;
  return [...groups.values()].flatMap((group) => group.sort((a, b) => item(a) - item(b)));
}

/** A row's opening, what stands before each field, and its close. */
export function punctuation(
  { type }: RecordType,
  fields: readonly Field[],
  { format, rowPrefix = '', lineNumbers }: Style,
): string[] {
  if (format === 'csv')
    return ['', ...fields.map((_, i) => (i > 0 || lineNumbers ? ',' : '')), '\n'];
  if (format === 'copy') return [rowPrefix, ...fields.map(() => ','), '\n'];
  return [
    `{"_record":${JSON.stringify(type)},"_line":`,
    ...fields.map((field, i) => jsonKey(field, fields[i - 1]?.list)),
    `${fields.at(-1)?.list ? '}]' : ''}}\n`,
  ];
}

/** An item with no selected field is `{}`, so that those after it keep their index. */
function jsonKey({ name, list }: Field, before: Field['list']): string {
  const key = `${JSON.stringify(list?.key ?? name)}:`;
  if (list && list.name === before?.name)
    return `${'},{'.repeat(list.index - before.index) || ','}${key}`;
  const opening = list ? `${JSON.stringify(list.name)}:[{${'},{'.repeat(list.index)}` : '';
  return `${before ? '}]' : ''},${opening}${key}`;
}

export function csvHeader(
  record: RecordType,
  hierarchy: boolean,
  style: Omit<Style, 'format'>,
): Buffer {
  const names = selectFields(record, style).map(({ name }) => name);
  const numbers = style.lineNumbers ? numberColumns(hierarchy) : [];
  return Buffer.from(`${[...numbers, ...names].join(',')}\n`);
}

/** The columns that `lineNumbers` puts before the fields. */
export function numberColumns(hierarchy: boolean): string[] {
  return hierarchy ? ['_line', '_parent'] : ['_line'];
}
