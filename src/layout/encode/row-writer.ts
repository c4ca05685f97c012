import type { Row } from '../format.js';
import type { DataRecord, Field, Layout, RecordType, Value } from '../layout.js';
import { checkCode, readValue, writeValue } from './cell.js';
import type { Entry, Report } from './entry.js';
import { recognise } from './recognise.js';
import { Refusal } from './refusal.js';
import { checkCharacters } from './wire.js';

/** A record's values as decoding gives them, in the order of its fields. Numbers are still text. */
export type Values = readonly (string | null)[];

/** Turns entries into rows. A fixed-width row's cells, joined, are its line. */
export class RowWriter {
  private readonly fixed: boolean;
  private readonly slots = new Map<RecordType, readonly number[]>();

  constructor(private readonly layout: Layout) {
    this.fixed = layout.format.syntax === undefined;
  }

  /** Reports each value that cannot be written, and leaves it null. */
  write(entry: Entry, report: Report): { row: Row; values: Values } {
    const { type, line, texts, decimalComma } = entry;
    const slots = this.slotsOf(type);
    const cells = new Array<string>(slots.length);
    let sound = true;
    const values = type.fields.map((field, index) => {
      const value = valueOf(field, texts[index], decimalComma);
      const cell = value instanceof Refusal ? '' : writeValue(field, value, this.fixed);
      cells[slots[index] ?? 0] = cell;
      if (!(value instanceof Refusal) && cell.length <= field.length) return value;

      const cause =
        value instanceof Refusal
          ? value.cause
          : `takes ${cell.length} characters, and the field has ${field.length}`;
      const message = line === undefined ? inMadeRecord(type, cause) : cause;
      report({ severity: 'error', line, record: type.type, field: field.name, message });
      sound = false;
      return null;
    });

    const row = {
      type,
      line: line ?? 0,
      cells: this.fixed ? [cells.join('')] : Array.from(cells, (cell = '') => cell),
    };
    const message = sound && this.fixed ? this.whyMisread(type, row.cells[0] ?? '') : undefined;
    if (message) report({ severity: 'error', line, record: type.type, message });
    return { row, values };
  }

  private whyMisread(type: RecordType, line: string): string | undefined {
    if (!/[^ ]/.test(line)) return 'is wholly blank, and would be read back as no record';
    const read = recognise(
      this.layout.records,
      ({ at, is }) => is.some((text) => line.startsWith(text, at - 1)),
      { first: type.position === 'first', last: type.position === 'last' },
    );
    if (read === type) return undefined;
    return `this ${type.type} record would be read back as ${read ? `a ${read.type} record` : 'an unknown record'}`;
  }

  /** Each field's place among the cells. Lists put fields out of column order. */
  private slotsOf(type: RecordType): readonly number[] {
    let slots = this.slots.get(type);
    if (!slots) {
      const byColumn = type.fields.toSorted((a, b) => a.at - b.at);
      const ranks = new Map(byColumn.map((field, rank) => [field, rank]));
      slots = type.fields.map((field) => (this.fixed ? (ranks.get(field) ?? 0) : field.at - 1));
      this.slots.set(type, slots);
    }
    return slots;
  }
}

/** The record that rules would be given on decoding. */
export function toRecord({ type, line }: Entry, values: Values): DataRecord {
  const record: DataRecord = { _record: type.type, _line: line };
  type.fields.forEach(({ name, list, type: kind }, index) => {
    const text = values[index] ?? null;
    const value = text !== null && (kind === 'integer' || kind === 'number') ? Number(text) : text;
    if (list) {
      if (!Object.hasOwn(record, list.name)) record[list.name] = [];
      ((record[list.name] as Record<string, Value>[])[list.index] ??= {})[list.key] = value;
    } else if (name) record[name] = value;
  });
  return record;
}

const MISSING = new Refusal('is required');

function inMadeRecord({ type, role }: RecordType, cause: string): string {
  return cause === MISSING.cause
    ? `${cause} in ${role} ${type}, which the input lacks; add that record, or give the value with --set`
    : `in ${role} ${type}, ${cause}`;
}

function valueOf(field: Field, given = '', decimalComma?: boolean): string | null | Refusal {
  const text = given && trim(field, given);
  if (text === '') {
    const constant = field.value?.[0];
    if (constant !== undefined) return constant === '' ? null : asConstant(field, constant);
    return field.required ? MISSING : null;
  }
  const printable = checkCharacters(text);
  if (printable instanceof Refusal) return printable;
  if (printable === field.nullAs && !['spaces', 'zeros'].includes(printable)) return valueOf(field);
  const value = readValue(field, printable, decimalComma);
  return value instanceof Refusal ? value : (checkCode(field, value) ?? value);
}

function asConstant(field: Field, constant: string): string | Refusal {
  return field.type === 'filler' || field.type === 'text' ? constant : readValue(field, constant);
}

function trim({ type, length }: Field, text: string): string {
  if (type === 'verbatim' && length === Infinity) return text;
  let [start, end] = [0, text.length];
  while (text[end - 1] === ' ') end--;
  while (type !== 'verbatim' && start < end && text[start] === ' ') start++;
  return text.slice(start, end);
}
