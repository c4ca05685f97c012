import type { Field } from '../layout.js';
import { Refusal } from './refusal.js';

// Numbers stay text from end to end, so that no digit passes through a float.

const LONGEST_NUMBER = 200;
const PLAIN = /^(-?)0*(\d+)(?:\.(\d+))?$/;
const DISPLAYED = /^([+-]?)(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/;
const SCIENTIFIC = /^[+-]?\d+([.,]\d+)?e[+-]?\d+$/i;
const OVERPUNCH = { positive: '{ABCDEFGHI', negative: '}JKLMNOPQR' };

/**
 * A number as decoding gives it, from the ways in which people and spreadsheets show one.
 * `decimalComma` says that the file may come from a country that writes 1.234,50.
 */
export function readNumber(field: Field, text: string, decimalComma: boolean): string | Refusal {
  if (text.length > LONGEST_NUMBER) return new Refusal('is too long for a number');
  if (decimalComma && isAmbiguous(field, text)) {
    return new Refusal(
      'is ambiguous: in a file with semicolons, a comma or a point may mark either thousands or decimals',
    );
  }
  const parts = PLAIN.exec(text) ?? PLAIN.exec(stripFormatting(text));
  if (!parts) return new Refusal(whyNoNumber(text));

  const [, minus = '', whole = '', given = ''] = parts;
  if (field.type === 'number') return given ? `${minus}${whole}.${given}` : minus + whole;
  if (given.length > field.scale && /[1-9]/.test(given.slice(field.scale))) {
    return new Refusal(
      field.scale ? `has more than ${field.scale} decimals` : 'not a whole number',
    );
  }
  const sign = minus && /[1-9]/.test(whole + given) ? '-' : '';
  if (sign && field.sign === 'none') return new Refusal('is negative, and the field has no sign');
  if (field.scale === 0) return sign + whole;
  return `${sign}${whole}.${given.slice(0, field.scale).padEnd(field.scale, '0')}`;
}

/** The wire form of what `readNumber` gave, filled with zeros to `width`. It may be too long. */
export function writeNumber(field: Field, value: string, width: number): string {
  const negative = value.startsWith('-');
  let digits = negative ? value.slice(1) : value;
  if (field.scale > 0 && field.point === 'implied') {
    digits = digits.replace('.', '').replace(/^0+(?=\d)/, '');
  }
  const minus = negative && field.sign !== 'overpunch' ? '-' : '';
  if (digits.startsWith('0.') && minus.length + digits.length > field.length)
    digits = digits.slice(1);
  if (field.sign === 'overpunch') {
    const letters = negative ? OVERPUNCH.negative : OVERPUNCH.positive;
    digits = digits.slice(0, -1) + letters.charAt(Number(digits.at(-1)));
  }
  return minus + digits.padStart(width - minus.length, '0');
}

/** `($1,234.5)` is `-1234.5`, and accounting's `$ -` is zero. Empty where the text is no number. */
function stripFormatting(text: string): string {
  if (/^\$ *-$/.test(text)) return '0';
  const bare = text.replace(/^([(+-]?) *\$ */, '$1').replace(/^\( *([\d.,]+) *\)$/, '-$1');
  const [, sign, whole = '', fraction = ''] = DISPLAYED.exec(bare) ?? [];
  if (!whole && !fraction) return '';
  return `${sign === '-' ? '-' : ''}0${whole.replaceAll(',', '')}${fraction && `.${fraction}`}`;
}

function isAmbiguous(field: Field, text: string): boolean {
  const mark = /^\D*[1-9]\d{0,2}([.,])\d{3}\D*$/.exec(text)?.[1];
  return mark === ',' || (mark === '.' && field.type !== 'number' && field.scale < 3);
}

function whyNoNumber(text: string): string {
  if (SCIENTIFIC.test(text))
    return 'is in scientific notation, which may have lost digits; write it in full';
  if (/^[($ -]*[\d. ]*\d,\d+[) ]*$/.test(text))
    return 'seems to have a decimal comma; write decimals with a point';
  if (text.endsWith('%'))
    return 'is a percentage, which could mean 5 or 0.05; write a plain number';
  return 'not a number';
}
