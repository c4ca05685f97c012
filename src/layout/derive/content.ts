import { FTI_LABEL } from '../selection.js';
import type { SheetRow } from './sheet.js';

/** What a row's Valid Content says of its values. */
export interface Content {
  readonly kind: 'date' | 'number' | 'codes' | 'text' | 'unclear';
  readonly codes?: string[];
  /** For a date. */
  readonly mask?: string;
  /** For a number: its implied decimals, where the sheet gives them. */
  readonly scale?: number;
  /** For a number: the sheet speaks of cents or decimals, and does not say how many. */
  readonly scaleUnclear?: boolean;
  readonly signed: boolean;
  /** For a number: its range is written with leading zeros. */
  readonly zeroFilled: boolean;
  readonly mayBeBlank: boolean;
  readonly mayBeNa: boolean;
}

const RANGE = /^([-–−]?\d+) ?(?:to|[-–]) ?(\d+)$/;
const DATE_MASK = /\b((CCYY|YYYY|MM|DD)[-/]?){3}\b/i;
const BLANK = /^blank\b/i;
const DESCRIPTION = /^(numeric|alpha|format|valid|see |upper|any |year |if |for )/i;
const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six'];
const MOST_CODES_IN_RANGE = 100;

export function contentOf(row: SheetRow): Content {
  const { content, length } = row;
  const text = content.join('\n');
  const [, low] = content.map((line) => RANGE.exec(line)).find(Boolean) ?? [];
  const facts = {
    signed: /^\D/.test(low ?? '') || /\bbe negative/i.test(text),
    zeroFilled: /^0\d/.test(low ?? ''),
    mayBeBlank: content.some((line) => BLANK.test(line)),
    mayBeNa: length >= 3 && content.some((line) => /^N\/A\b/.test(line)),
  };
  if (text.includes(FTI_LABEL) && length >= FTI_LABEL.length)
    return { ...facts, kind: 'codes', codes: [FTI_LABEL] };
  const mask = DATE_MASK.exec(text)?.[0].toUpperCase().replace('YYYY', 'CCYY');
  if (mask?.length === length) return { ...facts, kind: 'date', mask };
  const codes = low === undefined ? codesIn(row) : undefined;
  if (codes) return { ...facts, kind: 'codes', codes };
  if (/alpha|letter/i.test(text)) return { ...facts, kind: 'text' };
  const kind = low !== undefined || /^numeric|CCYY/im.test(text) ? 'number' : 'unclear';
  const words = `${row.name} ${row.remarks} ${text}`;
  const scale = scaleIn(words);
  const scaleUnclear = scale === undefined && /\b(cents|decimals?)\b|9\.9/i.test(words);
  return { ...facts, kind, scale, scaleUnclear };
}

/** Lines such as `1 = Yes`, `9 to 13 = Reserved` and `Y or N`, or a bare list of values. */
function codesIn({ content, length }: SheetRow): string[] | undefined {
  const lines = content.filter((line) => !BLANK.test(line));
  const defined = lines.some((line) => /^\S+( to \d+)? ?=/.test(line));
  if (lines.some((line) => DESCRIPTION.test(line) && !(defined && /^(if|for|see) /i.test(line))))
    return undefined;
  const codes = lines.flatMap((line) => {
    const code = /^(\S+?|\d+ to \d+) ?=/.exec(line)?.[1];
    if (code !== undefined) return spread(code);
    // Among defined codes, any other line continues a description.
    return defined && !/^[A-Z\d/]+$/.test(line) ? [] : line.split(' or ');
  });
  const fit = codes.every((code) => code.length <= length && /^[ -~]+$/.test(code));
  return fit && codes.some((code) => code !== 'N/A') ? [...new Set(codes)] : undefined;
}

function spread(code: string): string[] {
  const [, low = '', high] = RANGE.exec(code) ?? [];
  const count = Number(high) - Number(low) + 1;
  if (!(count > 0 && count <= MOST_CODES_IN_RANGE)) return [code];
  return Array.from({ length: count }, (_, i) => String(Number(low) + i).padStart(low.length, '0'));
}

/** From `99v999`, `9(4)V9(2)`, `four decimal places` or `whole dollars`. */
function scaleIn(text: string): number | undefined {
  const word = /(\w+) (?:implied )?decimal(?:s| places)/i.exec(text)?.[1]?.toLowerCase() ?? '';
  const places = NUMBER_WORDS.indexOf(word) + 1 || Number(word) || undefined;
  const [, nines, count] = /[9)]v(9+)\b(?:\((\d+)\))?/i.exec(text) ?? [];
  if (nines) return Number(count ?? nines.length);
  return (
    places ?? (/\bwhole (dollar|number|percent)|\bno (cents|decimal)/i.test(text) ? 0 : undefined)
  );
}
