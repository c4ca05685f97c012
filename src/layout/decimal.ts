import type { DataRecord } from './layout.js';

/** `"-12.5"` at scale 2 is -1250n. Null counts as zero. The value has at most `scale` decimals. */
export function toUnits(value: DataRecord[string], scale: number): bigint {
  if (typeof value !== 'string' && typeof value !== 'number') return 0n;
  // Far faster, and exact: a double is out by less than half a unit up to 15 digits.
  if (String(value).length + scale <= 15) return BigInt(Math.round(Number(value) * 10 ** scale));
  const [whole = '', fraction = ''] = String(value).split('.');
  return BigInt(whole + fraction.padEnd(scale, '0'));
}

/** -1250n at scale 2 is `"-12.50"`. */
export function fromUnits(units: bigint, scale: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
  const point = digits.length - scale;
  const fraction = scale > 0 ? `.${digits.slice(point)}` : '';
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction}`;
}
