import { z } from 'zod';

// Schemas for the scalars of a `YamlFile`, all of which arrive as text.

const FLAGS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export const text = z.string().min(1, 'has no value');

export const flag = z
  .string()
  .transform((word) => FLAGS.get(word.toLowerCase()))
  .pipe(z.boolean('must be true or false'));

export function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  return inRange(/^\d+$/, min, max, `must be a whole number from ${min} to ${max}`);
}

export function decimalNumber(min: number, max: number): z.ZodType<number, string> {
  return inRange(/^\d+(\.\d+)?$/, min, max, `must be a number from ${min} to ${max}, with no unit`);
}

function inRange(
  shape: RegExp,
  min: number,
  max: number,
  message: string,
): z.ZodType<number, string> {
  return z
    .string()
    .regex(shape, message)
    .transform(Number)
    .refine((value) => value >= min && value <= max, message);
}

/** A list, whose brackets may be left out around a single item. */
export function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess(
    (value: unknown): unknown => (Array.isArray(value) || value === undefined ? value : [value]),
    z.array(item).min(1, 'must list at least one'),
  );
}
