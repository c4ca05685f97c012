import { describeClass } from '../../layout/message-classes.js';
import type { Span } from '../../ledger/arrivals.js';
import { isStrangeClass } from '../../notify/wording.js';
import type { Context } from '../../step/context.js';
import { DAY_MS } from '../../system/durations.js';
import { momentOf } from '../../system/time-zone.js';
import { lateDays } from '../../watch/late-days.js';
import { type WatchedRoute, watchedRoutes } from '../../watch/watched-route.js';

const DAYS = 35;
const OTHERS = 'Unknown classes';

export interface ArrivalRow {
  /** A class, or the patterns of a route that expects any one of several. */
  readonly name: string;
  readonly about: string | undefined;
  /** For each day, the batches that came to all mailboxes. */
  readonly counts: number[];
  /** For each day, the mailboxes in which it was late. */
  readonly late: Set<string>[];
}

export interface ArrivalCalendar {
  /** Each is its midnight in UTC. The last is today. */
  readonly days: readonly number[];
  readonly rows: readonly ArrivalRow[];
}

/** The last five weeks' arrivals by class, with the rows that have a late day first. */
export async function arrivalCalendar(context: Context, today: number): Promise<ArrivalCalendar> {
  const { catalogue, ledger, settings } = context;
  const days = Array.from({ length: DAYS }, (_, place) => today - (DAYS - 1 - place) * DAY_MS);
  const startOf = (day: number): number => momentOf(day, settings.timeZone);
  const spans = days.map((day): Span => [startOf(day), startOf(day + DAY_MS)]);

  const rows = new Map<string, ArrivalRow>();
  const rowOf = (name: string, about?: string): ArrivalRow => {
    if (!rows.has(name)) {
      about ??= describeClass(name, catalogue);
      rows.set(name, { name, about, counts: days.map(() => 0), late: days.map(() => new Set()) });
    }
    return rows.get(name)!;
  };
  const add = ({ counts }: ArrivalRow, more: readonly number[] = []): void =>
    more.forEach((count, place) => (counts[place]! += count));
  const isShown = (name: string): boolean =>
    settings.listen?.showNames === true || rows.has(name) || !isStrangeClass(name, settings);

  for (const mailbox of settings.mailboxes) {
    const seen = await ledger.arrivals.classesOf(mailbox.id);
    const counts = await ledger.arrivals.counts(mailbox.id, seen, spans);
    for (const [name, ofClass] of counts) add(rowOf(isShown(name) ? name : OTHERS), ofClass);

    for (const watched of mailbox.enabled ? watchedRoutes(mailbox, seen) : []) {
      const only = onlyClassOf(watched, counts);
      const hasOwnRow = only !== undefined && isShown(only);
      const row = hasOwnRow
        ? rowOf(only)
        : rowOf(watched.route.class.join(', '), 'all of these together');
      if (!hasOwnRow) for (const name of watched.classes) add(row, counts.get(name));
      for (const day of await lateDays(context, watched, spans[0]![0]))
        row.late[days.indexOf(day)]?.add(mailbox.id);
    }
  }
  const rank = ({ name, late }: ArrivalRow): string =>
    `${late.some(({ size }) => size > 0) ? 0 : name === OTHERS ? 2 : 1} ${name}`;
  return { days, rows: [...rows.values()].sort((a, b) => (rank(a) < rank(b) ? -1 : 1)) };
}

/** A route is late when none of its classes comes. Only where it has one is that class late. */
function onlyClassOf(
  { route, classes }: WatchedRoute,
  came: ReadonlyMap<string, unknown>,
): string | undefined {
  const named = route.class.filter((pattern) => !/[*?]/.test(pattern));
  const [only, second] = new Set([...named, ...classes.filter((name) => came.has(name))]);
  return second === undefined ? only : undefined;
}
