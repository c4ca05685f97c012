import type { Field } from '../../layout/layout.js';
import type { Sought } from './sought.js';

export interface Match {
  /** Counted in the payload, as `_line` is. */
  readonly line: number;
  /** Those that equal the value. Empty where the line holds it, but its fields cannot be told apart. */
  readonly fields: readonly string[];
}

/** A field's folded text. Without a field, it is text that the layout does not describe. */
export type Part = readonly [field: Field | undefined, text: string];

/** Undefined where the value is at most a part of some other value. */
export function matchOf(sought: Sought, line: number, parts: readonly Part[]): Match | undefined {
  const holding = parts.filter(([, text]) => sought.isIn(text));
  const fields = holding.flatMap(([field, text]) =>
    field?.name && (sought.equals(text) || sought.equals(withoutPadding(field, text)))
      ? [field.name]
      : [],
  );
  const mayHoldSeveral = ([field]: Part): boolean =>
    !field || field.type === 'filler' || field.type === 'verbatim' || field.length === Infinity;
  if (fields.length === 0 && !holding.some(mayHoldSeveral)) return undefined;
  return { line, fields: [...new Set(fields)] };
}

function withoutPadding({ type }: Field, text: string): string {
  return type === 'integer' ? text.replace(/^0+(?=\d)/, '') : text;
}
