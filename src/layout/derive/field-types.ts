import { type Field, isTyped } from '../layout.js';
import type { FieldDefinition } from '../load/schema.js';
import { type Content, contentOf } from './content.js';
import type { SheetRow } from './sheet.js';

/** How a field's values are read, and what is unsure or has changed in that. */
export interface Typing {
  readonly keys: FieldDefinition;
  readonly doubt?: string;
  readonly change?: string;
}

const NUMERIC = ['integer', 'number', 'decimal'];
const IDENTIFIER =
  /(^|_)(ssn|i?tin|ein|drn|(ope)?id|identifier|codes?|(tele)?phone|zip)(_|$)|(?<!sequence)_number$/;
const COUNT = /(^|_)(number|size|count|year|sai|sequence)(_|$)/;

/** The type of a field that the earlier layout lacks. Text, which loses nothing, where unclear. */
export function newTyping(row: SheetRow, key: string): Typing {
  const content = contentOf(row);
  const nullAs = content.mayBeNa ? 'N/A' : undefined;
  if (key.endsWith('_flags') && row.length === 3 && content.kind === 'unclear')
    return { keys: { type: 'id', codes: 'isir-field-flags' } };
  if (row.length === 2 && /state codes/i.test(row.content.join()))
    return { keys: { codes: 'states' } };
  switch (content.kind) {
    case 'date':
      return { keys: { type: 'date', mask: content.mask, nullAs } };
    case 'number':
      return numberTyping(row, key, content);
    case 'unclear':
      return { keys: {}, doubt: 'is read as text, as its valid content shows no type' };
    default:
      return { keys: { codes: content.codes } };
  }
}

function numberTyping({ length }: SheetRow, key: string, content: Content): Typing {
  const { scale = 0, signed, zeroFilled, mayBeNa } = content;
  if (scale === 0 && !signed && (IDENTIFIER.test(key) || /(^|_)date(_|$)/.test(key)))
    return { keys: { type: mayBeNa ? 'text' : 'id' } };
  if (
    content.scaleUnclear ||
    scale > length ||
    (scale === 0 && /percent|rate|ratio|eligibility_used/.test(key))
  )
    return { keys: {}, doubt: 'is read as text, as the sheet does not give its decimals' };
  const counts = scale === 0 && length < 10 && (length <= 3 || COUNT.test(key));
  const keys: FieldDefinition = {
    ...(counts ? { type: 'integer' } : { type: 'decimal', scale }),
    sign: signed ? 'leading' : undefined,
    pad: zeroFilled || scale > 0 ? undefined : 'spaces-right',
    nullAs: mayBeNa ? 'N/A' : undefined,
  };
  return { keys };
}

/** An earlier field's type, brought up to date with what the sheet now says. */
export function keptTyping(row: SheetRow, field: Field, stated: FieldDefinition): Typing {
  const content = contentOf(row);
  if (contradicts(content, row, field)) {
    const { keys } = newTyping(row, field.name);
    const doubt = `was ${field.type}, which no longer suits the sheet, and is now ${keys.type ?? 'text'}`;
    return { keys, doubt };
  }

  const keys = { ...stated };
  const changes: string[] = [];
  const change = (what: string, values: FieldDefinition): void => {
    changes.push(what);
    Object.assign(keys, values);
  };
  const known = field.value ?? field.codes;
  if (content.codes && (field.type === 'text' || known)) {
    const { codes } = content;
    if (codes.toSorted().join() !== known?.toSorted().join())
      change(`has the codes ${codes.join(' ')}`, { codes, value: undefined });
  } else if (known && (row.length !== field.length || content.kind === 'number')) {
    change('has no list of codes', { codes: undefined, value: undefined });
  }
  if (field.required && content.mayBeBlank) change('may be blank', { required: undefined });
  if (isTyped(field) && content.mayBeNa && field.nullAs !== 'N/A')
    change('may be N/A', { nullAs: 'N/A' });
  if (content.mask && content.mask !== field.mask)
    change(`is written ${content.mask}`, { mask: content.mask });
  if (NUMERIC.includes(field.type) && content.signed && field.sign === 'none')
    change('may be negative', { sign: 'leading' });
  if (field.type === 'decimal' && (content.scale ?? field.scale) !== field.scale)
    change(`has ${content.scale} decimals`, { scale: content.scale });
  if (keys.nullAs === 'N/A' && row.length < 3) delete keys.nullAs;

  const unsure = field.scale > 0 && row.length !== field.length && content.scale === undefined;
  return {
    keys,
    change: changes.join(', and ') || undefined,
    doubt: unsure
      ? `has a new length, and is taken to keep its ${field.scale} decimals`
      : undefined,
  };
}

function contradicts(content: Content, { length }: SheetRow, field: Field): boolean {
  const { kind, codes = [], scale = field.scale } = content;
  if (field.mask !== '') return length !== field.length || kind === 'text' || kind === 'codes';
  if (kind === 'date' || scale > length || (scale > 0 && field.type === 'integer')) return true;
  if (content.scaleUnclear && NUMERIC.includes(field.type) && field.scale === 0) return true;
  if (field.type === 'digits' && content.signed) return true;
  return isTyped(field) && (kind === 'text' || codes.some((code) => !/^(\d+|N\/A)$/.test(code)));
}
