import { CONTINUATION } from '../image.js';
import { IMAGE, workspace } from '../workspace.js';
import { Fault } from './faults.js';

const { bytes, view, codePoints } = workspace;

const SPACE = 0x20;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;

/** A formula that already has apostrophes gets one more, so that reading can always take one off. */
const FORMULA = /^'* *[=+\-@\t\r]/;
const MAY_START_FORMULA = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(FORMULA.test(`${String.fromCharCode(byte)}=`)),
);
const PLAIN_NUMBER = /^ *[+-]?(\d+(\.\d*)?|\.\d+)$/;

/** The letters that JSON escapes a tab, a line feed and a carriage return with. */
const BREAKS = new Map([
  [0x09, 0x74],
  [0x0a, 0x6e],
  [0x0d, 0x72],
]);

/**
 * Copies text four bytes at a time. False if it holds a control character, a byte above 0x7E,
 * a quote, or the byte that `special` holds four times.
 */
function copyPlain(start: number, end: number, out: number, special: number): boolean {
  for (let at = start; at < end; at += 4, out += 4) {
    const word = view.getInt32(at, true);
    view.setInt32(out, word, true);
    // Each term sets the top bit of a byte that fails. A borrow only spoils the bytes after it.
    const failed =
      (word |
        (word + 0x01010101) |
        (word - 0x20202020) |
        ((word ^ 0x22222222) - 0x01010101) |
        ((word ^ special) - 0x01010101)) &
      0x80808080;
    if (failed !== 0 && (end - at >= 4 || failed << (32 - 8 * (end - at)) !== 0)) return false;
  }
  return true;
}

export function readJsonText(start: number, end: number, out: number, breaks: boolean): number {
  bytes[out++] = QUOTE;
  out = copyPlain(start, end, out, 0x5c5c5c5c)
    ? out + end - start
    : copyEscaped(start, end, out, true, breaks);
  if (out < 0) return out;
  bytes[out] = QUOTE;
  return out + 1;
}

export function readCsvText(
  start: number,
  end: number,
  out: number,
  breaks: boolean,
  escapeFormulas: boolean,
): number {
  const formula = escapeFormulas && MAY_START_FORMULA[bytes[start]!] === 1 && isFormula(start, end);
  if (!formula && copyPlain(start, end, out, 0x2c2c2c2c)) return out + end - start;
  return copyCell(start, end, out, breaks, formula);
}

function isFormula(start: number, end: number): boolean {
  const text = bytes.toString('latin1', start, end);
  return FORMULA.test(text) && !PLAIN_NUMBER.test(text);
}

function copyCell(
  start: number,
  end: number,
  out: number,
  breaks: boolean,
  formula: boolean,
): number {
  let quoted = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    quoted ||= byte === QUOTE || byte === COMMA || byte < SPACE;
  }
  if (quoted) bytes[out++] = QUOTE;
  if (formula) bytes[out++] = APOSTROPHE;
  out = copyEscaped(start, end, out, false, breaks);
  if (quoted && out >= 0) bytes[out++] = QUOTE;
  return out;
}

/** `breaks` allows the tabs and line ends that a quoted cell can hold. */
function copyEscaped(
  start: number,
  end: number,
  out: number,
  json: boolean,
  breaks: boolean,
): number {
  for (let at = start; at < end; at++) {
    let byte = bytes[at]!;
    if (byte >= 0x80) {
      const codePoint = codePoints[at - IMAGE]!;
      if (codePoint >= 0xa0) out = writeUtf8(codePoint, out);
      else if (codePoint !== CONTINUATION) return Fault.junk;
      else if (at === start) return Fault.splitCharacter;
      continue;
    }
    if (byte < SPACE || byte === 0x7f) {
      const letter = breaks ? BREAKS.get(byte) : undefined;
      if (letter === undefined) return Fault.junk;
      if (json) {
        bytes[out++] = BACKSLASH;
        byte = letter;
      }
    } else if (byte === QUOTE) bytes[out++] = json ? BACKSLASH : QUOTE;
    else if (byte === BACKSLASH && json) bytes[out++] = BACKSLASH;
    bytes[out++] = byte;
  }
  return out;
}

function writeUtf8(codePoint: number, out: number): number {
  const more = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  bytes[out++] = (0xff80 >> more) | (codePoint >> (6 * more));
  for (let shift = 6 * (more - 1); shift >= 0; shift -= 6) {
    bytes[out++] = 0x80 | ((codePoint >> shift) & 0x3f);
  }
  return out;
}
