import type { Route } from '../config/route.js';
import { partsOf } from '../config/routing.js';
import type { Context } from '../step/context.js';
import { HOUR_MS } from '../system/durations.js';
import { momentOf, wallClock } from '../system/time-zone.js';
import type { WatchedRoute } from './watched-route.js';

/** Far more than two months of any set's parts. */
const MAX_ARRIVALS = 10_000;

/** Says once that a month's parts are all delivered, and once which are missing when it is late. */
export async function watchSets(
  context: Context,
  { mailbox, route, classes }: WatchedRoute,
  set: NonNullable<Route['set']>,
): Promise<void> {
  const { ledger, now, settings } = context;
  const monthOf = (at: number): string =>
    wallClock(at, settings.timeZone).toISOString().slice(0, 7);
  const today = wallClock(now(), settings.timeZone);
  const lastMonth = momentOf(
    Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - 1),
    settings.timeZone,
  );

  for (const messageClass of classes) {
    const parts = partsOf(context, route, messageClass);
    const arrivals = await ledger.reports.arrivals(
      mailbox.id,
      messageClass,
      lastMonth,
      MAX_ARRIVALS,
    );

    for (const month of [monthOf(lastMonth), monthOf(now())]) {
      const came = arrivals.filter(
        ({ batchId, state, createdAt }) =>
          parts.includes(batchId) && state !== 'duplicate' && monthOf(createdAt) === month,
      );
      if (!came[0]) continue;
      const missing = parts.filter(
        (part) => !came.some(({ batchId, state }) => batchId === part && state === 'delivered'),
      );
      const late = now() >= came[0].createdAt + set.lateAfterHours * HOUR_MS;
      const event = missing.length === 0 ? 'set.complete' : late && 'set.late';
      if (
        !event ||
        !(await ledger.notices.isFirst(`${event} ${mailbox.id} ${messageClass} ${month}`))
      )
        continue;

      const log = context.log.with({ mailbox: mailbox.id, class: messageClass, month });
      const subject = `the ${month} set of ${messageClass}`;
      if (event === 'set.complete')
        log.event(event, `${subject} is whole: ${parts.length} parts`, { parts });
      else log.event(event, `${subject} is late: it lacks ${missing.join(', ')}`, { missing });
    }
  }
}
