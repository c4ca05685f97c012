import type { DataRecord, RecordType, Value } from '../layout.js';
import type { Entry } from './entry.js';

/** A record's values as decoding gives them, in the order of its fields. Numbers are still text. */
export type Values = readonly (string | null)[];

/** The record that decoding would give. */
export function toRecord({ type, line }: Pick<Entry, 'type' | 'line'>, values: Values): DataRecord {
  const record: DataRecord = { ...blankRecord(type), _line: line };
  type.fields.forEach(({ name, list, type: kind }, index) => {
    const text = values[index] ?? null;
    const value = text !== null && (kind === 'integer' || kind === 'number') ? Number(text) : text;
    if (list) {
      (((record[list.name] ??= []) as Record<string, Value>[])[list.index] ??= {})[list.key] =
        value;
    } else if (name) record[name] = value;
  });
  return record;
}

const blankRecords = new WeakMap<RecordType, DataRecord>();

/** Records are copied from one blank, so that V8 gives them all the same fast object layout. */
function blankRecord(type: RecordType): DataRecord {
  let blank = blankRecords.get(type);
  if (!blank) {
    const named = type.fields.filter(({ name }) => name);
    const fields = named.map(({ name, list }) => [list?.name ?? name, null] as const);
    blank = { _record: type.type, _line: undefined, ...Object.fromEntries(fields) };
    blankRecords.set(type, blank);
  }
  return blank;
}
