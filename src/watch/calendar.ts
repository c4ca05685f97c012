import type { Days, Expectation } from '../config/expectation.js';
import { DAY_MS, MINUTE_MS } from '../system/durations.js';
import { momentOf, wallClock } from '../system/time-zone.js';

// A day is its midnight in UTC. As a Date, it is read with the `getUTC` methods.

const [SUNDAY, MONDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 4, 5, 6];

/** The federal holidays of 5 U.S.C. 6103 that fall on a date, as `MM-DD`. */
const FIXED_HOLIDAYS = ['01-01', '06-19', '07-04', '11-11', '12-25'];

/** Those that fall on a weekday, as month from 1, weekday and its place in the month. */
const MOVING_HOLIDAYS = [
  [1, MONDAY, 3],
  [2, MONDAY, 3],
  [5, MONDAY, 'last'],
  [9, MONDAY, 1],
  [10, MONDAY, 2],
  [11, THURSDAY, 4],
] as const;

/** The day that a zone's calendars show at a moment. */
export function dayOf(at: number, timeZone: string): number {
  return Math.floor(wallClock(at, timeZone).getTime() / DAY_MS) * DAY_MS;
}

export function isBusinessDay(day: Date): boolean {
  return ![SATURDAY, SUNDAY].includes(day.getUTCDay()) && !isHoliday(day);
}

/** The deadlines that have passed, latest first, without end. */
export function* deadlinesBefore(
  now: number,
  expectation: Expectation,
  timeZone: string,
): Generator<number, never> {
  for (let day = dayOf(now, timeZone); ; day -= DAY_MS) {
    if (!expectation.days.some((days) => includes(days, new Date(day)))) continue;
    const deadline = momentOf(day + expectation.by * MINUTE_MS, timeZone);
    if (deadline <= now) yield deadline;
  }
}

function includes(days: Days, day: Date): boolean {
  if (days.kind === 'weekday') return isWeekday(day, days.weekday, days.nth);
  return days.kind === 'daily' || isBusinessDay(day);
}

function isWeekday(day: Date, weekday: number, nth?: number | 'last'): boolean {
  if (day.getUTCDay() !== weekday) return false;
  if (nth === 'last') return daysAfter(day, 7).getUTCMonth() !== day.getUTCMonth();
  return nth === undefined || Math.ceil(day.getUTCDate() / 7) === nth;
}

/** A holiday on a Saturday is kept on the Friday before, and one on a Sunday on the Monday after. */
function isHoliday(day: Date): boolean {
  const isFixed = (date: Date): boolean => FIXED_HOLIDAYS.includes(date.toISOString().slice(5, 10));
  return (
    isFixed(day) ||
    (day.getUTCDay() === FRIDAY && isFixed(daysAfter(day, 1))) ||
    (day.getUTCDay() === MONDAY && isFixed(daysAfter(day, -1))) ||
    MOVING_HOLIDAYS.some(
      ([month, weekday, nth]) => day.getUTCMonth() + 1 === month && isWeekday(day, weekday, nth),
    )
  );
}

function daysAfter(day: Date, days: number): Date {
  return new Date(day.getTime() + days * DAY_MS);
}
