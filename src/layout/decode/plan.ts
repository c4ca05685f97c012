import { UsageError } from '../../system/errors.js';
import { type Field, type Layout, type RecordType, hasHierarchy } from '../layout.js';
import { summedFields } from '../totals.js';
import { CodeSet } from './fields/code-set.js';
import { Mask } from './fields/mask.js';
import { Recogniser, type Test, testOf } from './recogniser.js';
import { LINE_LIMIT } from './workspace.js';

/** What decoding needs of a layout, as data that can be posted to a worker thread. */
export type PlainLayout = Pick<Layout, 'records' | 'totals'>;

/** A field as its reader needs it. */
export interface FieldPlan {
  readonly definition: Field;
  /** Its place among its record's fields, fillers left out. */
  readonly index: number;
  /** Its place among them with the fillers. */
  readonly place: number;
  /** Where it lies in its record. For a cell or the rest of a line, each row sets it anew. */
  start: number;
  end: number;
  readonly numeric: boolean;
  /** JSON has it in quotes. */
  readonly quoted: boolean;
  /** It comes from a syntax: it has no fixed place, and may hold tabs and line ends. */
  readonly cell: boolean;
  readonly signed: boolean;
  readonly overpunch: boolean;
  /** How many of the last digits are decimals with no point before them. */
  readonly impliedPlaces: number;
  /** How many decimals are written, or -1 for as many as are printed. */
  readonly places: number;
  readonly mask: Mask | undefined;
  readonly nullAs: Buffer | undefined;
  readonly codes: CodeSet | undefined;
}

function planField(definition: Field, index: number, place: number, cell: boolean): FieldPlan {
  const { type, at, length, sign, scale, nullAs } = definition;
  const numeric = type === 'integer' || type === 'number' || type === 'decimal';
  const literal = nullAs !== 'spaces' && nullAs !== 'zeros';
  return {
    definition,
    index,
    place,
    start: (at - 1) | 0,
    end: Math.min(at - 1 + length, ENDLESS) | 0,
    numeric,
    quoted: type !== 'integer' && type !== 'number',
    cell,
    signed: sign !== 'none' || type === 'number',
    overpunch: sign !== 'none',
    impliedPlaces: definition.point === 'implied' ? scale : 0,
    places: type === 'number' ? -1 : scale,
    mask: definition.mask === '' ? undefined : new Mask(definition),
    nullAs: literal ? Buffer.from(nullAs.trim(), 'latin1') : undefined,
    codes: codeSet(definition.value ?? definition.codes, numeric),
  };
}

/** A cache, keyed by the codes: an ISIR's hundreds of coded fields share a few lists. */
const codeSets = new Map<string, CodeSet>();

/** A numeric code is listed both as it is printed (`01`) and as it is output (`1`). */
function codeSet(codes: readonly string[] | undefined, numeric: boolean): CodeSet | undefined {
  if (!codes) return undefined;
  const key = `${numeric}\n${codes.join('\n')}`;
  const known = codeSets.get(key);
  if (known) return known;
  const trimmed = codes.map((code) => code.trim());
  const plain = numeric ? trimmed.map((code) => code.replace(/^(-?)0+(?=\d)/, '$1')) : [];
  const set = new CodeSet([...trimmed, ...plain]);
  codeSets.set(key, set);
  return set;
}

/** Stands for a length with no limit, and keeps the arithmetic in 32 bits. */
const ENDLESS = 1 << 28;

/** `_record`, `_line` and `_parent`, with their numbers and punctuation. */
const ROW_OVERHEAD = 80;

export class RecordPlan {
  /** Without fillers. */
  readonly fields: readonly FieldPlan[];
  readonly length: number;
  readonly detail: boolean;
  /** The field that takes the rest of the line. */
  readonly rest: FieldPlan | undefined;
  /** How far its fields of a fixed length reach. */
  readonly reach: number;
  /** In column order. */
  readonly neverBlank: readonly FieldPlan[];
  readonly sortKeys: readonly Field[];
  readonly marks: readonly Test[];
  readonly lenientIf: readonly Test[] | undefined;
  /** The fields that a total adds up. */
  readonly summed: readonly FieldPlan[];
  /** The most that a row can hold beyond its values' own text. */
  readonly overhead: number;

  constructor(
    readonly definition: RecordType,
    readonly index: number,
    layout: PlainLayout,
    cells: boolean,
  ) {
    const named = definition.fields.filter(({ type }) => type !== 'filler');
    this.fields = named.map((field, i) =>
      planField(field, i, definition.fields.indexOf(field), cells),
    );
    this.length = Math.min(definition.length ?? ENDLESS, ENDLESS) | 0;
    this.detail = definition.role === 'detail';
    this.rest = this.fields.find(({ end }) => end === ENDLESS);
    this.reach = this.rest?.start ?? this.fields.reduce((most, { end }) => Math.max(most, end), 0);
    if (!cells && this.reach > LINE_LIMIT) {
      throw new UsageError(`the record ${definition.type} is longer than ${LINE_LIMIT} bytes`);
    }
    this.neverBlank = this.fields
      .filter(({ definition }) => definition.neverBlank)
      .sort((a, b) => a.start - b.start);
    this.sortKeys = definition.fields.filter(({ sortKey }) => sortKey);
    this.marks = definition.match.map(testOf);
    this.lenientIf = definition.lenientIf.length > 0 ? definition.lenientIf.map(testOf) : undefined;
    const summed = summedFields(layout, definition.type);
    this.summed = this.fields.filter((field) => summed.includes(field.definition.name));
    // A field adds its key with 9 bytes of punctuation at most, then `null`, or quotes, a point,
    // zeros or a century. A date's own punctuation is within the growth allowed for its text.
    this.overhead = named.reduce(
      (sum, { name, scale }) => sum + Buffer.byteLength(name) + scale + 14,
      Buffer.byteLength(JSON.stringify(definition.type)) + ROW_OVERHEAD,
    );
  }
}

/** The tables that drive decoding, built once for a layout. */
export class Plan {
  readonly records: readonly RecordPlan[];
  readonly recogniser: Recogniser<RecordPlan>;

  constructor(
    readonly layout: PlainLayout,
    /** Records come as cells from a syntax, not as fixed-width lines. */
    readonly cells: boolean,
    /** Line numbers come with `_parent`. */
    readonly hierarchy = false,
  ) {
    this.records = layout.records.map((record, i) => new RecordPlan(record, i, layout, cells));
    this.recogniser = new Recogniser(this.records);
  }
}

const plans = new WeakMap<Layout, Plan>();

export function planOf(layout: Layout): Plan {
  let plan = plans.get(layout);
  if (!plan) {
    const { records, totals, format } = layout;
    plan = new Plan({ records, totals }, format.syntax !== undefined, hasHierarchy(layout));
    plans.set(layout, plan);
  }
  return plan;
}
