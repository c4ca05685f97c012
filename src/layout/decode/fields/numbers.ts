import type { FieldPlan } from '../plan.js';
import { workspace } from '../workspace.js';
import { Fault } from './faults.js';

const { bytes, view } = workspace;
const { notDigits: NOT_DIGITS } = Fault;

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

/** Copies digits, of which there must be one at least. Returns where the copy ends, or a fault. */
export function readDigits(start: number, end: number, out: number): number {
  for (; ; start = (start + 4) | 0, out = (out + 4) | 0) {
    const word = view.getInt32(start, true);
    view.setInt32(out, word, true);
    // The top bit of each byte that is not a digit. A carry only spoils the bytes after one.
    const others = (word | (word - FOUR_ZEROS) | (word + 0x46464646)) & 0x80808080;
    const left = (end - start) | 0;
    if (left <= 4 && others << (32 - (left << 3)) === 0) return (out + left) | 0;
    if (others !== 0) return NOT_DIGITS;
  }
}

/** Copies the whole part of a number, without leading zeros. There may be no digits. */
function readWhole(start: number, end: number, out: number): number {
  for (; start < end; start = (start + 4) | 0) {
    const others = view.getInt32(start, false) ^ FOUR_ZEROS;
    if (others === 0) continue;
    start = (start + (Math.clz32(others) >> 3)) | 0;
    if (start < end) return readDigits(start, end, out);
  }
  bytes[out] = ZERO;
  return (out + 1) | 0;
}

/** Writes a number of any type in JSON's notation. A decimal gets all its places. */
export function readNumber(field: FieldPlan, start: number, end: number, out: number): number {
  const after =
    field.places > 0 ? readMagnitude(field, start, end, out) : readWhole(start, end, out);
  return after >= 0 ? after : readMarked(field, start, end, out);
}

/** A number that is more than digits: it has a sign or a point, or is no number. */
function readMarked(field: FieldPlan, start: number, end: number, out: number): number {
  const first = bytes[start]!;
  if (first === MINUS || first === PLUS) return readLeadingSign(field, start, end, out);
  if (bytes[end - 1]! > ZERO + 9) return readOverpunched(field, start, end, out);
  return readMagnitude(field, start, end, out);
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
  const after =
    field.impliedPlaces > 0
      ? readImplied(field.impliedPlaces, start, end, out)
      : readPrinted(field.places, start, end, out);
  return after === NOT_DIGITS ? Fault.notNumber : after;
}

function readImplied(places: number, start: number, end: number, out: number): number {
  const point = (end - places) | 0;
  out = readWhole(start, point, out);
  if (out < 0) return out;
  bytes[out++] = POINT;
  for (let missing = point; missing < start; missing++) bytes[out++] = ZERO;
  return readDigits(Math.max(start, point), end, out);
}

/** Digits that may have a point among them. `places` of -1 keeps as many decimals as there are. */
function readPrinted(places: number, start: number, end: number, out: number): number {
  let point = start;
  while (point < end && bytes[point] !== POINT) point++;
  if (point === start && end === start + 1) return Fault.notNumber;
  out = readWhole(start, point, out);
  const printed = Math.max(0, end - point - 1);
  if (out < 0 || (printed > 0 && readDigits(point + 1, end, out + 1) < 0)) return Fault.notNumber;

  if (places < 0) places = printed;
  if (printed > places) return Fault.tooManyDecimals;
  if (places === 0) return out;
  bytes[out] = POINT;
  for (let place = printed + 1; place <= places; place++) bytes[out + place] = ZERO;
  return out + 1 + places;
}
