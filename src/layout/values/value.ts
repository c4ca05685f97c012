import type { Field } from '../layout.js';
import {
  ENDS_IN_POINT_ZERO,
  IS_ROUNDED,
  isRateInDigits,
  isRounded,
  plainCell,
  withRatePoint,
} from './damage.js';
import { readDateTime, writeDateTime } from './dates.js';
import { readNumber, writeNumber } from './numbers.js';
import { Refusal } from './refusal.js';

const CODES_SHOWN = 12;
const ALL_DIGITS = /^\d+$/;
const ALL_ZEROS = /^0+$/;
/** Digits exported as a float, such as `1234.0`. Up to 15 of them come through unchanged. */
const FROM_FLOAT = /^\d{1,15}\.0+$/;

/** A text that is not blank, as decoding would give it. Numbers stay text. */
export function readValue(field: Field, text: string, decimalComma = false): string | Refusal {
  switch (field.type) {
    case 'integer':
    case 'number':
    case 'decimal':
      return readNumber(field, text, decimalComma);
    case 'date':
    case 'timestamp':
      return readDateTime(field, text);
    case 'id':
    case 'digits':
      return readIdentifier(field, text);
    default:
      return restoreCode(field, text);
  }
}

/** Whether a text is how the field's format spells null, so that decoding reads it as null. */
export function spellsNull({ nullAs, mask }: Field, text: string): boolean {
  if (nullAs !== 'spaces' && nullAs !== 'zeros' && text === nullAs) return true;
  return text.length === mask.length && ALL_ZEROS.test(text);
}

/** Why a value is not among the field's codes or constants, where it is not. */
export function checkCode(field: Field, value: string): Refusal | undefined {
  const known = field.value ?? field.codes;
  if (!known || known.includes(value)) return undefined;
  if (known.some((code) => readValue(field, code.trim()) === value)) return undefined;
  if (field.value) return new Refusal(`must be ${field.value[0] || 'blank'}`);
  return new Refusal(
    known.length > CODES_SHOWN ? 'not a known code' : `not one of ${known.join(', ')}`,
  );
}

/** The wire form of what `readValue` gave, or of null. It is too long where the value is. */
export function writeValue(field: Field, value: string | null, fixed: boolean): string {
  const width = field.length === Infinity ? 0 : field.length;
  const text = value === null ? writeNull(field, width) : writeTyped(field, value, width);
  if (!fixed) return text;
  return field.pad === 'spaces-left' ? text.padStart(width) : text.padEnd(width);
}

/**
 * The wire form of a delimited cell that a spreadsheet has saved. It refuses only what a spreadsheet
 * has spoilt: other faults are left for the decoder, which reads more forms than are written.
 */
export function restoreCell(field: Field, given: string, decimalComma: boolean): string | Refusal {
  const { type, mask } = field;
  if (given === '' || type === 'verbatim') return given;
  const cell = plainCell(field, given);
  if (cell instanceof Refusal) return cell;
  let text = cell;
  if (text === '' || text === field.nullAs) return cell;
  if (field.scale > 0 && field.point === 'implied') {
    // Without its point, an amount cannot be told from one that is shown with a point.
    if (!isRateInDigits(field) || !text.includes('.')) return cell;
    text = withRatePoint(field, text);
  }
  if (mask.startsWith('MMDD') && /^[1-9]\d+$/.test(text) && text.length === mask.length - 1) {
    text = `0${text}`;
  }
  const value = readValue(field, text, decimalComma);
  if (!(value instanceof Refusal)) return writeValue(field, value, false);
  const shown = isNumeric(field) && /[,$(%]/.test(text);
  return shown || value === IS_ROUNDED || value === ENDS_IN_POINT_ZERO ? value : cell;
}

function writeTyped(field: Field, value: string, width: number): string {
  const zerosTo = field.pad === 'zeros' ? width : 0;
  if (isNumeric(field)) return writeNumber(field, value, zerosTo);
  return field.mask ? writeDateTime(field, value) : value.padStart(zerosTo, '0');
}

function writeNull(field: Field, width: number): string {
  if (field.nullAs === 'spaces') return '';
  if (field.nullAs !== 'zeros') return field.nullAs;
  if (!isNumeric(field)) return '0'.repeat(field.mask.length || width);
  if (field.type === 'number') return writeTyped(field, '0', width);
  return writeNumber(field, (0).toFixed(field.scale), width);
}

function isNumeric({ type }: Field): boolean {
  return type === 'integer' || type === 'decimal' || type === 'number';
}

function readIdentifier(field: Field, text: string): string | Refusal {
  const { type, length, pad } = field;
  let plain = type === 'digits' && length === 9 ? text.replace(/^(\d{3})-(\d\d)-/, '$1$2') : text;
  if (FROM_FLOAT.test(plain)) {
    if (type === 'id') return ENDS_IN_POINT_ZERO;
    plain = plain.slice(0, plain.indexOf('.'));
  }
  const digits = ALL_DIGITS.test(plain);
  if (!digits && isRounded(plain)) return IS_ROUNDED;
  if (!digits && type === 'digits') return new Refusal('must hold only digits');
  if (plain.length >= length || length === Infinity) return plain;
  if (pad === 'zeros' || (digits && type === 'id')) return plain.padStart(length, '0');
  if (type === 'digits' || field.codes?.includes(plain)) return plain;
  return new Refusal(`has ${plain.length} characters, and the identifier has ${length}`);
}

/** Gives `1` back its zero where `01` is the only code that it can be. */
function restoreCode(field: Field, text: string): string {
  const known = field.value ?? field.codes;
  return (known && withLostZeros(text, known)) ?? text;
}

/** The one choice that is `text`, or was before a spreadsheet took its leading zeros. */
export function withLostZeros(text: string, choices: readonly string[]): string | undefined {
  if (choices.includes(text)) return text;
  if (!ALL_DIGITS.test(text)) return undefined;
  const [only, second] = choices.filter((choice) => choice === text.padStart(choice.length, '0'));
  return second === undefined ? only : undefined;
}
