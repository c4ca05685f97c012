import type { Field, RecordType } from '../layout.js';
import { Refusal } from './refusal.js';

// What a spreadsheet does to the values that pass through it. Decoding and encoding both use this.

/** How a spreadsheet shows a long run of digits, once it has rounded them. */
const ROUNDED = /^\d(?:(?:[.,]\d+)?E\+\d{2,3}|[.,]\d+E\d\d?)$/i;
const FORMULA_ERROR = /^#(?:N\/A|REF!|VALUE!|NAME\?|NUM!|NULL!|DIV\/0!|#{4,})$/;
/** Three digits at least, so that a version such as `2.0` is left alone. */
const KEPT_AS_NUMBER = /^\d{3,}\.0+$/;
const ACCOUNTING_ZERO = /^ +- {2,}$/;

// Specifications give ids and ZIP codes the type of any other text, so only the name tells.
const IDENTIFIER = /(?:^|_)(?:id|identifier|identification|number|no|nr|phone|telephone)(?:_|$)/;
const ZIP_CODE = /(?:^|_)(?:zip|postal)(?:_code|_4)?$/;
const LOWEST_ZIP_CODE = '00501';
const STATE = /(?:^|_)(?:state|st)(?:_|$)/;
const COUNTRY = /(?:^|_)(?:country|cntry)(?:_|$)/;
const FOREIGN_STATE = /^(?:FC|FO|CN|.{3,})$/i;
const HOME_COUNTRY = /^(?:U\.?S\.?(?:A\.?)?|UNITED STATES.*|840)?$/i;

export const IS_ROUNDED: Refusal = new Refusal(
  'is in scientific notation: a spreadsheet has rounded its digits away; format the column as text',
);
export const ENDS_IN_POINT_ZERO: Refusal = new Refusal(
  'ends in .0, as if kept as a number; export the column as text',
);
const IS_FORMULA_ERROR = new Refusal(
  "is a spreadsheet's error mark, such as #N/A, and not a value",
);

export function isRounded(text: string): boolean {
  return (text[1] === '.' || text[1] === ',' || text[2] === '+') && ROUNDED.test(text);
}

/** A cell without a spreadsheet's notation: `="00123"`, a dash for zero, padding of any kind. */
export function plainCell({ type }: Field, cell: string): string | Refusal {
  if (cell[0] === ' ' && type === 'decimal' && ACCOUNTING_ZERO.test(cell)) return '0';
  const text = type === 'verbatim' ? cell : cell.trim();
  if (text[0] === '=') return text.replace(/^="(\d+)"$/, '$1');
  // Free text such as `1.5e3` was typed so: a spreadsheet shows `1.5E+03`.
  const typed = (type === 'text' || type === 'verbatim') && !text.includes('E+');
  return !typed && isRounded(text) ? IS_ROUNDED : text;
}

/** Whether a delimited cell holds a rate with no point, such as `082500` for 8.25%. */
export function isRateInDigits({ scale, point, pad }: Field): boolean {
  return scale > 2 && point === 'implied' && pad === 'zeros';
}

/** Why a rate's cell is doubtful, where it has lost more than the one zero that a real rate starts with. */
export function whyShortRate({ length, scale }: Field, cell: string): string | undefined {
  if (cell.length > scale || !/^[1-9]\d*$/.test(cell)) return undefined;
  return `has too few digits for a rate with no point; write all ${length}, with their zeros`;
}

/** `8.2500` for `082500`, and for the `82500` that a spreadsheet makes of it. Other text stays. */
export function withRatePoint({ length, scale }: Field, cell: string): string {
  const digits = /^(\d+)(?:\.0+)?$/.exec(cell)?.[1] ?? '';
  if (digits.length < Math.max(length - 1, scale)) return cell;
  return `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/**
 * Gives a record's ZIP codes their leading zeros back, in place, and refuses each id that has been
 * through a number. `texts` are in the order of the type's fields.
 */
export function repairIdentifiers(
  type: RecordType,
  texts: (string | undefined)[],
  refuse: (field: Field, refusal: Refusal) => void,
): void {
  if (!type.identifiersByName) return;
  for (const { field, index, address } of identifiersOf(type)) {
    const text = texts[index]?.trim();
    if (!text) continue;
    if (isRounded(text)) refuse(field, IS_ROUNDED);
    else if (FORMULA_ERROR.test(text)) refuse(field, IS_FORMULA_ERROR);
    else if (address && !isAbroad(address, texts)) texts[index] = wholeZipCode(field, text);
    else if (KEPT_AS_NUMBER.test(text)) refuse(field, ENDS_IN_POINT_ZERO);
  }
}

/** The indexes of the fields beside a ZIP code that say where it is, or -1. */
interface Address {
  readonly state: number;
  readonly country: number;
}

interface Identifier {
  readonly field: Field;
  readonly index: number;
  /** Only a ZIP code has one. */
  readonly address: Address | undefined;
}

const identifiers = new WeakMap<RecordType, readonly Identifier[]>();

function identifiersOf(type: RecordType): readonly Identifier[] {
  let found = identifiers.get(type);
  if (!found) {
    const { fields } = type;
    found = fields.flatMap((field, index) => {
      const zip = ZIP_CODE.test(field.name);
      if (field.type !== 'text' || !(zip || IDENTIFIER.test(field.name))) return [];
      const beside = (pattern: RegExp): number =>
        fields.findIndex(({ name }, other) => Math.abs(other - index) <= 2 && pattern.test(name));
      const address = zip ? { state: beside(STATE), country: beside(COUNTRY) } : undefined;
      return [{ field, index, address }];
    });
    identifiers.set(type, found);
  }
  return found;
}

/** Many countries have postal codes of four digits. */
function isAbroad({ state, country }: Address, texts: readonly (string | undefined)[]): boolean {
  return (
    FOREIGN_STATE.test(texts[state]?.trim() ?? '') ||
    !HOME_COUNTRY.test(texts[country]?.trim() ?? '')
  );
}

/** Five digits, nine with the four that follow, or those four alone. */
function wholeZipCode({ length }: Field, text: string): string {
  const digits = /^([1-9]\d*)(?:\.0+)?$/.exec(text)?.[1];
  if (!digits) return text;
  const whole = digits.padStart(Math.min(length, digits.length > 6 ? 9 : 5), '0');
  return whole.length < 5 || whole >= LOWEST_ZIP_CODE ? whole : digits;
}
