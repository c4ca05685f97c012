import { decode } from './layouts.js';

/** Texts by the column at which each starts, counted from 1. */
type Columns = Record<number, string>;

/** The line with these texts written over it. */
export function overwrite(line: string, columns: Columns) {
  for (const [at, text] of Object.entries(columns)) {
    line = line.slice(0, Number(at) - 1) + text + line.slice(Number(at) - 1 + text.length);
  }
  return line;
}

/** Makes lines of this width, with spaces wherever they have no text. */
export function linesOf(width: number) {
  return (columns: Columns) => overwrite(' '.repeat(width), columns);
}

/** The lines as a payload, with `changes` written over those that they name, counted from 1. */
export function payloadOf(lines: string[], changes: Record<number, Columns> = {}) {
  return lines.map((line, index) => `${overwrite(line, changes[index + 1] ?? {})}\n`).join('');
}

/** Each finding's severity, line, field and edit number, such as `error 3 fee_code 123`. */
export async function faultsIn(layout: string, payload: string) {
  const { report } = await decode(layout, payload);
  return report.findings.map(({ severity, line, field, code }) =>
    [severity, line, field, code].filter(Boolean).join(' '),
  );
}
