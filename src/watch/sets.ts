import type { Route } from '../config/route.js';
import { knownClassesOf, partsOf, routeFor } from '../config/routing.js';
import type { Context } from '../step/context.js';
import { HOUR_MS } from '../system/durations.js';
import { momentOf, wallClock } from '../system/time-zone.js';
import type { WatchedRoute } from './watched-route.js';

/** Far more than two months of any set's parts. */
const MAX_ARRIVALS = 10_000;

/** One table of a set. It may come under any of its classes, and with no `parts` under any batch id. */
interface Member {
  readonly classes: readonly string[];
  readonly parts: readonly string[];
}

interface Progress {
  readonly parts: string[];
  readonly missing: string[];
  skipped: number;
  firstAt: number;
}

/** Says once that a month's parts are all delivered, and once which are missing when it is late. */
export async function watchSets(
  context: Context,
  { mailbox, route, classes }: WatchedRoute,
  set: NonNullable<Route['set']>,
): Promise<void> {
  const { ledger, now } = context;
  const memberOf = (names: string[]): Member => ({
    classes: names,
    parts: partsOf(context, route, names[0]!),
  });
  const known = knownClassesOf(context, route).filter(
    ([name]) => routeFor(mailbox, name!) === route,
  );
  const sets = set.classes
    ? [{ name: route.class.join(', '), members: known.map(memberOf) }]
    : classes.map((name) => ({
        name,
        members: [memberOf([name])].filter(({ parts }) => parts.length > 0),
      }));

  for (const { name, members } of sets) {
    for (const { month, from, to } of lastTwoMonths(context)) {
      const notice = (event: string): string => `${event} ${mailbox.id} ${name} ${month}`;
      if ((await ledger.notices.givenAt(notice('set.complete'))) !== undefined) continue;
      const { parts, missing, skipped, firstAt } = await progressOf(
        context,
        mailbox.id,
        members,
        from,
        to,
      );
      const late = now() >= firstAt + set.lateAfterHours * HOUR_MS;
      const event = missing.length === 0 ? 'set.complete' : late && 'set.late';
      if (firstAt === Infinity || !event || !(await ledger.notices.isFirst(notice(event))))
        continue;

      const log = context.log.with({ mailbox: mailbox.id, class: name, month, skipped });
      const subject = `the ${month} set of ${name}`;
      const gaps = skipped > 0 ? `; ${skipped} record(s) were left out` : '';
      if (event === 'set.late')
        log.event(event, `${subject} is late: it lacks ${missing.join(', ')}${gaps}`, { missing });
      else
        log.event(
          event,
          `${subject} ${gaps ? 'has come' : 'is whole'}: ${parts.length} parts${gaps}`,
          { parts },
        );
    }
  }
}

async function progressOf(
  { ledger }: Context,
  mailbox: string,
  members: readonly Member[],
  from: number,
  to: number,
): Promise<Progress> {
  const progress: Progress = { parts: [], missing: [], skipped: 0, firstAt: Infinity };
  for (const { classes, parts } of members) {
    const arrivals = [];
    for (const name of classes)
      arrivals.push(...(await ledger.reports.arrivals(mailbox, name, from, MAX_ARRIVALS)));

    for (const part of parts.length > 0 ? parts : [undefined]) {
      const came = arrivals.filter(
        ({ batchId, state, createdAt }) =>
          batchId === (part ?? batchId) && state !== 'duplicate' && createdAt < to,
      );
      const delivered = came.findLast(({ state }) => state === 'delivered');
      const label =
        members.length > 1 || part === undefined ? `${classes[0]} ${part ?? ''}`.trim() : part;
      progress.parts.push(label);
      if (!delivered) progress.missing.push(label);
      progress.skipped += delivered?.skipped ?? 0;
      progress.firstAt = Math.min(progress.firstAt, came[0]?.createdAt ?? Infinity);
    }
  }
  return progress;
}

function lastTwoMonths({ now, settings }: Context): { month: string; from: number; to: number }[] {
  const today = wallClock(now(), settings.timeZone);
  const start = (offset: number): number =>
    Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + offset);
  return [-1, 0].map((offset) => ({
    month: new Date(start(offset)).toISOString().slice(0, 7),
    from: momentOf(start(offset), settings.timeZone),
    to: momentOf(start(offset + 1), settings.timeZone),
  }));
}
