import { fromUnits, toUnits } from '../../layout/decimal.js';
import type { Field } from '../../layout/layout.js';

/** XML Schema's `date`. Its time zone does not change the day. */
const SCHEMA_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:Z|[+-]\d\d:\d\d)?$/;
const THREE_DECIMALS = /^\d{1,9}\.\d{3}$/;

/** The schemas allow forms that the tables do not. This gives a value in the tables' form. */
export function inTableForm(field: Field, text: string, warn: (message: string) => void): string {
  if (field.mask === 'MM/DD/CCYY') return text.replace(SCHEMA_DATE, '$2/$3/$1');
  if (field.scale !== 2 || !THREE_DECIMALS.test(text)) return text;
  if (!text.endsWith('0')) warn('has a fraction of a cent, and is rounded to the nearest cent');
  return fromUnits((toUnits(text, 3) + 5n) / 10n, 2);
}
