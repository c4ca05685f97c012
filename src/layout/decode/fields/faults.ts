import type { Field } from '../../layout.js';

/** What a reader returns in place of the position after its output. */
export const Fault = {
  /** The field is null. That is a fault only where it is required. */
  blank: -1,
  leftJustified: -2,
  unknownCode: -3,
  notDigits: -4,
  notNumber: -5,
  signed: -6,
  tooManyDecimals: -7,
  notLikeMask: -8,
  noSuchDate: -9,
  noSuchTime: -10,
  junk: -11,
  splitCharacter: -12,
  tooLong: -13,
  cutShort: -14,
} as const;

/** Such a fault is an error, unless the field is lenient. */
export function isUnreadable(fault: number): boolean {
  return fault < Fault.unknownCode;
}

/** No message quotes the value: a shifted record can put an SSN in any field. */
export function describeFault(fault: number, field: Field): string {
  switch (fault) {
    case Fault.blank:
      return field.value ? notConstant(field.value) : 'is required, but blank';
    case Fault.leftJustified:
      return `has spaces after its digits, so it is unclear which ${field.scale} are the decimals`;
    case Fault.unknownCode:
      return field.value ? notConstant(field.value) : 'not a known code';
    case Fault.notDigits:
      return 'not all digits';
    case Fault.notNumber:
      return 'not a number';
    case Fault.signed:
      return 'has a sign, but the field is unsigned';
    case Fault.tooManyDecimals:
      return field.scale > 0 ? `has more than ${field.scale} decimals` : 'not a whole number';
    case Fault.notLikeMask:
      return `not a ${field.type} of the form ${field.mask}`;
    case Fault.noSuchDate:
      return 'not a date in the calendar';
    case Fault.noSuchTime:
      return 'not a time of day';
    case Fault.junk:
      return 'holds a control character or a byte that is not text';
    case Fault.splitCharacter:
      return 'starts in the middle of a UTF-8 character';
    case Fault.tooLong:
      return `is longer than ${field.length} characters`;
    default:
      return 'is cut short by the end of the line';
  }
}

function notConstant(spellings: readonly string[]): string {
  return `should be ${spellings.map((text) => (text === '' ? 'blank' : `"${text}"`)).join(' or ')}`;
}
