import { channelsFor } from '../config/notify.js';
import type { Route } from '../config/route.js';
import { knownClassesOf, partsOf, routeFor } from '../config/routing.js';
import { type Entry, entryOf } from '../log/log.js';
import type { Context } from '../step/context.js';
import { HOUR_MS } from '../system/durations.js';
import { counted } from '../system/plural.js';
import { momentOf, wallClock } from '../system/time-zone.js';
import type { Late, WatchedRoute } from './watched-route.js';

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
): Promise<Late> {
  const { ledger, log, now } = context;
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

  const late: Late = [];
  for (const { name, members } of sets) {
    for (const { month, from, to } of lastMonths(context, 2)) {
      const notice = (event: string): string => noticeKey(event, mailbox.id, name, month);
      if ((await ledger.notices.givenAt(notice('set.complete'))) !== undefined) continue;
      const { parts, missing, skipped, firstAt } = await progressOf(
        context,
        mailbox.id,
        members,
        from,
        to,
      );
      if (firstAt === Infinity) continue;

      const fields = { mailbox: mailbox.id, class: name, month, skipped };
      const subject = `the ${month} set of ${name}`;
      const gaps =
        skipped > 0 ? `; ${counted(skipped, 'record was', 'records were')} left out` : '';
      if (missing.length === 0) {
        const message = `${subject} ${gaps ? 'has come' : 'is whole'}: ${parts.length} parts${gaps}`;
        const entry = entryOf('set.complete', message, { ...fields, parts });
        await announceOnce(context, notice('set.complete'), entry);
      } else if (now() >= firstAt + set.lateAfterHours * HOUR_MS) {
        const message = `${subject} is late: it lacks ${missing.join(', ')}${gaps}`;
        const entry = entryOf('set.late', message, { ...fields, missing });
        if (await ledger.notices.isFirst(notice('set.late'))) log.write(entry);
        late.push([notice('set.late'), entry]);
      }
    }
  }
  return late;
}

/** When each of a route's sets was first found to be late, in the last few months. */
export async function timesSetsWereLate(
  context: Context,
  { mailbox, route, classes }: WatchedRoute,
): Promise<number[]> {
  const times: number[] = [];
  for (const name of route.set?.classes ? [route.class.join(', ')] : classes) {
    for (const { month } of lastMonths(context, 4)) {
      const at = await context.ledger.notices.givenAt(
        noticeKey('set.late', mailbox.id, name, month),
      );
      if (at !== undefined) times.push(at);
    }
  }
  return times;
}

function noticeKey(event: string, mailbox: string, name: string, month: string): string {
  return `${event} ${mailbox} ${name} ${month}`;
}

/** Its notifications are committed with its notice, so that a kill loses none. */
async function announceOnce(context: Context, notice: string, entry: Entry): Promise<void> {
  const isFirst = await context.ledger.transaction(async ({ channels, notices, notifications }) => {
    if (!(await notices.isFirst(notice))) return false;
    for (const { id } of channelsFor(await channels.identify(context.settings.notify), entry.event))
      await notifications.add(id, [entry]);
    return true;
  });
  if (isFirst) context.log.write(entry);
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
      arrivals.push(...(await ledger.arrivals.since(mailbox, name, from, MAX_ARRIVALS)));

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

function lastMonths(
  { now, settings }: Context,
  count: number,
): { month: string; from: number; to: number }[] {
  const today = wallClock(now(), settings.timeZone);
  const start = (offset: number): number =>
    Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + offset);
  return Array.from({ length: count }, (_, place) => place + 1 - count).map((offset) => ({
    month: new Date(start(offset)).toISOString().slice(0, 7),
    from: momentOf(start(offset), settings.timeZone),
    to: momentOf(start(offset + 1), settings.timeZone),
  }));
}
