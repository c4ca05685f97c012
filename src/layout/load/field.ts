import { didYouMean } from '../../system/suggest.js';
import type { Path } from '../../yaml/problem.js';
import type { Field, FieldType } from '../layout.js';
import type { LoadContext } from './context.js';
import type { FieldDefinition } from './schema.js';

type Key = keyof FieldDefinition;

const NUMERIC: readonly FieldType[] = ['integer', 'number', 'decimal'];
const DATED: readonly FieldType[] = ['date', 'timestamp'];

/** The keys that only some types have. */
const TYPES_BY_KEY: Partial<Record<Key, readonly FieldType[]>> = {
  scale: ['decimal'],
  point: ['decimal'],
  sign: NUMERIC,
  mask: DATED,
  firstYear: DATED,
};
const NOT_ON_FILLERS: readonly Key[] = ['name', 'required', 'codes'];

const DEFAULT_MASKS: Partial<Record<FieldType, string>> = {
  date: 'CCYYMMDD',
  timestamp: 'CCYYMMDDhhmmssffffff',
};
const MASK_PART = /CCYY|YY|MM|DD|hh|mm|ss|f+/g;

/** A field with its defaults filled in. `loadRecord` adds its column or cell. */
export function loadField(
  definition: FieldDefinition,
  path: Path,
  context: LoadContext,
): Omit<Field, 'at' | 'list'> {
  const refuse = (key: Key, message: string): void => context.refuse([...path, key], message);
  const { type = 'text', length } = definition;
  const fixed = context.placing === 'fixed';
  const mask = definition.mask ?? DEFAULT_MASKS[type] ?? '';

  const field = {
    name: definition.name ?? '',
    type,
    length: typeof length === 'number' ? length : Infinity,
    required: definition.required ?? false,
    personal: definition.personal ?? false,
    fti: definition.fti ?? false,
    lenient: definition.lenient ?? false,
    value: definition.value,
    sortKey: definition.sortKey ?? false,
    codes: loadCodes(definition.codes, [...path, 'codes'], context),
    scale: definition.scale ?? 0,
    point: definition.point ?? 'implied',
    sign: definition.sign ?? 'none',
    pad: definition.pad ?? defaultPad(type, fixed),
    mask,
    firstYear: definition.firstYear ?? 0,
    nullAs: definition.nullAs ?? 'spaces',
  };

  for (const [key, types] of Object.entries(TYPES_BY_KEY) as [Key, FieldType[]][]) {
    if (definition[key] !== undefined && !types.includes(type)) {
      refuse(key, `is only for type ${types.join(' or ')}`);
    }
  }
  if (type === 'filler') {
    for (const key of NOT_ON_FILLERS) if (definition[key]) refuse(key, 'a filler has none');
  } else if (definition.name === undefined) refuse('name', 'is missing');

  if (fixed && length === undefined) refuse('length', 'is missing');
  if (length === 'rest' && !['text', 'verbatim', 'filler'].includes(type)) {
    refuse('length', 'rest is only for type text, verbatim or filler');
  }
  if (type === 'decimal' && definition.scale === undefined) refuse('scale', 'is missing');
  if (field.scale + (field.point === 'explicit' ? 1 : 0) > field.length) {
    refuse('scale', `does not fit in a length of ${field.length}`);
  }
  if (field.sortKey && !field.value) refuse('sortKey', 'needs a value');
  if (field.value && definition.codes) refuse('codes', 'cannot stand with a value');
  if (field.value?.some((spelling) => spelling.length > field.length)) {
    refuse('value', `is longer than the field's length of ${field.length}`);
  }
  if (Array.isArray(definition.codes) && field.codes?.some((code) => code.length > field.length)) {
    refuse('codes', `one is longer than the field's length of ${field.length}`);
  }
  if (!['spaces', 'zeros'].includes(field.nullAs) && field.nullAs.length > field.length) {
    refuse('nullAs', `must be spaces, zeros, or a text of up to ${field.length} characters`);
  }
  if (field.length === Infinity && (field.nullAs === 'zeros' || definition.pad === 'zeros')) {
    refuse('length', 'must be a number where the field is filled with zeros');
  }
  if (DATED.includes(type)) checkMask(field, fixed, refuse);
  const neverBlank = definition.neverBlank ?? (type !== 'filler' && isNeverBlank(field));
  return { ...field, neverBlank };
}

/** The keys that a fixed-width field needs in a layout file, besides its place and its codes. */
export function definitionOf(field: Field): FieldDefinition {
  const { type, scale, value } = field;
  const unlessDefault = <T>(stated: T, usual: T): T | undefined =>
    stated === usual ? undefined : stated;
  return {
    name: field.name,
    type: unlessDefault(type, 'text'),
    scale: type === 'decimal' ? scale : undefined,
    point: unlessDefault(field.point, 'implied'),
    sign: unlessDefault(field.sign, 'none'),
    pad: unlessDefault(field.pad, defaultPad(type, true)),
    mask: unlessDefault(field.mask, DEFAULT_MASKS[type] ?? ''),
    firstYear: unlessDefault(field.firstYear, 0),
    nullAs: unlessDefault(field.nullAs, 'spaces'),
    value: value && [...value],
    required: field.required,
    lenient: field.lenient,
  };
}

type Stated = Omit<Field, 'at' | 'list' | 'neverBlank'>;

/** A constant, a required field, or one whose null is written in digits. An echo may be blank. */
function isNeverBlank({ value, lenient, required, nullAs }: Stated): boolean {
  if (value) return value.every((spelling) => spelling.trim() !== '');
  return !lenient && (required || /^(zeros|\d+)$/.test(nullAs));
}

function defaultPad(type: FieldType, fixed: boolean): Field['pad'] {
  if (type === 'digits') return 'zeros';
  if (type === 'integer' || type === 'decimal') return fixed ? 'zeros' : 'spaces-left';
  return type === 'number' ? 'spaces-left' : 'spaces-right';
}

function loadCodes(
  codes: FieldDefinition['codes'],
  path: Path,
  context: LoadContext,
): Field['codes'] {
  if (typeof codes !== 'string') return codes;
  const list = context.codes(codes);
  if (!list) {
    const hint = didYouMean(codes, context.codeListNames());
    context.refuse(path, `no layout folder has codes/${codes}.yaml${hint}`);
  }
  return list;
}

function checkMask(
  { type, mask, length, firstYear }: Pick<Field, 'type' | 'mask' | 'length' | 'firstYear'>,
  fixed: boolean,
  refuse: (key: Key, message: string) => void,
): void {
  const parts: string[] = mask.match(MASK_PART) ?? [];
  const units = parts.map((part) => (part === 'CCYY' ? 'Y' : part.charAt(0)));
  const order = type === 'date' ? 'YMD' : 'YMDhmsf';
  const least = type === 'date' ? 'YM' : 'YMDhm';
  const wanted = order.slice(0, Math.max(units.length, least.length));

  if (/[^ T:./,_-]/.test(mask.replace(MASK_PART, '')) || /f{7}/.test(mask)) {
    refuse('mask', 'must be made of CCYY or YY, MM, DD, hh, mm, ss, ffffff and punctuation');
  } else if (units.toSorted().join('') !== [...wanted].sort().join('')) {
    const needs = type === 'date' ? 'year, MM and DD, and no time' : 'year, MM, DD, hh and mm';
    refuse('mask', `a ${type} needs one each of ${needs}`);
  } else if (fixed ? mask.length !== length : mask.length > length) {
    refuse('length', `is ${length}, but the mask ${mask} takes ${mask.length}`);
  } else if (parts.includes('YY') !== firstYear > 0) {
    refuse('firstYear', firstYear > 0 ? 'is only for a mask with YY' : 'is needed with YY');
  }
}
