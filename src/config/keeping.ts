import { matchesGlob } from '../system/glob.js';
import type { Route } from './route.js';
import type { Settings } from './settings.js';

/** As much of each mailbox's routes as says how long their files are kept. */
export type Keeping = Readonly<Record<string, readonly Pick<Route, 'class' | 'archiveDays'>[]>>;

/** A batch in an archived file. A file without batches has neither direction nor class. */
export interface Content {
  readonly mailbox: string;
  readonly direction: 'in' | 'out' | null;
  readonly messageClass: string | null;
}

export function keepingOf({ mailboxes }: Settings): Keeping {
  return Object.fromEntries(
    mailboxes.map(({ id, routes }) => [
      id,
      routes.map((route) => ({ class: route.class, archiveDays: route.archiveDays })),
    ]),
  );
}

/** How many days each batch is kept. `Infinity` is for ever. */
export class KeepingTimes {
  private readonly usual: number;
  private readonly present: Keeping;

  /** `past` has the latest first. */
  constructor(
    settings: Settings,
    private readonly past: readonly Keeping[] = [],
  ) {
    this.usual = settings.retention?.archiveDays ?? Infinity;
    this.present = keepingOf(settings);
  }

  /** No file is removed sooner than this. */
  shortest(): number {
    return Math.min(this.usual, ...Object.values(this.present).flatMap(statedDays));
  }

  /**
   * Only the route that takes a received batch today can keep it for less than the usual time.
   * A time that was once set applies until a route with an equally exact `class` sets another.
   * So removing, renaming, mistyping or reordering a route never shortens a time, even beside a `*`.
   */
  daysFor({ mailbox, direction, messageClass }: Content): number {
    const all = [this.present, ...this.past].map((keeping) => keeping[mailbox] ?? []);
    if (messageClass === null) return Math.max(this.usual, ...all.flatMap(statedDays));
    const matching = all.map((routes) => everMoreExact(routes, messageClass));
    const stating = matching.flat().filter(({ archiveDays }) => archiveDays !== undefined);
    const mayBeShorter = direction === 'in' && matching[0]?.[0]?.archiveDays !== undefined;
    const stated = statedDays(everMoreExact(stating, messageClass));
    return Math.max(mayBeShorter ? 0 : this.usual, ...stated);
  }
}

/** The first route that matches a class, and each later one that names it more exactly than all before. */
function everMoreExact(routes: Keeping[string], messageClass: string): Keeping[string] {
  let best = -1;
  return routes.filter((route) => {
    const lengths = route.class
      .filter((pattern) => matchesGlob(pattern, messageClass))
      .map((pattern) => pattern.replace(/[*?]/g, '').length);
    const before = best;
    best = Math.max(best, ...lengths);
    return best > before;
  });
}

function statedDays(routes: Keeping[string]): number[] {
  return routes.flatMap(({ archiveDays }) =>
    archiveDays === 'forever' ? Infinity : (archiveDays ?? []),
  );
}
