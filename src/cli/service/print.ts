import { printable } from '../../system/mask.js';
import { wallClock } from '../../system/time-zone.js';
import { formatTable } from '../table.js';

export type Cell = string | number | null | undefined;

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Names and ids come from the other side, so each cell is made safe for a terminal. */
export function printTable(rows: readonly (readonly Cell[])[]): void {
  const [head = [], ...rest] = rows.map((row) => row.map((cell) => printable(String(cell ?? '-'))));
  process.stdout.write(formatTable(head, rest));
}

/** `2026-03-01 04:05:06` in the site's time zone. */
export function localTime(iso: string | null, timeZone: string): Cell {
  return iso && wallClock(Date.parse(iso), timeZone).toISOString().slice(0, 19).replace('T', ' ');
}
