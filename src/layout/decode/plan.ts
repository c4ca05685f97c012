import type { Field, Layout, RecordType } from '../layout.js';
import { summedFields } from '../totals.js';
import { CodeSet } from './fields/code-set.js';
import { Mask } from './fields/dates.js';
import { Recogniser } from './recogniser.js';

/** What decoding needs of a layout, as data that can be posted to a worker thread. */
export type Shape = Pick<Layout, 'records' | 'totals'>;

/** A field as its reader needs it. All have the same properties, which keeps the loop fast. */
export class FieldPlan {
  readonly kind: 'text' | 'digits' | 'number' | 'date';
  /** JSON has it in quotes. */
  readonly quoted: boolean;
  readonly keepsIndent: boolean;
  /** A record that is passed through unread must come out as it came in. */
  readonly keepsPadding: boolean;
  readonly warnsOfBlank: boolean;
  readonly signed: boolean;
  readonly overpunch: boolean;
  /** How many of the last digits are decimals with no point before them. */
  readonly impliedPlaces: number;
  /** How many decimals are written, or -1 for as many as are printed. */
  readonly places: number;
  readonly mask: Mask | undefined;
  readonly nullAs: Uint8Array | undefined;
  readonly codes: CodeSet | undefined;

  constructor(
    readonly definition: Field,
    record: RecordType,
    /** Tabs and line ends are text here, as they are in a quoted cell. */
    readonly breaks: boolean,
  ) {
    const { type, sign, scale, nullAs, value } = definition;
    this.kind = KINDS[type];
    this.quoted = type !== 'integer' && type !== 'number';
    this.keepsIndent = type === 'verbatim';
    this.keepsPadding =
      type === 'verbatim' && definition.length === Infinity && record.match.length > 0;
    this.warnsOfBlank = value ? value.every((text) => text.trim() !== '') : definition.required;
    this.overpunch = sign !== 'none';
    this.signed = this.overpunch || type === 'number';
    this.impliedPlaces = definition.point === 'implied' ? scale : 0;
    this.places = type === 'number' ? -1 : scale;
    this.mask = this.kind === 'date' ? new Mask(definition) : undefined;
    const literal = nullAs !== 'spaces' && nullAs !== 'zeros';
    this.nullAs = literal ? Buffer.from(nullAs.trim(), 'latin1') : undefined;
    this.codes = codeSet(value ?? definition.codes, this.kind === 'number');
  }
}

const KINDS = {
  text: 'text',
  verbatim: 'text',
  id: 'text',
  filler: 'text',
  digits: 'digits',
  integer: 'number',
  number: 'number',
  decimal: 'number',
  date: 'date',
  timestamp: 'date',
} as const;

/** A number is in its list if it is so as printed, or as written to the output. */
function codeSet(codes: readonly string[] | undefined, numeric: boolean): CodeSet | undefined {
  if (!codes) return undefined;
  const trimmed = codes.map((code) => code.trim());
  const plain = numeric ? trimmed.map((code) => code.replace(/^(-?)0+(?=\d)/, '$1')) : [];
  return new CodeSet([...trimmed, ...plain]);
}

/** Stands for a length with no limit, and keeps the arithmetic in 32 bits. */
const ENDLESS = 1 << 28;

export class RecordPlan {
  /** Without fillers. */
  readonly fields: readonly FieldPlan[];
  /** Where each field starts and ends in a fixed-width line. */
  readonly bounds: Int32Array;
  readonly length: number;
  readonly sortKeys: readonly Field[];
  /** The indexes in `fields` of those that a total adds up. */
  readonly summed: readonly number[];
  /** The most that a row can hold beyond its values' own text. */
  readonly overhead: number;

  constructor(
    readonly definition: RecordType,
    readonly index: number,
    shape: Shape,
    cells: boolean,
  ) {
    const named = definition.fields.filter(({ type }) => type !== 'filler');
    this.fields = named.map((field) => new FieldPlan(field, definition, cells));
    this.bounds = Int32Array.from(
      named.flatMap(({ at, length }) => [at - 1, Math.min(at - 1 + length, ENDLESS)]),
    );
    this.length = definition.length ?? ENDLESS;
    this.sortKeys = definition.fields.filter(({ sortKey }) => sortKey);
    this.summed = summedFields(shape, definition.type).map((summed) =>
      named.findIndex(({ name }) => name === summed),
    );
    // A field adds its key with 9 bytes of punctuation at most, then `null`, or quotes, a point,
    // zeros or a century. A date's own punctuation is within the growth allowed for its text.
    this.overhead = named.reduce(
      (sum, { name, scale }) => sum + Buffer.byteLength(name) + scale + 14,
      Buffer.byteLength(JSON.stringify(definition.type)) + 48,
    );
  }
}

/** The tables that drive decoding, built once for a layout. */
export class Plan {
  readonly records: readonly RecordPlan[];
  readonly recogniser: Recogniser;

  constructor(
    readonly shape: Shape,
    /** Records come as cells from a syntax, not as fixed-width lines. */
    readonly cells: boolean,
  ) {
    this.records = shape.records.map((record, i) => new RecordPlan(record, i, shape, cells));
    this.recogniser = new Recogniser(this.records);
  }
}

const plans = new WeakMap<Layout, Plan>();

export function planOf(layout: Layout): Plan {
  let plan = plans.get(layout);
  if (!plan) {
    const { records, totals, format } = layout;
    plans.set(layout, (plan = new Plan({ records, totals }, format.syntax !== undefined)));
  }
  return plan;
}
