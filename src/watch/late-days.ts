import type { Expectation } from '../config/expectation.js';
import type { Context } from '../step/context.js';
import { MINUTE_MS } from '../system/durations.js';
import { dayOf, deadlinesBefore } from './calendar.js';
import { timesSetsWereLate } from './sets.js';
import { countsFrom, expectationKey } from './silence.js';
import type { WatchedRoute } from './watched-route.js';

/** The days since a time on which a route's class, or its set, did not come in time. */
export async function lateDays(
  context: Context,
  watched: WatchedRoute,
  since: number,
): Promise<number[]> {
  const { expect, set } = watched.route;
  const lateSets = set ? await timesSetsWereLate(context, watched) : [];
  return [
    ...(expect ? await missedDays(context, watched, expect, since) : []),
    ...lateSets
      .filter((time) => time >= since)
      .map((time) => dayOf(time, context.settings.timeZone)),
  ];
}

/** Worked out from the arrivals, since no warning is on record for a day when saigd did not run. */
async function missedDays(
  { ledger, now, settings }: Context,
  watched: WatchedRoute,
  expectation: Expectation,
  since: number,
): Promise<number[]> {
  const watchedSince = await ledger.notices.givenAt(expectationKey(watched));
  if (watchedSince === undefined) return [];
  const timeZone = expectation.timeZone ?? settings.timeZone;
  const deadlines = deadlinesBefore(now(), expectation, timeZone);
  const spans: [number, number][] = [];
  for (let deadline = deadlines.next().value; deadline > Math.max(since, watchedSince);) {
    const previous = deadlines.next().value;
    spans.push([countsFrom(deadline, previous), deadline]);
    deadline = previous;
  }
  const counts = await ledger.arrivals.counts(watched.mailbox.id, watched.classes, spans);
  return spans
    .filter((_, place) => [...counts.values()].every((ofClass) => ofClass[place] === 0))
    .map(([, deadline]) => {
      // A deadline of 24:00 belongs to the day before, and clocks change by night.
      const noon = deadline + (12 * 60 - expectation.by) * MINUTE_MS;
      return dayOf(noon, timeZone);
    });
}
