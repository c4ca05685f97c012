import { wallClock } from '../../system/time-zone.js';
import type { Cell } from '../print.js';

/** `2026-03-01 04:05:06` in the site's time zone. */
export function localTime(iso: string | null, timeZone: string): Cell {
  return iso && wallClock(Date.parse(iso), timeZone).toISOString().slice(0, 19).replace('T', ' ');
}
