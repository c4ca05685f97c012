import { fromUnits, toUnits } from './decimal.js';
import type { Field, FieldRef, Layout, Total } from './layout.js';

/** A total that follows from the records, not from another header or trailer. */
export type Computed = Extract<Total, { kind: 'count' | 'sum' }>;

export function fieldOf({ records }: Pick<Layout, 'records'>, reference: FieldRef): Field {
  const field = records
    .find(({ type }) => type === reference.record)
    ?.fields.find(({ name }) => name === reference.field);
  if (!field) throw new Error(`the layout has no field ${keyOf(reference)}`);
  return field;
}

export function keyOf({ record, field }: FieldRef): string {
  return `${record}.${field}`;
}

/** The names of the fields of a record type that some total adds up. */
export function summedFields({ totals }: Pick<Layout, 'totals'>, type: string): string[] {
  const terms = totals.flatMap((total) => (total.kind === 'sum' ? total.of : []));
  return [...new Set(terms.filter(({ record }) => record === type).map(({ field }) => field))];
}

/** Whether two numbers in plain notation are equal, whatever zeros they are printed with. */
export function sameNumber(a: string, b: string): boolean {
  const scale = Math.max(a.length, b.length);
  return toUnits(a, scale) === toUnits(b, scale);
}

/** The counts and sums of one payload, and what its totals must therefore equal. */
export class Tally {
  private readonly counts = new Map<string, number>();
  private readonly sums = new Map<string, bigint>();

  constructor(private readonly layout: Pick<Layout, 'records'>) {}

  addRecords(type: string, count = 1): void {
    this.counts.set(type, (this.counts.get(type) ?? 0) + count);
  }

  /** `units` are at the field's own scale: cents, for money. */
  addUnits(term: FieldRef, units: bigint): void {
    this.sums.set(keyOf(term), (this.sums.get(keyOf(term)) ?? 0n) + units);
  }

  count(types: readonly string[]): number {
    return types.reduce((count, type) => count + (this.counts.get(type) ?? 0), 0);
  }

  /** The right values of a total, at its field's scale. The first is the one to write. */
  expected(total: Computed): [string, ...string[]] {
    if (total.kind === 'count') {
      return [String(this.count(total.of)), ...(total.or ? [String(this.count(total.or))] : [])];
    }
    const { scale } = fieldOf(this.layout, total.field);
    let sum = 0n;
    for (const term of total.of) {
      const shift = BigInt(scale - fieldOf(this.layout, term).scale);
      sum += (this.sums.get(keyOf(term)) ?? 0n) * 10n ** shift;
    }
    return [fromUnits(sum, scale)];
  }
}
