import { UsageError } from '../../system/errors.js';
import { didYouMean } from '../../system/suggest.js';
import { namesOf } from '../field-names.js';
import type { Finding } from '../findings.js';
import type { Layout, RecordType } from '../layout.js';
import { COMMAND_LINE_NAMES, type OptionNames } from '../option-names.js';
import { Refusal } from '../values/refusal.js';
import { withLostZeros } from '../values/value.js';

/** One record of the input, whatever its format: a text for each field, not yet checked. */
export interface Entry {
  readonly type: RecordType;
  /** Undefined for a header or trailer that the input does not have. */
  readonly line: number | undefined;
  /** In the order of the type's fields. Undefined where the input has no such key or column. */
  readonly texts: (string | undefined)[];
  /** Whether the input may come from a country that writes 1.234,50. */
  readonly decimalComma?: boolean;
}

export type ReportFinding = (finding: Finding) => void;

/** A failed export leaves an empty file, which must not become a payload of no records. */
export const EMPTY_INPUT: Finding = { severity: 'error', message: 'the input is empty' };

/** Says which type a record of the input has. */
export class TypeChooser {
  readonly types: readonly RecordType[];
  private readonly byName: ReadonlyMap<string, RecordType>;
  private readonly preset: RecordType | undefined;
  private last: { names: readonly string[]; type: RecordType | Refusal } | undefined;

  /** `preset` is the type of records that name none. */
  constructor(
    readonly layout: Layout,
    preset?: string,
    private readonly optionNames: OptionNames = COMMAND_LINE_NAMES,
  ) {
    this.types = layout.records.filter(({ ignore }) => !ignore);
    this.byName = new Map(this.types.map((type) => [type.type, type]));
    const type = preset === undefined ? undefined : this.named(preset);
    if (type instanceof Refusal) throw new UsageError(`record type ${preset}: ${type.cause}`);
    this.preset = type;
  }

  named(name: string): RecordType | Refusal {
    const exact = this.byName.get(name);
    if (exact) return exact;
    const known = [...this.byName.keys()];
    const lower = known.map((type) => type.toLowerCase());
    const restored = withLostZeros(name.trim().toLowerCase(), lower) ?? '';
    return this.types[lower.indexOf(restored)] ?? new Refusal(`not one of ${known.join(', ')}`);
  }

  /** The type of a record with these keys or columns and no `_record`. */
  fitting(names: readonly string[]): RecordType | Refusal {
    if (this.preset) return this.preset;
    // Records come in long runs with the same keys.
    const { last } = this;
    if (last?.names.length === names.length && names.every((name, at) => name === last.names[at]))
      return last.type;
    return (this.last = { names, type: this.search(names) }).type;
  }

  private search(names: readonly string[]): RecordType | Refusal {
    const has = (type: RecordType, name: string): boolean =>
      namesOf(type).indexes.has(name) || namesOf(type).lists.has(name);
    const fits = this.types.filter((type) => names.every((name) => has(type, name)));
    const isDetail = ({ role }: RecordType): boolean => role === 'detail';
    // Where nothing fits, the only detail type is what was meant, and the stray name is the fault.
    const candidates = fits.length > 0 ? fits : this.types;
    const whole = fits.filter((type) => namesOf(type).indexes.size === names.length);
    const [only] =
      [candidates, candidates.filter(isDetail), whole].find(({ length }) => length === 1) ?? [];
    const choices = candidates.map(({ type }) => type).join(', ');
    return (
      only ??
      new Refusal(
        `is needed, since the fields do not show which of ${choices} this is; ${this.optionNames.record} can say it too`,
      )
    );
  }
}

/** How many unknown keys or headings are reported. Each costs a search for the nearest name. */
export const UNKNOWN_NAMES_SHOWN = 20;

/** The finding for a key or column that is no field. It quotes only what looks like a name. */
export function unknownName(
  name: string,
  where: string,
  known: Iterable<string>,
): Pick<Finding, 'field' | 'message'> {
  const message = `not a field of ${where}${didYouMean(name, known)}`;
  return /^\w{1,100}$/.test(name) && !/\d{5}/.test(name)
    ? { field: name, message }
    : { message: `a name is ${message}` };
}
