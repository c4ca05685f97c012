import { namesOf } from '../field-names.js';
import type { Finding } from '../findings.js';
import { ADDED_COLUMNS } from '../sheet/headings.js';
import { Refusal } from '../values/refusal.js';
import {
  type Entry,
  UNKNOWN_NAMES_SHOWN,
  type ReportFinding,
  type TypeChooser,
  unknownName,
} from './entry.js';

/** A float is sure to hold this many decimal digits. */
const FLOAT_DIGITS = 15;

/** The entry for a record as NDJSON holds it, or undefined once its faults are reported. */
export function entryOfObject(
  record: unknown,
  line: number,
  chooser: TypeChooser,
  report: ReportFinding,
): Entry | undefined {
  const refuse = (fault: Pick<Finding, 'record' | 'field' | 'message'>): undefined => {
    report({ severity: 'error', line, ...fault });
  };
  if (!isObject(record)) return refuse({ message: 'a record must be a JSON object' });
  const name = textOf(record._record);
  const type =
    name instanceof Refusal
      ? name
      : name
        ? chooser.named(name)
        : chooser.fitting(Object.keys(record).filter(namesField));
  if (type instanceof Refusal) return refuse({ field: '_record', message: type.cause });

  const { indexes, lists } = namesOf(type);
  const texts = new Array<string | undefined>(type.fields.length);
  let faults = 0;
  const fault = (finding: Pick<Finding, 'field' | 'message'>): void => {
    faults++;
    refuse({ record: type.type, ...finding });
  };
  const take = (known: ReadonlyMap<string, number>, key: string, value: unknown): void => {
    if (faults >= UNKNOWN_NAMES_SHOWN) return;
    const index = known.get(key);
    if (index === undefined) return fault(unknownName(key, `record ${type.type}`, known.keys()));
    const text = texts[index] === undefined ? textOf(value) : new Refusal('is given twice');
    if (text instanceof Refusal) fault({ field: type.fields[index]?.name, message: text.cause });
    else texts[index] = text;
  };

  for (const key in record) {
    if (!namesField(key)) continue;
    const items = lists.size > 0 && lists.get(key);
    const given = record[key];
    if (!items) take(indexes, key, given);
    else if (!isListOfObjects(given ?? [], items.length)) {
      fault({ field: key, message: `must be a list of up to ${items.length} objects` });
    } else {
      items.forEach((known, index) => {
        const item = (given as (object | null)[] | null)?.[index] ?? {};
        for (const [member, value] of Object.entries(item)) take(known, member, value);
      });
    }
  }
  return faults === 0 ? { type, line, texts } : undefined;
}

function namesField(key: string): boolean {
  return !ADDED_COLUMNS.includes(key);
}

function textOf(value: unknown): string | undefined | Refusal {
  if (typeof value === 'string' || value === undefined) return value;
  if (value === null) return '';
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return new Refusal('must be a string, a number or null');
  if (Number.isSafeInteger(value)) return String(value);
  return Number(value.toPrecision(FLOAT_DIGITS)) === value && Math.abs(value) < 10 ** FLOAT_DIGITS
    ? String(value)
    : new Refusal('has more digits than a JavaScript number holds exactly; give it as a string');
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isListOfObjects(value: unknown, most: number): boolean {
  return (
    Array.isArray(value) &&
    value.length <= most &&
    value.every((item) => item === null || isObject(item))
  );
}
