import type { Output } from '../decoding.js';
import type { Field } from '../layout.js';
import type { Notation } from './fields/read-field.js';
import type { RecordPlan } from './plan.js';

/** An output without its `write`, so that it can be posted to a worker thread. */
export type Style = Omit<Output, 'write'>;

/** The fixed text of one record type's rows in one style: all that is not a value. */
export class RowFormat implements Notation {
  readonly json: boolean;
  readonly escapeFormulas: boolean;
  /** The line number follows the opening. */
  readonly numbered: boolean;
  /** The length of each piece: the opening, what stands before each field, the close. */
  readonly lengths: Int32Array;
  /**
   * The pieces, each padded to whole words of 8 bytes, which is the widest that JavaScript moves
   * at once. No UTF-8 spells a NaN, the one double that might not be copied bit for bit.
   */
  readonly words: Float64Array;

  constructor(record: RecordPlan, style: Style) {
    this.json = style.format === 'ndjson';
    this.escapeFormulas = style.format === 'csv' && style.escapeFormulas !== false;
    this.numbered = style.format !== 'csv';

    const texts = pieces(record, style);
    this.lengths = Int32Array.from(texts, (text) => Buffer.byteLength(text));
    const wordsIn = (length: number): number => Math.max(1, Math.ceil(length / 8));
    const padded = Buffer.alloc(8 * this.lengths.reduce((sum, n) => sum + wordsIn(n), 0));
    let at = 0;
    for (const text of texts) at += 8 * wordsIn(padded.write(text, at));
    this.words = Float64Array.from({ length: at / 8 }, (_, i) => padded.readDoubleLE(8 * i));
  }
}

function pieces(record: RecordPlan, { format, rowPrefix = '' }: Style): string[] {
  const fields = record.fields.map(({ definition }) => definition);
  if (format === 'csv') return ['', ...fields.map((_, i) => (i > 0 ? ',' : '')), '\n'];
  if (format === 'copy') return [rowPrefix, ...fields.map(() => ','), '\n'];
  return [
    `{"_record":${JSON.stringify(record.definition.type)},"_line":`,
    ...fields.map((field, i) => jsonKey(field, fields[i - 1]?.list)),
    `${fields.at(-1)?.list ? '}]' : ''}}\n`,
  ];
}

function jsonKey({ name, list }: Field, before: Field['list']): string {
  const key = `${JSON.stringify(list?.key ?? name)}:`;
  if (list && list.name === before?.name)
    return `${list.index === before.index ? ',' : '},{'}${key}`;
  return `${before ? '}]' : ''},${list ? `${JSON.stringify(list.name)}:[{` : ''}${key}`;
}

export function csvHeader({ fields }: RecordPlan): Buffer {
  return Buffer.from(`${fields.map(({ definition }) => definition.name).join(',')}\n`);
}

const formats = new WeakMap<RecordPlan, Map<string, RowFormat>>();

/** Formats are kept, as a wide record's takes longer to build than a small batch to decode. */
export function rowFormat(record: RecordPlan, style: Style): RowFormat {
  // A prefix is one payload's own.
  if (style.rowPrefix !== undefined) return new RowFormat(record, style);
  const known = formats.get(record) ?? new Map<string, RowFormat>();
  const key = `${style.format} ${style.escapeFormulas}`;
  const format = known.get(key) ?? new RowFormat(record, style);
  formats.set(record, known.set(key, format));
  return format;
}
