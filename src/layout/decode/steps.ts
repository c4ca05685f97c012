import { isWritten, selects } from '../selection.js';
import type { FieldPlan, Plan, RecordPlan } from './plan.js';
import { type Style, fieldsOfRow, punctuation } from './row-text.js';
import { KEYS } from './workspace.js';

/** How a field is read. Kinds from `text` on are text; from `verbatim` on, leading spaces stay. */
export const Kind = {
  /** CCYYMMDD in eight columns. */
  date: 0,
  /** Any other date or timestamp. */
  masked: 1,
  number: 2,
  digits: 3,
  text: 4,
  /** Text in one column. */
  letter: 5,
  verbatim: 6,
  /** The rest of a record that is passed through, and must come out as it came in. */
  unread: 7,
} as const;

/**
 * How one field is written in one style. The loop over these is where the time goes, so flags are
 * small integers in an object literal: V8 tests those in one instruction, and a boolean in ten.
 */
export interface Step {
  readonly field: FieldPlan;
  readonly kind: number;
  /** Where in the workspace the text before the value is, with the opening quote. */
  readonly key: number;
  readonly keyLength: number;
  /** The first four bytes of that text, which in CSV are all. */
  readonly keyHead: number;
  /** 1 where the value stands in JSON's quotes. */
  readonly quotes: number;
  /** How much of `null` is written. */
  readonly nullLength: number;
  /** 1 where some text is read as null. */
  readonly nullable: number;
  /** The two halves of the date that is read as null. */
  readonly nullYear: number;
  readonly nullDay: number;
  /** For text in one column: a bit for each digit, and each capital, that is valid as it stands. */
  readonly knownDigits: number;
  readonly knownCapitals: number;
  readonly warnsOfBlank: number;
  /** 1 where the field's last columns are its decimals, so that a value must reach them. */
  readonly endsInDecimals: number;
  readonly escapesFormulas: number;
  /** Four copies of the byte, besides a quote, that needs escaping: `\` in JSON, `,` in CSV. */
  readonly special: number;
  readonly next: Step | undefined;
}

/** How one record type's rows are written in one style. */
export interface RowFormat {
  readonly opening: Piece;
  /** The line number follows the opening. */
  readonly numbered: boolean;
  /** What stands before the line number's second copy, and before the parent's, if they follow. */
  readonly line: Piece | undefined;
  readonly parent: Piece | undefined;
  /** What stands for no parent. */
  readonly noParent: Piece;
  readonly first: Step | undefined;
  readonly close: Piece;
  /** False where the selection leaves nothing of the record. */
  readonly written: boolean;
  /** The fields that are not selected, to be checked. */
  readonly unused: Step | undefined;
  /** Every field, in the layout's order. Without a selection it is `first`. */
  readonly all: Step | undefined;
}

export type Piece = Pick<Step, 'key' | 'keyLength' | 'keyHead'>;

/** The row formats of all record types in one style. */
export class StyleTable {
  readonly formats: readonly RowFormat[];
  /** All that is not a value. It must be at `KEYS` while the formats are in use. */
  readonly text: Buffer;

  constructor({ records, hierarchy }: Plan, style: Style) {
    let all = '';
    let length = 0;
    const place = (text: string): Piece => {
      const piece = pieceAt(KEYS + length, text);
      all += text;
      length += piece.keyLength;
      return piece;
    };
    const { format, lineNumbers = false } = style;
    const json = format === 'ndjson';
    const numbers = {
      numbered: format !== 'csv' || lineNumbers,
      line: lineNumbers && format === 'copy' ? place(',') : undefined,
      parent: lineNumbers && hierarchy ? place(json ? ',"_parent":' : ',') : undefined,
      noParent: place(json ? 'null' : ''),
    };
    const comma = place(',');
    const toCheck = (record: RecordPlan, fields: readonly FieldPlan[]): Step | undefined =>
      fields.reduceRight<Step | undefined>(
        (next, field) => stepOf(field, record, { format: 'copy' }, comma, next),
        undefined,
      );
    this.formats = records.map((record) => {
      const fields = fieldsOfRow(record.definition, style);
      const texts = punctuation(record.definition, fields, style);
      const left = new Map(record.fields.map((field) => [field.definition, field]));
      let first: Step | undefined;
      for (let i = fields.length - 1; i >= 0; i--) {
        const field = left.get(fields[i]!)!;
        left.delete(field.definition);
        const quote = json && field.quoted ? '"' : '';
        first = stepOf(field, record, style, place(texts[i + 1] + quote), first);
      }
      return {
        opening: place(texts[0]!),
        ...numbers,
        first,
        close: place(texts.at(-1)!),
        written: isWritten(record.definition, style),
        unused: toCheck(record, [...left.values()]),
        all: selects(style) ? toCheck(record, record.fields) : first,
      };
    });
    this.text = Buffer.from(all);
  }
}

/** Writes one field alone, as JSON without an opening quote. */
export function singleFieldStep(field: FieldPlan, record: RecordPlan): Step {
  return stepOf(field, record, { format: 'ndjson' }, pieceAt(KEYS, ''), undefined);
}

function stepOf(
  field: FieldPlan,
  record: RecordPlan,
  { format, escapeFormulas = true }: Style,
  { key, keyLength, keyHead }: Piece,
  next: Step | undefined,
): Step {
  const { value, required, pad } = field.definition;
  const json = format === 'ndjson';
  const nullDate = field.nullAs?.length === 8 ? field.nullAs : ZERO_DATE;
  return {
    field,
    kind: kindOf(field, record),
    key,
    keyLength,
    keyHead,
    quotes: json && field.quoted ? 1 : 0,
    nullLength: json ? 4 : 0,
    nullable: field.nullAs ? 1 : 0,
    nullYear: nullDate.readInt32LE(0),
    nullDay: nullDate.readInt32LE(4),
    knownDigits: knownBits(field, '0123456789'),
    knownCapitals: knownBits(field, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
    warnsOfBlank: (value ? value.every((text) => text.trim() !== '') : required) ? 1 : 0,
    endsInDecimals: field.impliedPlaces > 0 && !field.cell && pad !== 'spaces-right' ? 1 : 0,
    escapesFormulas: format === 'csv' && escapeFormulas ? 1 : 0,
    special: json ? FOUR_BACKSLASHES : FOUR_COMMAS,
    next,
  };
}

const FOUR_BACKSLASHES = 0x5c5c5c5c;
const FOUR_COMMAS = 0x2c2c2c2c;
const ZERO_DATE = Buffer.from('00000000');

function kindOf({ definition, numeric, cell, nullAs }: FieldPlan, record: RecordPlan): number {
  const { type, mask, length } = definition;
  if (numeric) return Kind.number;
  if (type === 'digits') return Kind.digits;
  if (type === 'verbatim') {
    return length === Infinity && record.definition.match.length > 0 ? Kind.unread : Kind.verbatim;
  }
  if (mask === '') return length === 1 && !cell && !nullAs ? Kind.letter : Kind.text;
  const compact = mask === 'CCYYMMDD' && length === 8 && !cell;
  return compact ? Kind.date : Kind.masked;
}

/** A character's bit is its code modulo 32, which is how JavaScript shifts. */
function knownBits(
  { definition: { length, value, codes } }: FieldPlan,
  characters: string,
): number {
  const known =
    length > 1 ? [] : [...characters].filter((one) => (value ?? codes)?.includes(one) ?? true);
  return known.reduce((bits, one) => bits | (1 << one.charCodeAt(0)), 0);
}

function pieceAt(key: number, text: string): Piece {
  const keyHead = Buffer.from(text.padEnd(4)).readInt32LE();
  return { key, keyLength: Buffer.byteLength(text), keyHead };
}

const tables = new WeakMap<Plan, Map<string, StyleTable>>();

/** Tables are cached: building one for a wide record takes longer than decoding a small batch. */
export function styleTable(plan: Plan, style: Style): StyleTable {
  // A prefix differs for each payload, so its table would never be used again.
  if (style.rowPrefix !== undefined) return new StyleTable(plan, style);
  const known = tables.get(plan) ?? new Map<string, StyleTable>();
  const { format, escapeFormulas, lineNumbers, fields, omit } = style;
  const key = JSON.stringify([format, escapeFormulas, lineNumbers, fields, omit]);
  const table = known.get(key) ?? new StyleTable(plan, style);
  tables.set(plan, known.set(key, table));
  return table;
}
