import { z } from 'zod';
import type { UsageError } from '../../system/errors.js';
import type { Problem } from '../../yaml/problem.js';
import { flag, oneOrMore, text, wholeNumber } from '../../yaml/scalars.js';
import { YamlFile } from '../../yaml/yaml-file.js';

// This module is slow to load, because of zod and yaml. Import only its types, and reach its
// functions through `schema()` in folder.ts.

const MAX_COLUMN = 65_536;
const MAX_LIST_ITEMS = 1000;
const MAX_SCALE = 30;

const column = wholeNumber(1, MAX_COLUMN);
const name = z
  .string()
  .max(100, 'is longer than 100 characters')
  .regex(/^[a-z][a-z0-9]*(_[a-z0-9]+)*$/, 'must be snake_case, such as first_name');
const plainName = z.string().regex(/^[a-zA-Z0-9][\w-]*$/, 'must be letters, digits and hyphens');
const recordType = z
  .string()
  .regex(/^[a-zA-Z0-9@][\w@-]{0,62}$/, 'must be up to 63 letters, digits, _, - or @');
const fieldRef = z
  .string()
  .regex(/^[^.]+\.[^.]+$/, 'must be TYPE.field')
  .transform((reference) => {
    const [record = '', field = ''] = reference.split('.');
    return { record, field };
  });

const field = z.strictObject({
  name: name.optional(),
  at: column.optional(),
  length: z.union([column, z.literal('rest')]).optional(),
  type: z
    .enum([
      'text',
      'verbatim',
      'id',
      'digits',
      'integer',
      'number',
      'decimal',
      'date',
      'timestamp',
      'filler',
    ])
    .optional(),
  required: flag.optional(),
  neverBlank: flag.optional(),
  personal: flag.optional(),
  fti: flag.optional(),
  lenient: flag.optional(),
  codes: z.union([z.array(text).min(1, 'must list at least one'), plainName]).optional(),
  value: oneOrMore(z.string()).optional(),
  sortKey: flag.optional(),
  scale: wholeNumber(0, MAX_SCALE).optional(),
  point: z.enum(['implied', 'explicit']).optional(),
  sign: z.enum(['none', 'leading', 'overpunch']).optional(),
  pad: z.enum(['zeros', 'spaces-left', 'spaces-right']).optional(),
  mask: text.optional(),
  firstYear: wholeNumber(1000, 9900).optional(),
  nullAs: text.optional(),
});

const list = z.strictObject({
  list: name,
  times: wholeNumber(1, MAX_LIST_ITEMS),
  step: column.optional(),
  fields: z.array(field).min(1, 'must list at least one'),
});

export type FieldDefinition = z.output<typeof field>;
export type ListDefinition = z.output<typeof list>;
export type FieldEntry = FieldDefinition | ListDefinition | FieldEntry[];

const fieldEntry: z.ZodType<FieldEntry> = z.union([field, list, z.lazy(() => z.array(fieldEntry))]);

const match = z
  .strictObject({ at: column, length: column.optional(), is: oneOrMore(text) })
  .transform(({ at, length = 0, is }) => ({ at, is: is.map((text) => text.padEnd(length)) }));
const matches = oneOrMore(match);

const record = z.strictObject({
  type: recordType,
  role: z.enum(['header', 'detail', 'trailer']).optional(),
  optional: flag.optional(),
  ignore: flag.optional(),
  length: column.optional(),
  match: matches.optional(),
  position: z.enum(['first', 'last']).optional(),
  parent: oneOrMore(recordType).optional(),
  lenient: flag.optional(),
  lenientIf: matches.optional(),
  fields: z.array(fieldEntry).optional(),
});

const change = record.extend({
  from: recordType.optional(),
  remove: flag.optional(),
  drop: oneOrMore(name).optional(),
  replace: z.array(field.extend({ name })).optional(),
  add: z
    .array(
      z.union([field.extend({ after: name.optional() }), list.extend({ after: name.optional() })]),
    )
    .optional(),
});

const total = z.strictObject({
  field: fieldRef,
  count: oneOrMore(recordType).optional(),
  or: oneOrMore(recordType).optional(),
  sum: oneOrMore(fieldRef).optional(),
  equals: fieldRef.optional(),
  severity: z.enum(['error', 'warning']).optional(),
});

const texts = z.union([z.array(text), text.transform((one) => [one])]);

export const layoutSchema = z.strictObject({
  extends: text.optional(),
  title: text.optional(),
  source: text.optional(),
  classes: z.strictObject({ production: texts.optional(), test: texts.optional() }).optional(),
  fileNames: texts.optional(),
  parts: texts.optional(),
  checkByDefault: flag.optional(),
  lineEnd: z.enum(['lf', 'crlf']).optional(),
  delimiter: z.enum([',', '|']).optional(),
  quoting: flag.optional(),
  columnNames: flag.optional(),
  records: z.array(record).optional(),
  changes: z.array(change).optional(),
  totals: z.array(total).optional(),
  identifiersByName: flag.optional(),
  fileId: fieldRef.optional(),
  uniqueId: oneOrMore(fieldRef).optional(),
  format: text.optional(),
});

export type RecordDefinition = z.output<typeof record>;
export type ChangeDefinition = z.output<typeof change>;
export type TotalDefinition = z.output<typeof total>;
/** A layout file's keys, typed, with no default filled in. The build stores it as JSON. */
export type Definition = z.output<typeof layoutSchema>;

export function readDefinition(file: string): Definition {
  return YamlFile.read(file).check(layoutSchema);
}

export function readCodes(file: string): string[] {
  return YamlFile.read(file).check(z.array(text).min(1, 'must list at least one code'));
}

/** An error that gives each problem its line in `file`. */
export function locate(file: string, problems: readonly Problem[]): UsageError {
  return YamlFile.read(file).error(problems);
}
