import type { Field } from '../layout.js';

/** No padding, no formula and no exponent. */
const BARE_TEXT = /^[^\s=+](?:[^+]*[^\s+])?$/;
const LETTERS = /^[A-Z][A-Z\d]*$/;
const DIGITS = /^\d+$/;
const WHOLE_NUMBER = /^(?:0|[1-9]\d*)$/;

/**
 * Nearly every cell comes just as its format writes it. This matches such cells, and only ones that
 * `restoreCell` would give back as they are, so that they need not be read and written again.
 */
export function usualCell(field: Field): RegExp | undefined {
  const { type, length, scale, pad } = field;
  switch (type) {
    case 'date':
      return new RegExp(`^${field.mask.replaceAll('.', '\\.').replace(/[CYMD]/g, '\\d')}$`);
    case 'id':
    case 'digits':
      return length === Infinity ? DIGITS : new RegExp(`^\\d{${length}}$`);
    case 'text':
      if (pad === 'zeros') return undefined;
      return (field.value ?? field.codes) ? LETTERS : BARE_TEXT;
    case 'integer':
    case 'number':
    case 'decimal':
      if (scale > 0 && field.point === 'implied') return DIGITS;
      if (pad === 'zeros' || field.sign === 'overpunch') return undefined;
      if (scale === 0) return WHOLE_NUMBER;
      // Where there is no room for it, the zero before the point is dropped.
      return length > scale + 1 ? new RegExp(`^(?:0|[1-9]\\d*)\\.\\d{${scale}}$`) : undefined;
    default:
      return undefined;
  }
}
