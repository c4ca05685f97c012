import { z } from 'zod';

// Schemas for the scalars of a `YamlFile`, all of which arrive as text.
// Their metadata goes into the JSON Schemas, for editors; see scripts/json-schema.js.

const FLAGS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export const text = z.string().min(1, 'has no value');

export const flag = z
  .string()
  .transform((word) => FLAGS.get(word.toLowerCase()))
  .pipe(z.boolean('must be true or false'))
  .register(z.globalRegistry, {
    type: ['boolean', 'string'],
    pattern: `^(${[...FLAGS.keys()].map(inAnyCase).join('|')})$`,
    patternErrorMessage: 'must be true or false',
  });

function inAnyCase(word: string): string {
  return word.replace(/./g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

export function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  return inRange('integer', min, max, `must be a whole number from ${min} to ${max}`);
}

export function decimalNumber(min: number, max: number): z.ZodType<number, string> {
  return inRange('number', min, max, `must be a number from ${min} to ${max}, with no unit`);
}

function inRange(
  type: 'integer' | 'number',
  min: number,
  max: number,
  message: string,
): z.ZodType<number, string> {
  return z
    .string()
    .regex(type === 'integer' ? /^\d+$/ : /^\d+(\.\d+)?$/, message)
    .transform(Number)
    .refine((value) => value >= min && value <= max, message)
    .register(z.globalRegistry, { type: [type, 'string'], minimum: min, maximum: max });
}

/** As `oneOrMore`, but `[]` is allowed too. */
export function zeroOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.union([z.tuple([]), oneOrMore(item)]);
}

/** A list, whose brackets may be left out around a single item. */
export function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess(
    (value: unknown): unknown => (Array.isArray(value) || value === undefined ? value : [value]),
    z.array(item).min(1, 'must list at least one'),
  );
}
