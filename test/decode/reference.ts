import type { Field, Layout } from '../../src/layout/layout.js';

// The rules of docs/layouts.md in the plainest code: strings, slices and regular expressions.

const BAD = Symbol('unreadable');

/** Decodes lines of a layout of details, leaving out those that cannot be read. */
export function referenceDecode(layout: Layout, lines: string[]) {
  const result = { ndjson: '', csv: {}, badLines: [], warnings: 0 };
  lines.forEach((line, index) => {
    if (/^ *$/.test(line)) return;
    const record = layout.records.find(({ match }) =>
      match.every(({ at, is }) => is.some((text) => line.startsWith(text, at - 1))),
    );
    const fields = record?.fields.filter(({ type }) => type !== 'filler') ?? [];
    const values = fields.map((field) => valueOf(field, line.substr(field.at - 1, field.length)));
    if (!record || /[^ ]/.test(line.slice(record.length)) || values.includes(BAD)) {
      result.badLines.push(index + 1);
      return;
    }
    result.warnings += fields.filter(({ required, codes }, i) =>
      values[i] === null ? required : codes && !codes.includes(values[i]),
    ).length;
    result.warnings += fields.filter((field) => isLeftJustified(field, line)).length;

    const pairs = fields.map((field, i) => `,"${field.name}":${toJson(field, values[i])}`);
    result.ndjson += `{"_record":"${record.type}","_line":${index + 1}${pairs.join('')}}\n`;
    result.csv[record.type] ??= `${fields.map(({ name }) => name).join(',')}\n`;
    result.csv[record.type] += `${values.map(toCsv).join(',')}\n`;
  });
  return result;
}

function isLeftJustified({ at, length, scale, point, pad }: Field, line: string) {
  if (scale === 0 || point !== 'implied' || pad === 'spaces-right') return false;
  return /[1-9A-R].* $/.test(line.substr(at - 1, length).padEnd(length));
}

function toJson({ type }: Field, value) {
  return value !== null && ['integer', 'number'].includes(type) ? value : JSON.stringify(value);
}

function toCsv(value) {
  if (value === null) return '';
  const formula = /^ *[=+\-@]/.test(value) && !/^ *[+-]?(\d+\.?\d*|\.\d+)$/.test(value);
  const text = formula ? `'${value}` : value;
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function valueOf(field: Field, raw: string) {
  const text = raw.replace(/^ +| +$/g, '');
  if (text === '' || text === field.nullAs) return null;
  switch (field.type) {
    case 'digits':
      return /^\d+$/.test(text) ? text : BAD;
    case 'integer':
    case 'number':
    case 'decimal':
      return numberOf(field, text);
    case 'date':
    case 'timestamp':
      return dateOf(field, text);
    default: {
      const kept = field.type === 'verbatim' ? raw.replace(/ +$/, '') : text;
      if (/^\0+$/.test(kept)) return null;
      return /\p{Cc}/u.test(kept) ? BAD : kept;
    }
  }
}

function numberOf({ type, sign, scale, point }: Field, text: string) {
  const punch = '{ABCDEFGHI}JKLMNOPQR'.indexOf(text.at(-1));
  if (sign !== 'none' && punch >= 0) {
    text = `${punch < 10 ? '+' : '-'}${text.slice(0, -1)}${punch % 10}`;
  }
  const parts = /^([+-]?)(\d*)(\.?)(\d*)$/.exec(text);
  if (!parts || !/\d/.test(text) || (parts[1] && sign === 'none' && type !== 'number')) return BAD;
  let [whole, decimals] = [parts[2], parts[4]];
  if (scale > 0 && point === 'implied') {
    if (parts[3]) return BAD;
    const digits = whole.padStart(scale, '0');
    [whole, decimals] = [digits.slice(0, -scale), digits.slice(-scale)];
  } else if (type !== 'number') {
    if (decimals.length > scale) return BAD;
    decimals = decimals.padEnd(scale, '0');
  }
  const minus = parts[1] === '-' && /[1-9]/.test(text) ? '-' : '';
  return `${minus}${BigInt(whole)}${decimals && `.${decimals}`}`;
}

function dateOf({ mask, firstYear }: Field, text: string) {
  if (/^0[0 T:./,_-]*$/.test(text)) return null;
  if (!new RegExp(`^${mask.replace(/[CYMDhmsf]/g, '\\d')}$`).test(text)) return BAD;
  const part = (name) => (mask.includes(name) ? text.substr(mask.indexOf(name), name.length) : '');
  let year = part('CCYY');
  for (let y = firstYear; !year; y++) if (y % 100 === Number(part('YY'))) year = String(y);

  const date = [year, part('MM'), part('DD')].filter(Boolean).join('-');
  const time = [part('hh'), part('mm'), part('ss')].filter(Boolean).join(':');
  const parsed = new Date(date);
  if (year === '0000' || isNaN(+parsed) || !parsed.toISOString().startsWith(date)) return BAD;
  if (!time) return date;
  return isNaN(Date.parse(`2000-01-01T${time}Z`)) ? BAD : `${date}T${time}`;
}
