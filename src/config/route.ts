import { z } from 'zod';
import { type DeliverySettings, deliverySchema } from '../delivery/deliveries.js';
import { TEXT_ENCODINGS, type TextEncoding } from '../layout/decoding.js';
import { type MaxSkipped, parseMaxSkipped } from '../layout/skipping.js';
import { decimalNumber, flag, oneOrMore, text, wholeNumber } from '../yaml/scalars.js';
import { type Expectation, expectationSchema } from './expectation.js';
import { classPattern, mailboxId, messageClass } from './values.js';

export interface Route {
  /** Message classes or patterns. */
  readonly class: readonly string[];
  /** A layout's id, or `none`. The default is the class's own layout. */
  readonly layout?: string;
  readonly onError: 'reject' | 'skip';
  readonly maxSkipped?: MaxSkipped;
  readonly shortLines: 'check' | 'pad';
  readonly encoding?: TextEncoding;
  readonly deliver: readonly DeliverySettings[];
  readonly receipt?: { readonly to: string; readonly class: string; readonly repeat: boolean };
  readonly expect?: Expectation;
  /** In place of `retention.archiveDays`. */
  readonly archiveDays?: number | 'forever';
  /** A month's parts, by batch id. Unset, `parts` are the layout's. */
  readonly set?: {
    readonly parts?: readonly string[];
    readonly classes: boolean;
    readonly lateAfterHours: number;
  };
}

const maxSkipped = z.string().transform((value, context) => {
  try {
    return parseMaxSkipped(value);
  } catch {
    context.addIssue('must be a whole number, or a percentage such as 1%');
    return z.NEVER;
  }
});

const archiveDays = z
  .string()
  .transform((value, context) => {
    const days = value === 'forever' ? value : wholeNumber(1, 36_500).safeParse(value).data;
    if (days === undefined) context.addIssue('must be a whole number from 1 to 36500, or forever');
    return days ?? z.NEVER;
  })
  .meta({ pattern: '^(\\d+|forever)$', examples: ['forever'] });

export function routeSchema(base: string): z.ZodType<Route> {
  return z.strictObject({
    class: oneOrMore(classPattern),
    layout: text.optional(),
    onError: z.enum(['reject', 'skip']).default('reject'),
    maxSkipped: maxSkipped.optional(),
    shortLines: z.enum(['check', 'pad']).default('check'),
    encoding: z.enum(TEXT_ENCODINGS).optional(),
    deliver: z.preprocess(asList, z.array(deliverySchema(base))).default([]),
    receipt: z
      .strictObject({ to: mailboxId, class: messageClass, repeat: flag.default(false) })
      .optional(),
    expect: expectationSchema.optional(),
    archiveDays: archiveDays.optional(),
    set: z
      .strictObject({
        parts: oneOrMore(text).optional(),
        classes: flag.default(false),
        lateAfterHours: decimalNumber(0, 744).default(48),
      })
      .optional(),
  });
}

function asList(value: unknown): unknown {
  return Array.isArray(value) ? value : [value];
}
