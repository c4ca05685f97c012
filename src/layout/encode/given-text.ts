import type { Field } from '../layout.js';
import { Refusal } from '../values/refusal.js';
import { checkCode, readValue, spellsNull, writeValue } from '../values/value.js';
import { checkCharacters } from './wire.js';

export interface Cell {
  /** As decoding would give it. Numbers stay text. */
  readonly value: string | null;
  /** The wire form. */
  readonly text: string;
}

export const MISSING: Refusal = new Refusal('is required');

/** What a text of the input becomes in a field, or why it cannot stand there. */
export function cellOf(
  field: Field,
  given: string | undefined,
  fixed: boolean,
  decimalComma?: boolean,
): Cell | Refusal {
  const value = valueOf(field, given, decimalComma);
  if (value instanceof Refusal) return value;
  const text = writeValue(field, value, fixed);
  return text.length <= field.length
    ? { value, text }
    : new Refusal(`takes ${text.length} characters, and the field has ${field.length}`);
}

function valueOf(field: Field, given = '', decimalComma?: boolean): string | null | Refusal {
  const text = given && trim(field, given);
  if (text === '') {
    const constant = field.value?.[0];
    if (constant !== undefined) return constant === '' ? null : asConstant(field, constant);
    return field.required ? MISSING : null;
  }
  const printable = checkCharacters(text);
  if (printable instanceof Refusal) return printable;
  if (spellsNull(field, printable)) return valueOf(field);
  const value = readValue(field, printable, decimalComma);
  return value instanceof Refusal ? value : (checkCode(field, value) ?? value);
}

function asConstant(field: Field, constant: string): string | Refusal {
  return field.type === 'filler' || field.type === 'text' ? constant : readValue(field, constant);
}

function trim({ type, length }: Field, text: string): string {
  if (type === 'verbatim' && length === Infinity) return text;
  let [start, end] = [0, text.length];
  while (text[end - 1] === ' ') end--;
  while (type !== 'verbatim' && start < end && text[start] === ' ') start++;
  return text.slice(start, end);
}
