import type { RecordView } from '../common/record-view.js';

export const STAFFORD = ['SF', 'SU'];
export const PLUS_OR_SLS = ['PL', 'SL'];
export const ADJUSTMENTS = ['BI', 'BD'];

/** The tokens for fixed rates that were converted to variable ones, apart from 8/10 (FVARX). */
export const CONVERTED = ['FVAR7', 'FVAR8', 'FVAR9', 'FVAR10'];
const TOKENS = ['EVAR', 'CVAR', 'VAR', 'FVARX', ...CONVERTED];

/** A percentage such as 8.25, or a token such as `EVAR`. */
export type Rate = number | string;

/** `0008250` is 8.25 and `00FVAR7` is `FVAR7`. */
export function rateOf(record: RecordView, field: string): Rate {
  const text = record.text(field);
  return /^\d+$/.test(text) ? Number(text) / 1000 : text.replace(/^0+/, '');
}

export function isOneOf(rate: Rate, ...rates: readonly Rate[]): boolean {
  return rates.includes(rate);
}

/** A token is in no range and outside none. */
export function isOutside(rate: Rate, least: number, most: number): boolean {
  return typeof rate === 'number' && (rate < least || rate > most);
}

/** Checks what every part asks of a rate, and says whether it passed. `edit` is the part's own. */
export function checkRate(record: RecordView, field: string, edit: string): boolean {
  const rate = rateOf(record, field);
  if (typeof rate === 'number' ? !isOutside(rate, 1, 25) : TOKENS.includes(rate)) return true;
  if (typeof rate === 'number' && record.is('loan_type', 'CL')) {
    record.warning(field, 'must be 1% to 25% for loan type CL', '125');
  } else record.warning(field, `must be 1% to 25%, or one of ${TOKENS.join(', ')}`, edit);
  return false;
}

/** A billing period such as `2002/1`. Periods compare in order as text. */
export function periodOf(record: RecordView): string {
  return `${record.text('year').padStart(4, '0')}/${record.text('quarter')}`;
}

export function expectZero(record: RecordView, field: string, when: string, edit: string): void {
  if (record.isSet(field)) record.warning(field, `must be zero ${when}`, edit);
}

/** Why a consolidation loan's rate does not suit the period, if it does not. */
export function consolidationFault(
  rate: Rate,
  period: string,
): [message: string, edit: string] | undefined {
  if (period >= '1997/4' && period <= '1998/3' && rate !== 'EVAR') {
    return ['must be EVAR for loan type CL from 1997/4 to 1998/3', '125A'];
  }
  if (period >= '1998/4' && isOutside(rate, 3, 8.25)) {
    return ['must be 3% to 8.25% for loan type CL from 1998/4', '125B'];
  }
  return undefined;
}
