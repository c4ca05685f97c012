import type { FieldPlan } from '../plan.js';
import { SCRATCH, workspace } from '../workspace.js';
import { readDate } from './dates.js';
import { Fault } from './faults.js';
import { readDigits, readNumber } from './numbers.js';
import { readCsvText, readJsonText } from './text.js';

const { bytes, view } = workspace;

const SPACE = 0x20;
const QUOTE = 0x22;
const FOUR_SPACES = 0x20202020;

export interface Notation {
  readonly json: boolean;
  readonly escapeFormulas: boolean;
}

const JSON_NOTATION: Notation = { json: true, escapeFormulas: false };

/** Where a stretch ends without its trailing spaces. */
export function trimEnd(start: number, end: number): number {
  for (; end > start; end -= 4) {
    const others = view.getInt32(end - 4, true) ^ FOUR_SPACES;
    if (others !== 0) {
      end -= Math.clz32(others) >> 3;
      break;
    }
  }
  return end > start ? end : start;
}

/** Where a stretch that is not blank starts without its leading spaces. */
export function trimStart(start: number): number {
  while (bytes[start] === SPACE) start++;
  return start;
}

/** Writes the value of a field that is neither blank nor padded. Returns its end, or a fault. */
export function readField(
  field: FieldPlan,
  start: number,
  end: number,
  out: number,
  notation: Notation,
): number {
  const { nullAs } = field;
  if (nullAs !== undefined && isSpelt(nullAs, start, end)) return Fault.blank;

  const { kind } = field;
  if (kind === 'text') {
    return notation.json
      ? readJsonText(start, end, out, field.breaks)
      : readCsvText(start, end, out, field.breaks, notation.escapeFormulas);
  }
  const quoted = notation.json && field.quoted;
  if (quoted) bytes[out++] = QUOTE;
  if (kind === 'number') out = readNumber(field, start, end, out);
  else if (kind === 'date') out = readDate(field.mask!, start, end, out);
  else out = readDigits(start, end, out);
  if (quoted && out >= 0) bytes[out++] = QUOTE;
  return out;
}

function isSpelt(text: Uint8Array, start: number, end: number): boolean {
  if (end - start !== text.length) return false;
  for (let i = 0; i < text.length; i++) if (bytes[start + i] !== text[i]) return false;
  return true;
}

/** Writes a field's value as JSON at `SCRATCH`. Returns its end, or a fault. */
export function readAside(field: FieldPlan, start: number, end: number): number {
  end = trimEnd(start, end);
  if (end === start) return Fault.blank;
  return readField(field, trimStart(start), end, SCRATCH, JSON_NOTATION);
}
