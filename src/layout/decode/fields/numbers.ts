import type { FieldPlan } from '../plan.js';
import { workspace } from '../workspace.js';
import { Fault } from './faults.js';

const { bytes, view } = workspace;

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const FOUR_ZEROS = 0x30303030;

/** A last digit that carries the sign: +0 to +9, then -0 to -9. */
const OVERPUNCHES = '{ABCDEFGHI}JKLMNOPQR';
const OVERPUNCH = Int8Array.from({ length: 256 }, (_, byte) =>
  OVERPUNCHES.indexOf(String.fromCharCode(byte)),
);

/** Copies the run of digits at `start`, up to `end` at most, and returns where the run ends. */
function copyDigits(start: number, end: number, out: number): number {
  for (let at = start; at < end; at += 4, out += 4) {
    const word = view.getInt32(at, true);
    view.setInt32(out, word, true);
    // The top bit of each byte that is not a digit. A carry only spoils the bytes after it.
    const others = (word | (word - FOUR_ZEROS) | (word + 0x46464646)) & 0x80808080;
    if (others !== 0) {
      return Math.min(end, at + ((31 - Math.clz32(others & (~others + 1))) >> 3));
    }
  }
  return end;
}

function skipZeros(start: number, end: number): number {
  for (; start < end; start += 4) {
    const others = view.getInt32(start, false) ^ FOUR_ZEROS;
    if (others !== 0) return Math.min(end, start + (Math.clz32(others) >> 3));
  }
  return end;
}

export function readDigits(start: number, end: number, out: number): number {
  return copyDigits(start, end, out) === end ? out + end - start : Fault.notDigits;
}

/** Writes a number of any type in JSON's notation. A decimal gets all its places. */
export function readNumber(field: FieldPlan, start: number, end: number, out: number): number {
  const after = readMagnitude(field, start, end, out);
  return after >= 0 ? after : readWithSign(field, start, end, out, after);
}

/** `fault` is what is wrong if the number has no sign. */
function readWithSign(
  field: FieldPlan,
  start: number,
  end: number,
  out: number,
  fault: number,
): number {
  const first = bytes[start]!;
  if (first === MINUS || first === PLUS) return readLeadingSign(field, start, end, out);
  return bytes[end - 1]! > ZERO + 9 ? readOverpunched(field, start, end, out) : fault;
}

function readLeadingSign(field: FieldPlan, start: number, end: number, out: number): number {
  if (start + 1 === end) return Fault.notNumber;
  const after = readSigned(field, start + 1, end, out, bytes[start] === MINUS);
  return after < 0 || field.signed ? after : Fault.signed;
}

function readOverpunched(field: FieldPlan, start: number, end: number, out: number): number {
  const last = bytes[end - 1]!;
  const punch = OVERPUNCH[last]!;
  if (punch < 0 || !field.overpunch) return Fault.notNumber;
  bytes[end - 1] = ZERO + (punch % 10);
  const after = readSigned(field, start, end, out, punch >= 10);
  bytes[end - 1] = last; // Each output reads the field anew.
  return after;
}

function readSigned(
  field: FieldPlan,
  start: number,
  end: number,
  out: number,
  negative: boolean,
): number {
  if (negative) {
    for (let at = start; at < end; at++) {
      if (bytes[at]! <= ZERO) continue;
      bytes[out++] = MINUS; // Zero has no sign.
      break;
    }
  }
  return readMagnitude(field, start, end, out);
}

function readMagnitude(field: FieldPlan, start: number, end: number, out: number): number {
  const { impliedPlaces } = field;
  const wholeEnd = Math.max(start, end - impliedPlaces);
  const from = skipZeros(start, wholeEnd);
  const stop = copyDigits(from, wholeEnd, out);
  if (stop === from) bytes[out++] = ZERO;
  else out += stop - from;

  if (impliedPlaces > 0) {
    return stop === wholeEnd ? readImplied(impliedPlaces, stop, end, out) : Fault.notNumber;
  }
  if (stop === end && field.places <= 0) return out;
  return end - start === 1 && stop === start ? Fault.notNumber : readPrinted(field, stop, end, out);
}

function readImplied(places: number, start: number, end: number, out: number): number {
  bytes[out++] = POINT;
  for (let missing = places - (end - start); missing > 0; missing--) bytes[out++] = ZERO;
  return copyDigits(start, end, out) === end ? out + end - start : Fault.notNumber;
}

/** Reads what follows the whole digits: nothing, or a point and its decimals. */
function readPrinted(field: FieldPlan, start: number, end: number, out: number): number {
  if (start < end && bytes[start++] !== POINT) return Fault.notNumber;
  if (copyDigits(start, end, out + 1) !== end) return Fault.notNumber;
  const printed = end - start;
  const places = field.places < 0 ? printed : field.places;
  if (printed > places) return Fault.tooManyDecimals;
  if (places === 0) return out;
  bytes[out] = POINT;
  for (let place = printed + 1; place <= places; place++) bytes[out + place] = ZERO;
  return out + 1 + places;
}
