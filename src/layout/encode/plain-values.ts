import type { Field } from '../layout.js';
import { plainDateTime } from '../values/dates.js';

/** Writes a text into its field's columns, or returns false and leaves the line alone. */
export type PlainWriter = (text: string, line: Uint8Array) => boolean;

const SPACE = 0x20;
const ZERO = 0x30;
const POINT = 0x2e;
const TRIMMED_ASCII = /^[!-~](?:[ -~]*[!-~])?$/;
const WHOLE_NUMBER = /^(?:0|[1-9]\d*)$/;

/**
 * Nearly every value comes just as decoding gives it, and needs only to be copied. This writes
 * those into a fixed-width line. All others, and every refusal, are left to `readValue`.
 */
export function plainWriter(field: Field): PlainWriter {
  const write = field.length === Infinity ? never : typedWriter(field);
  const known = field.value ?? field.codes;
  const codes = known && new Set(known);
  const { nullAs } = field;
  return (text, line) => text !== nullAs && (!codes || codes.has(text)) && write(text, line);
}

function typedWriter(field: Field): PlainWriter {
  const { type, length, scale, sign, point, pad } = field;
  switch (type) {
    case 'date':
    case 'timestamp':
      return dateTimeWriter(field);
    case 'id':
      return copier(field, new RegExp(`^[0-9A-Z]{${length}}$`));
    case 'digits':
      return copier(field, new RegExp(`^\\d{${length}}$`));
    case 'integer':
    case 'number':
    case 'decimal': {
      if (sign === 'overpunch') return never;
      if (scale === 0) return copier(field, WHOLE_NUMBER);
      const pattern = new RegExp(`^(?:0|[1-9]\\d*)\\.\\d{${scale}}$`);
      if (point === 'explicit') return copier(field, pattern);
      return pad === 'zeros' ? impliedPointWriter(field, pattern) : never;
    }
    default:
      return copier(field, TRIMMED_ASCII);
  }
}

function never(): boolean {
  return false;
}

function copier({ at, length, pad }: Field, pattern: RegExp): PlainWriter {
  const filling = pad === 'zeros' ? ZERO : SPACE;
  return (text, line) => {
    if (text.length > length || !pattern.test(text)) return false;
    let column = at - 1;
    const end = column + length;
    if (pad !== 'spaces-right') while (column < end - text.length) line[column++] = filling;
    for (let index = 0; index < text.length; index++) line[column++] = text.charCodeAt(index);
    while (column < end) line[column++] = SPACE;
    return true;
  };
}

function impliedPointWriter({ at, length }: Field, pattern: RegExp): PlainWriter {
  return (text, line) => {
    if (text.length - 1 > length || !pattern.test(text)) return false;
    let column = at - 1 + length;
    for (let index = text.length - 1; index >= 0; index--) {
      if (text.charCodeAt(index) !== POINT) line[--column] = text.charCodeAt(index);
    }
    while (column >= at) line[--column] = ZERO;
    return true;
  };
}

function dateTimeWriter(field: Field): PlainWriter {
  const { at, mask, firstYear } = field;
  if (firstYear > 0) return never;
  const { pattern, places } = plainDateTime(field);
  return (text, line) => {
    if (!pattern.test(text)) return false;
    for (let column = 0; column < places.length; column++) {
      const place = places[column]!;
      line[at - 1 + column] = place < 0 ? mask.charCodeAt(column) : text.charCodeAt(place);
    }
    return true;
  };
}
