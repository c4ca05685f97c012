import { printable } from '../system/mask.js';

export type Cell = string | number | null | undefined;

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Lines up rows under their headings. Names and ids come from the other side, so are made safe. */
export function formatTable(
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
): string {
  const all = [
    headings.map((heading) => heading.toUpperCase()),
    ...rows.map((row) => row.map((cell) => printable(String(cell ?? '-')))),
  ];
  const widths = headings.map((_, column) =>
    all.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const lines = all.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)));
  return lines.map((cells) => `${cells.join('  ').trimEnd()}\n`).join('');
}
