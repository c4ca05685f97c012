import { didYouMean } from './suggest.js';
import { wallClock } from './time-zone.js';

// The `name` of a delivery or a send folder. docs/deliveries.md lists the placeholders.

export interface NameFacts {
  readonly messageClass: string;
  readonly mailbox: string;
  /** The ledger number. */
  readonly number: number;
  /** The sender's own text. It may hold anything. */
  readonly batchId: string;
  /** The moment for `{date}` and `{time}`. It must be the same at every try. */
  readonly at: number;
  readonly timeZone: string;
  /** From `Deliveries.number`. Needed only where the template has `{seq}`. */
  readonly seq?: number | null;
  /** The record type of a CSV file. */
  readonly record?: string;
  /** Of an upload: the name that it was handed in under, and the number that its payload holds. */
  readonly file?: string;
  readonly batchNumber?: string;
}

/** Only a CSV delivery has `{record}`, and only an upload `{file}` and `{batchNumber}`. */
export interface NameUse {
  readonly record?: boolean;
  readonly sending?: boolean;
}

const MAX_NAME_BYTES = 255;
/** Of one placeholder's value. A batch id has 50 characters at most. */
const MAX_VALUE = 50;

const PLACEHOLDER = /\{([^{}]*)\}/g;
const DATE = /^(....)(..)(..).*/;
const SEQ = /^seq(?::([1-9]))?$/;

/** Each placeholder but `{seq}`: its longest value, and how to get it. */
const VALUES = new Map<string, [number, (facts: NameFacts) => string]>([
  ['class', [8, ({ messageClass }) => messageClass]],
  ['class:lower', [8, ({ messageClass }) => messageClass.toLowerCase()]],
  ['awardYear', [4, ({ messageClass }) => awardYearOf(messageClass) ?? '0000']],
  ['mailbox', [7, ({ mailbox }) => mailbox]],
  ['number', [16, ({ number }) => String(number)]],
  ['batchId', [MAX_VALUE, ({ batchId }) => batchId]],
  ['record', [MAX_VALUE, ({ record }) => record ?? '']],
  ['file', [MAX_VALUE, ({ file }) => file ?? '']],
  ['batchNumber', [MAX_VALUE, ({ batchNumber }) => batchNumber ?? '']],
  ['date', [8, (facts) => digitsOfTime(facts).slice(0, 8)]],
  ['date:DDMMYYYY', [8, (facts) => digitsOfTime(facts).replace(DATE, '$3$2$1')]],
  ['date:MMDDYYYY', [8, (facts) => digitsOfTime(facts).replace(DATE, '$2$3$1')]],
  ['time', [6, (facts) => digitsOfTime(facts).slice(8, 14)]],
]);

/** Why a template cannot be used, or undefined. */
export function nameTemplateProblem(
  template: string,
  { record, sending }: NameUse = {},
): string | undefined {
  const literal = template.replace(PLACEHOLDER, '');
  if (template === '') return 'has no value';
  if (/[{}]/.test(literal)) return 'has a { or } without its partner';
  if (/[/\\]/.test(literal)) return 'must be the name of a file, with no folder in it';
  if (/[<>:"|?*\p{C}\p{Zl}\p{Zp}\ufffd]/u.test(literal))
    return 'must hold no control character, and none of < > : " | ? *';
  if (/^[.\s]|[.\s]$/.test(template)) return 'must not start or end with a dot or a space';
  if (/\.tmp$/i.test(template)) return 'must not end in .tmp, which marks a file as unfinished';

  let longest = Buffer.byteLength(literal);
  for (const key of placeholdersOf(template)) {
    const length = SEQ.test(key) ? 16 : VALUES.get(key)?.[0];
    if (length === undefined) return unknownPlaceholder(key);
    if (key === 'record' && !record) return 'has {record}, which only a csv delivery can fill';
    if ((key === 'file' || key === 'batchNumber') && !sending)
      return `has {${key}}, which only a send folder can fill`;
    longest += length;
  }
  if (longest <= MAX_NAME_BYTES) return undefined;
  return `could give a name of ${longest} bytes, and ${MAX_NAME_BYTES} is the limit`;
}

/** Whether a template has this placeholder, in any of its forms. */
export function hasPlaceholder(template: string | undefined, name: string): boolean {
  return placeholdersOf(template ?? '').some((key) => key.split(':')[0] === name);
}

/** The name that a valid template gives. Whatever the facts hold, it is one visible file's name. */
export function fillName(template: string, facts: NameFacts): string {
  return template.replace(PLACEHOLDER, (_, key: string) => valueOf(key, facts));
}

/** Fills only what all batches of one class and mailbox have in common. */
export function fillCommonParts(
  template: string,
  facts: Pick<NameFacts, 'messageClass' | 'mailbox'>,
): string {
  return template.replace(PLACEHOLDER, (whole, key: string) =>
    /^(class|awardYear|mailbox)/.test(key) ? valueOf(key, facts as NameFacts) : whole,
  );
}

/** `2627` for IDSA27OP: a class holds the year in which its award year ends. */
export function awardYearOf(messageClass: string): string | undefined {
  const ending = /^[A-Z]{4}(\d\d)[A-Z]{2}$/.exec(messageClass)?.[1];
  return ending && `${String((Number(ending) + 99) % 100).padStart(2, '0')}${ending}`;
}

function placeholdersOf(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, key]) => key!);
}

function unknownPlaceholder(key: string): string {
  if (key.startsWith('seq:')) return `has {${key}}; give seq from 1 to 9 digits, as in {seq:3}`;
  const known = [...VALUES.keys(), 'seq:3'].map((each) => `{${each}}`);
  const hint = didYouMean(`{${key}}`, known) || `; there are ${known.join(', ')}`;
  return `has {${key}}, which is no placeholder${hint}`;
}

function valueOf(key: string, facts: NameFacts): string {
  const seq = SEQ.exec(key);
  if (!seq) return plain(VALUES.get(key)![1](facts));
  if (!facts.seq) throw new Error('a name with {seq} was filled before its number was given');
  if (seq[1] === undefined) return String(facts.seq);
  // Readers expect a fixed width, so 999 is followed by 001.
  const digits = Number(seq[1]);
  return String(((facts.seq - 1) % (10 ** digits - 1)) + 1).padStart(digits, '0');
}

/** Letters, digits, `_` and `-`, starting with a letter or digit. */
function plain(value: string): string {
  const kept = value.replace(/^[^A-Za-z0-9]+/, '').trimEnd();
  return kept.replace(/[^\w-]/gu, '_').slice(0, MAX_VALUE) || 'none';
}

function digitsOfTime({ at, timeZone }: NameFacts): string {
  return wallClock(at, timeZone).toISOString().replace(/\D/g, '');
}
