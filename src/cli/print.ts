import { printable } from '../system/mask.js';

export type Cell = string | number | null | undefined;

export interface NotedRow {
  readonly cells: readonly Cell[];
  readonly notes: readonly string[];
}

const USUAL_WIDTH = 100;

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Lines up rows under their headings. Names and ids come from the other side, so are made safe. */
export function formatTable(
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
  gap = '  ',
): string {
  const all = [
    headings.map((heading) => heading.toUpperCase()),
    ...rows.map((row) => row.map((cell) => printable(String(cell ?? '-')))),
  ];
  const widths = headings.map((_, column) =>
    all.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const lines = all.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)));
  return lines.map((cells) => `${cells.join(gap).trimEnd()}\n`).join('');
}

/** A table whose last column holds notes. Those that the terminal has no room for go under their row. */
export function formatNotedTable(
  headings: readonly string[],
  rows: readonly NotedRow[],
  width: number = process.stdout.columns || Number(process.env.COLUMNS) || USUAL_WIDTH,
): string {
  const cells = rows.map((row) => row.cells);
  const gap = width < USUAL_WIDTH ? ' ' : '  ';
  const [head = '', ...lines] = formatTable(headings, cells, gap).split('\n');
  const column = head.length - (headings.at(-1)?.length ?? 0);
  const indent = ' '.repeat(head.search(/ \S/) + 1);
  const body = rows.flatMap((row, index) => {
    const notes = row.notes.map(printable);
    const fitting = notes.filter(
      (_, last) => column + notes.slice(0, last + 1).join('; ').length <= width,
    );
    const rest = breakLines(notes.slice(fitting.length).join('; '), width - indent.length);
    const line = (lines[index] ?? '').padEnd(column) + fitting.join('; ');
    return [line.trimEnd(), ...rest.map((text) => indent + text)];
  });
  return `${[head, ...body].join('\n')}\n`;
}

/** Breaks text at spaces. A longer word, such as a path, stays whole. */
function breakLines(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S(?:.{0,${Math.max(0, width - 2)}}\\S)?(?= |$)|\\S+`, 'g')) ?? [];
}
