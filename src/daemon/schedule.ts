import cron, { type ScheduledTask, type TaskOptions } from 'node-cron';
import { HOUR_MS, MINUTE_MS } from '../system/durations.js';
import { offsetMs, wallClock } from '../system/time-zone.js';

const HALF_HOUR_MS = 30 * MINUTE_MS;
const CLOCK_LOOK_MS = 5000;

/** node-cron would print its own warnings, outside the log. */
const QUIET: TaskOptions = { logger: { info() {}, warn() {}, error() {}, debug() {} } };

/**
 * Calls `tick` on a cron schedule, and returns the function that stops it. A tick only queues a
 * job, so it neither overlaps nor hangs, and several that were missed make one.
 */
export function startSchedule(pattern: string, timeZone: string, tick: () => void): () => void {
  const stops = [
    repeat(pattern, timeZone, tick),
    repeat('0,30 * * * *', 'UTC', (at) => skippedAt(at, pattern, timeZone) && tick()),
  ];
  return () => stops.forEach((stop) => stop());
}

/**
 * node-cron's own timer stalls when the clock goes back, and walks through every missed tick when
 * it goes forward. This one only asks it for the next time, and keeps an eye on the clock.
 */
function repeat(pattern: string, timeZone: string, tick: (at: number) => void): () => void {
  const next = (): number => nextTick(pattern, timeZone)?.getTime() ?? Infinity;
  let [seen, due] = [Date.now(), next()];
  let timer: NodeJS.Timeout;
  const look = (): void => {
    const now = Date.now();
    if (now >= due) tick(due);
    if (now >= due || now < seen) due = next();
    seen = now;
    timer = setTimeout(look, Math.max(1, Math.min(due - now, CLOCK_LOOK_MS)));
  };
  look();
  return () => clearTimeout(timer);
}

export function nextTick(pattern: string, timeZone: string): Date | undefined {
  return nextTicks(pattern, timeZone, 1)[0];
}

/** None where the schedule names no time that will come. */
export function nextTicks(pattern: string, timeZone: string, count: number): Date[] {
  try {
    return withTask(pattern, timeZone, (task) => task.getNextRuns(count));
  } catch {
    return [];
  }
}

/** Whether a schedule names a time between two moments. The hour that `from` is in does not count. */
export function ticksBetween(pattern: string, timeZone: string, from: number, to: number): boolean {
  const { minute, second } = cron.parse(pattern);
  const intoHour = (minute[0] ?? 0) * MINUTE_MS + (second[0] ?? 0) * 1000;
  const [first, last] = [wallClock(from, timeZone).getTime(), wallClock(to, timeZone).getTime()];
  return withTask(pattern, 'UTC', (task) => {
    for (let hour = Math.ceil(first / HOUR_MS) * HOUR_MS; hour + intoHour <= last; hour += HOUR_MS)
      if (task.match(new Date(hour + intoHour))) return true;
    return false;
  });
}

/** crontab then runs on either day, and node-cron only on one that is both. */
export function namesDayAndWeekday(pattern: string): boolean {
  const [day = '*', , weekday = '*'] = pattern.trim().split(/\s+/).slice(-3);
  return ![day, weekday].some((field) => /^[*?]/.test(field));
}

/** A schedule for every hour of every day follows UTC, so it also runs in the hour that repeats. */
function taskOf(pattern: string, timeZone: string): ScheduledTask {
  const hourly = /^(\S+\s+){1,2}\*\s+\*\s+\*\s+\*$/.test(pattern.trim());
  const wholeHours = offsetMs(Date.now(), timeZone) % (2 * HALF_HOUR_MS) === 0;
  return cron.createTask(pattern, () => undefined, {
    ...QUIET,
    timezone: hourly && wholeHours ? 'UTC' : timeZone,
  });
}

/** Whether the clocks go forward at this moment, over a time that the schedule names. */
function skippedAt(at: number, pattern: string, timeZone: string): boolean {
  const before = offsetMs(at - MINUTE_MS, timeZone);
  const skippedMinutes = (offsetMs(at, timeZone) - before) / MINUTE_MS;
  if (skippedMinutes <= 0) return false;
  const firstSecond = (cron.parse(pattern).second[0] ?? 0) * 1000;
  const skipped = Array.from(
    { length: skippedMinutes },
    (_, i) => new Date(at + before + i * MINUTE_MS + firstSecond),
  );
  return withTask(pattern, 'UTC', (task) => skipped.some((wallTime) => task.match(wallTime)));
}

function withTask<T>(pattern: string, timeZone: string, ask: (task: ScheduledTask) => T): T {
  const task = taskOf(pattern, timeZone);
  try {
    return ask(task);
  } finally {
    void task.destroy();
  }
}
