import { UsageError } from '../system/errors.js';

/** A number of records, or a share of the details, such as `1%`. */
export type MaxSkipped = number | `${number}%`;

/** Throws a UsageError unless the value is a whole number, or a percentage of at most 100. */
export function parseMaxSkipped(value: string | number): MaxSkipped {
  const text = String(value);
  if (/^\d{1,15}$/.test(text)) return Number(text);
  if (/^\d{1,3}(\.\d{1,6})?%$/.test(text) && parseFloat(text) <= 100) return `${parseFloat(text)}%`;
  throw new UsageError('maxSkipped must be a whole number, or a percentage such as 1%');
}

/** Why a batch that has lost so many records must not be delivered, where it must not. */
export function whyTooManySkipped(
  skipped: number,
  goodDetails: number,
  limit: MaxSkipped | undefined,
): string | undefined {
  if (skipped === 0) return undefined;
  if (goodDetails === 0) return 'not one detail record could be read';
  if (limit === undefined) return undefined;
  const all = skipped + goodDetails;
  // In millionths of a percent, so that a share right at the limit is not rounded past it.
  const over =
    typeof limit === 'number'
      ? skipped > limit
      : BigInt(skipped) * 100_000_000n > BigInt(Math.round(parseFloat(limit) * 1e6)) * BigInt(all);
  return over
    ? `${skipped} of ${all} detail records could not be read, and maxSkipped is ${limit}`
    : undefined;
}
