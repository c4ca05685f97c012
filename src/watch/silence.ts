import type { Expectation } from '../config/expectation.js';
import { entryOf } from '../log/log.js';
import type { Context } from '../step/context.js';
import { DAY_MS } from '../system/durations.js';
import { wallClock } from '../system/time-zone.js';
import { deadlinesBefore } from './calendar.js';
import type { Late, WatchedRoute } from './watched-route.js';

const EARLY_MS = 2 * DAY_MS;

/** From when a batch counts for a deadline. Last week's late one does not. */
export function countsFrom(deadline: number, previous: number): number {
  return Math.max(previous, deadline - EARLY_MS);
}

/** The key of the notice whose time says since when a route has been watched. */
export function expectationKey({ mailbox, route }: WatchedRoute): string {
  return `expect ${mailbox.id} ${route.class.join(', ')}`;
}

/** Warns, once for each deadline, where none of a route's classes came in time. It is late until one comes. */
export async function watchSilence(
  context: Context,
  watched: WatchedRoute,
  expectation: Expectation,
): Promise<Late> {
  const { ledger, log, now, settings } = context;
  const { mailbox, route, classes } = watched;
  const name = route.class.join(', ');
  const timeZone = expectation.timeZone ?? settings.timeZone;
  const deadlines = deadlinesBefore(now(), expectation, timeZone);
  const [deadline, previous] = [deadlines.next().value, deadlines.next().value];
  // What was recorded while the clock ran far ahead must not silence every deadline until then.
  const isAhead = (time: number): boolean => time > now() + DAY_MS;

  // A deadline that passed before the route was first watched is nobody's fault.
  const key = expectationKey(watched);
  await ledger.notices.isFirst(key);
  const watchedSince = (await ledger.notices.givenAt(key)) ?? now();
  if (deadline <= watchedSince && !isAhead(watchedSince)) return [];

  const since = countsFrom(deadline, previous);
  for (const messageClass of classes) {
    const [first] = await ledger.arrivals.since(mailbox.id, messageClass, since, 1);
    if (first && !isAhead(first.createdAt)) return [];
  }
  const due = wallClock(deadline, timeZone).toISOString().slice(0, 16).replace('T', ' ');
  const entry = entryOf(
    'class.late',
    `${name} was expected by ${due} ${timeZone}, and has not come`,
    {
      mailbox: mailbox.id,
      class: name,
      deadline: new Date(deadline).toISOString(),
    },
  );
  if (await ledger.notices.isFirst(`${key} ${deadline}`)) log.write(entry);
  return [[`class.late ${mailbox.id} ${name}`, entry]];
}
