import { z } from 'zod';
import { oneOrMore } from '../yaml/scalars.js';
import { timeZone } from './values.js';

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const ORDINALS = ['first', 'second', 'third', 'fourth'];

export type Days =
  | { readonly kind: 'daily' | 'business' }
  /** `weekday` is 0 for Sunday. `nth` is its place in the month, from 1; unset, it is every one. */
  | { readonly kind: 'weekday'; readonly weekday: number; readonly nth?: number | 'last' };

/** When a route's class is expected. */
export interface Expectation {
  readonly days: readonly Days[];
  /** Minutes after midnight. */
  readonly by: number;
  readonly timeZone?: string;
}

function parseDays(text: string): Days | undefined {
  const words = text.toLowerCase().replace(/^(the|every) /, '');
  if (/^(day|daily)$/.test(words)) return { kind: 'daily' };
  if (/^business[ -]?days?$/.test(words)) return { kind: 'business' };
  const [, ordinal, name = ''] = /^(?:(\w+) )?(\w+day)s?$/.exec(words) ?? [];
  const weekday = WEEKDAYS.indexOf(name);
  const nth = ordinal === undefined || ordinal === 'last' ? ordinal : ORDINALS.indexOf(ordinal) + 1;
  return weekday < 0 || nth === 0 ? undefined : { kind: 'weekday', weekday, nth };
}

const days = z
  .string()
  .transform(parseDays)
  .pipe(
    z.custom<Days>(
      Boolean,
      'must be daily, business days, a weekday, or a day such as third friday',
    ),
  )
  .meta({ examples: ['daily', 'business days', 'fridays', 'third friday'] });

const timeOfDay = z
  .string()
  .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'must be a time on the 24-hour clock, such as 17:30')
  .transform((time) => time.split(':').reduce((minutes, part) => minutes * 60 + Number(part), 0));

export const expectationSchema: z.ZodType<Expectation> = z.strictObject({
  days: oneOrMore(days),
  by: timeOfDay.default(24 * 60),
  timeZone: timeZone.optional(),
});
