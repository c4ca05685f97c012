import { overwrite } from './columns.js';

/** A field's text on the wire, alone where it reads as itself, or with the value that it means. */
type Cell = string | [text: string, value: string | number | null];

export const left = (text: string, width: number) => text.padEnd(width);
export const blank = (width: number) => ' '.repeat(width);

/** A record written out field by field: its line, and what it must decode to. `filler…` has no key. */
export function written(type: string, cells: Record<string, Cell>) {
  const values = { _record: type };
  let line = '';
  for (const [name, cell] of Object.entries(cells)) {
    const [text, value] = typeof cell === 'string' ? [cell, cell.trim() || null] : cell;
    line += text;
    if (!name.startsWith('filler')) values[name] = value;
  }
  return { line, values };
}

export type Written = ReturnType<typeof written>;

export const payloadOf = (records: Written[]) => records.map(({ line }) => `${line}\n`).join('');

/** The records as NDJSON holds them. */
export const valuesOf = (records: Written[]) =>
  records.map(({ values }, index) => ({ ...values, _line: index + 1 }));

/** The record with `text` laid over it, from the 1-based column `at`. */
export function overwritten({ line, values }: Written, at: number, text: string): Written {
  return { line: overwrite(line, { [at]: text }), values };
}
