import { CONTINUATION } from '../image.js';
import { Kind, type Step } from '../steps.js';
import { IMAGE, workspace } from '../workspace.js';
import { Fault } from './faults.js';

const { bytes, view, codePoints } = workspace;

const SPACE = 0x20;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const REPLACEMENT = 0xfffd;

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

/** Writes text as it stands between JSON's quotes, or as a cell of CSV. */
export function readText(step: Step, start: number, end: number, out: number): number {
  const { special } = step;
  if ((MAY_START_FORMULA[bytes[start]!]! & step.escapesFormulas) !== 0) {
    return readSpecial(step, start, end, out);
  }
  for (let at = start, to = out; ; at = (at + 4) | 0, to = (to + 4) | 0) {
    const word = view.getInt32(at, true);
    view.setInt32(to, word, true);
    // The top bit of each byte that is above 0x7E, a control character, a quote or special.
    // A carry only spoils the bytes after one that fails.
    const failed =
      (word |
        (word + 0x01010101) |
        (word - 0x20202020) |
        ((word ^ 0x22222222) - 0x01010101) |
        ((word ^ special) - 0x01010101)) &
      0x80808080;
    const left = (end - at) | 0;
    if (left <= 4 && failed << (32 - (left << 3)) === 0) return (to + left) | 0;
    if (failed !== 0) return readSpecial(step, start, end, out);
  }
}

/** Like `readText`, but it cannot fail: U+FFFD stands for each byte that is not text. */
export function salvageText(step: Step, start: number, end: number, out: number): number {
  return (step.quotes > 0 ? copyEscaped : copyCell)(step, start, end, out, true);
}

function readSpecial(step: Step, start: number, end: number, out: number): number {
  if (step.kind !== Kind.unread && isMainframeNull(start, end)) return Fault.blank;
  return step.quotes > 0
    ? copyEscaped(step, start, end, out, false)
    : copyCell(step, start, end, out, false);
}

/** COBOL's low values or high values: all 0x00, or all 0xFF. */
function isMainframeNull(start: number, end: number): boolean {
  const first = bytes[start];
  if (first !== 0x00 && first !== 0xff) return false;
  for (let at = start; at < end; at++) {
    const codePoint = bytes[at]! < 0x80 ? bytes[at] : codePoints[at - IMAGE];
    const continues = bytes[at]! >= 0x80 && codePoint === CONTINUATION;
    if (!continues && (bytes[at] !== first || codePoint !== first)) return false;
  }
  return true;
}

function isFormula(start: number, end: number): boolean {
  if (MAY_START_FORMULA[bytes[start]!] === 0) return false;
  const text = bytes.toString('latin1', start, end);
  return FORMULA.test(text) && !PLAIN_NUMBER.test(text);
}

function copyCell(step: Step, start: number, end: number, out: number, salvage: boolean): number {
  let quoted = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    quoted ||= byte === QUOTE || byte === COMMA || byte < SPACE;
  }
  if (quoted) bytes[out++] = QUOTE;
  if (step.escapesFormulas > 0 && isFormula(start, end)) bytes[out++] = APOSTROPHE;
  out = copyEscaped(step, start, end, out, salvage);
  if (quoted && out >= 0) bytes[out++] = QUOTE;
  return out;
}

function copyEscaped(
  { field, quotes }: Step,
  start: number,
  end: number,
  out: number,
  salvage: boolean,
): number {
  const json = quotes > 0;
  for (let at = start; at < end; at++) {
    let byte = bytes[at]!;
    if (byte >= 0x80) {
      const codePoint = codePoints[at - IMAGE]!;
      if (codePoint >= 0xa0) out = writeUtf8(codePoint, out);
      else if (codePoint === CONTINUATION && at > start) continue;
      else if (salvage) out = writeUtf8(REPLACEMENT, out);
      else return codePoint === CONTINUATION ? Fault.splitCharacter : Fault.junk;
      continue;
    }
    if (byte < SPACE || byte === 0x7f) {
      const letter = field.cell ? BREAKS.get(byte) : undefined;
      if (letter === undefined) {
        if (!salvage) return Fault.junk;
        out = writeUtf8(REPLACEMENT, out);
        continue;
      }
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
