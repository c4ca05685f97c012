/** A layout as plain data. docs/layouts.md describes the file that it comes from. */
export interface LayoutDescription {
  readonly id: string;
  readonly title: string;
  /** The published title of the specification. */
  readonly source: string | undefined;
  /** Message classes or globs. A class may stand in both lists. */
  readonly classes: { readonly production: readonly string[]; readonly test: readonly string[] };
  /** Globs of the file names that the specification prescribes. */
  readonly fileNames: readonly string[];
  /** The batch ids that make up one whole set. */
  readonly parts: readonly string[];
  /** False where the daemon uses the layout only if it is named, or a delivery needs records. */
  readonly checkByDefault: boolean;
  readonly lineEnd: '\n' | '\r\n';
  readonly records: readonly RecordType[];
  readonly totals: readonly Total[];
  /** The field that a receipt quotes. */
  readonly fileId: FieldRef | undefined;
  /** The fields that together must never be used twice. The File ID, unless the layout says. */
  readonly uniqueId: readonly FieldRef[];
}

export interface RecordType {
  readonly type: string;
  /** A header comes once, before the details. A trailer comes once, after them. */
  readonly role: 'header' | 'detail' | 'trailer';
  /** A header or trailer that may be absent. */
  readonly optional: boolean;
  /** Recognised, then dropped: no output, no count, never written. */
  readonly ignore: boolean;
  /** In characters. Undefined where the last field takes the rest of the line, or under a syntax. */
  readonly length: number | undefined;
  /** All must hold. */
  readonly match: readonly Match[];
  /** Recognised only as the payload's first or last record. */
  readonly position: 'first' | 'last' | undefined;
  /** It belongs to the nearest earlier record of one of these types. */
  readonly parent: readonly string[];
  /** Where there are any and all hold, every field of the record is `lenient`. */
  readonly lenientIf: readonly Match[];
  /** Its text fields that are named like ids or ZIP codes are checked for a spreadsheet's damage. */
  readonly identifiersByName: boolean;
  /** In output order, fillers included. Lists are spread out, item after item. */
  readonly fields: readonly Field[];
}

export interface Match {
  /** The 1-based column, or under a syntax the 1-based cell. */
  readonly at: number;
  readonly is: readonly string[];
}

export type FieldType =
  | 'text'
  | 'verbatim'
  | 'id'
  | 'digits'
  | 'integer'
  | 'number'
  | 'decimal'
  | 'date'
  | 'timestamp'
  | 'filler';

/** Plain data with every default filled in, so that it can be posted to a worker thread. */
export interface Field {
  /** Unique in its record: the CSV and SQL column. Empty for a filler. */
  readonly name: string;
  /** Where NDJSON nests the value: `record[list.name][list.index][list.key]`, index from 0. */
  readonly list:
    { readonly name: string; readonly index: number; readonly key: string } | undefined;
  readonly type: FieldType;
  /** The 1-based column, or under a syntax the 1-based cell. */
  readonly at: number;
  /** The width, or under a syntax the greatest length. `Infinity` takes the rest of the line. */
  readonly length: number;
  readonly required: boolean;
  /** A line that ends before it was cut, not trimmed. */
  readonly neverBlank: boolean;
  readonly personal: boolean;
  /** Federal tax information, or one of its labels. */
  readonly fti: boolean;
  /** It only echoes input, or is supplementary: a value that cannot be read is just a warning. */
  readonly lenient: boolean;
  /** A constant: the spellings that are read. The first is written. */
  readonly value: readonly string[] | undefined;
  /** A run of 0x00 or 0xFF bytes is read as the constant. */
  readonly sortKey: boolean;
  readonly codes: readonly string[] | undefined;
  /** Decimal places. 0 for every type but `decimal`. */
  readonly scale: number;
  readonly point: 'implied' | 'explicit';
  readonly sign: 'none' | 'leading' | 'overpunch';
  /** How a short value is filled out when written. */
  readonly pad: 'zeros' | 'spaces-left' | 'spaces-right';
  /** The mask of a date or timestamp, such as `CCYYMMDD`. Empty for other types. */
  readonly mask: string;
  /** A two-digit year is read as the one in the hundred years that start with this one. */
  readonly firstYear: number;
  /** What null is written as: `spaces`, `zeros`, or a literal that is also read as null. */
  readonly nullAs: string;
}

/** Whether some texts are no value of the field's type. */
export function isTyped({ type }: Field): boolean {
  return !['text', 'verbatim', 'id', 'filler'].includes(type);
}

export interface FieldRef {
  readonly record: string;
  readonly field: string;
}

/** A control total: a field of a header or trailer, and what it must equal. */
export type Total = { readonly field: FieldRef; readonly severity: 'error' | 'warning' } & (
  | {
      readonly kind: 'count';
      readonly of: readonly string[];
      /** Another count that is read as right, where the specification does not say which it means. */
      readonly or: readonly string[] | undefined;
    }
  | { readonly kind: 'sum'; readonly of: readonly FieldRef[] }
  | { readonly kind: 'equals'; readonly of: FieldRef }
);

export type Value = string | number | null;

/** A record as one line of NDJSON holds it. */
export interface DataRecord {
  _record: string;
  _line?: number;
  _parent?: number | null;
  [field: string]: Value | Record<string, Value>[] | undefined;
}
