import { fromUnits } from '../../layout/decimal.js';
import type { Random } from '../../layout/format.js';

/** 1250 is `"12.50"`. */
export function dollars(cents: number): string {
  return fromUnits(BigInt(cents), 2);
}

/** Area 666 is never issued, yet passes the edits that refuse 000 and the 800s and 900s. */
export function unissuedSsn(random: Random): string {
  return `666${random.integer(100_000, 999_999)}`;
}

/** The same value for each of the fields, to lay over a sample record. */
export function fill<T>(fields: readonly string[], value: T): Record<string, T> {
  return Object.fromEntries(fields.map((field) => [field, value]));
}
