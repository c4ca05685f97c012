import type { Step } from '../steps.js';
import { workspace } from '../workspace.js';
import { Fault } from './faults.js';
import { ISO_MASK, type Mask } from './mask.js';
import { isNull, trimEnd, trimStart } from './trim.js';

const { bytes, view } = workspace;
const { blank: BLANK } = Fault;
const ISO = ISO_MASK;

const ZERO = 0x30;
const DASH = 0x2d;
const FOUR_ZEROS = 0x30303030;
const FOUR_SPACES = 0x20202020;

/** The days in each month, by its two digits. 0 where those are no month. */
const DAYS = new Uint8Array(100);
DAYS.set([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], 1);

/** Writes a date of the form CCYYMMDD, as nearly all are, in ISO 8601. */
export function readDate(step: Step, start: number, out: number): number {
  const year = view.getInt32(start, true);
  const rest = view.getInt32((start + 4) | 0, true);
  if (year === step.nullYear && rest === step.nullDay) return BLANK;
  const others =
    (year - FOUR_ZEROS) | (year + 0x46464646) | (rest - FOUR_ZEROS) | (rest + 0x46464646);
  if (((year | rest | others) & 0x80808080) !== 0) {
    return year === FOUR_SPACES && rest === FOUR_SPACES ? BLANK : readOddDate(step, start, out);
  }
  view.setInt32(out, year, true);
  view.setInt32((out + 4) | 0, DASH | ((rest & 0xffff) << 8) | (DASH << 24), true);
  view.setInt16((out + 8) | 0, rest >> 16, true);

  // One product adds ten times each digit to the next: the month is its second byte, the day its last.
  const pairs = Math.imul(rest & 0x0f0f0f0f, 0x0a01);
  const day = pairs >>> 24;
  const plain = day > 0 && day <= DAYS[(pairs >> 8) & 0xff]! && year !== FOUR_ZEROS;
  return plain ? (out + 10) | 0 : readOddDate(step, start, out);
}

/** A leap day, zeros, a word for null, or no date at all. */
function readOddDate({ field }: Step, start: number, out: number): number {
  const end = trimEnd(start, start + 8);
  start = trimStart(start);
  return field.nullAs && isNull(field, start, end)
    ? BLANK
    : readMasked(field.mask!, start, end, out);
}

/** Writes a date or timestamp in ISO 8601, with as many parts as its mask has. */
export function readMasked(mask: Mask, start: number, end: number, out: number): number {
  const { text, places, outputLength, firstYear } = mask;
  if (isZeros(start, end)) return BLANK;
  if (end - start !== text.length) return Fault.notLikeMask;
  for (let i = 0; i < outputLength; i++) bytes[out + i] = ISO.charCodeAt(i);
  for (let i = 0; i < text.length; i++) {
    const byte = bytes[start + i]!;
    const place = places[i]!;
    if (place < 0 ? byte !== text[i] : byte < ZERO || byte > ZERO + 9) return Fault.notLikeMask;
    if (place >= 0) bytes[out + place] = byte;
  }
  if (firstYear > 0) {
    const century = Math.floor(firstYear / 100) + (pair(out + 2) < firstYear % 100 ? 1 : 0);
    bytes[out] = ZERO + Math.floor(century / 10);
    bytes[out + 1] = ZERO + (century % 10);
  }
  if (!isInCalendar(out, outputLength)) return Fault.noSuchDate;
  return outputLength <= 10 || isTime(out, outputLength) ? out + outputLength : Fault.noSuchTime;
}

/** Whether there are zeros here, with nothing else but punctuation. */
function isZeros(start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte !== ZERO && !' T:./,_-'.includes(String.fromCharCode(byte))) return false;
  }
  return bytes[start] === ZERO;
}

function pair(at: number): number {
  return (bytes[at]! - ZERO) * 10 + bytes[at + 1]! - ZERO;
}

function isInCalendar(iso: number, length: number): boolean {
  const year = pair(iso) * 100 + pair(iso + 2);
  const month = pair(iso + 5);
  const day = length < 10 ? 1 : pair(iso + 8);
  if (year === 0 || month < 1 || month > 12 || day < 1) return false;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day <= (month === 2 && leap ? 29 : DAYS[month]!);
}

/** DB2 writes the end of a day as 24:00:00. ISO 8601 and PostgreSQL read that too. */
function isTime(iso: number, length: number): boolean {
  const hour = pair(iso + 11);
  if (hour === 24) return isZeros(iso + 14, iso + length);
  return hour < 24 && pair(iso + 14) < 60 && (length < 19 || pair(iso + 17) < 60);
}
