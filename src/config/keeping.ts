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

  /** Nothing goes sooner. */
  shortest(): number {
    return Math.min(this.usual, ...Object.values(this.present).flatMap(statedDays));
  }

  /**
   * Only the route that takes a received batch today can keep it for less than the usual time.
   * Where that states none, the last time that was stated still holds, so that a route or a
   * mailbox which is removed, renamed or mistyped shortens nothing.
   */
  daysFor({ mailbox, direction, messageClass }: Content): number {
    const all = [this.present, ...this.past].map((keeping) => keeping[mailbox] ?? []);
    if (messageClass === null) return Math.max(this.usual, ...all.flatMap(statedDays));
    const stated = all.map((routes) => {
      const taking = routes.filter((route) =>
        route.class.some((pattern) => matchesGlob(pattern, messageClass)),
      );
      return statedDays(taking.slice(0, 1))[0];
    });
    if (direction === 'in' && stated[0] !== undefined) return stated[0];
    return Math.max(this.usual, stated.find((days) => days !== undefined) ?? 0);
  }
}

function statedDays(routes: Keeping[string]): number[] {
  return routes.flatMap(({ archiveDays }) =>
    archiveDays === 'forever' ? Infinity : (archiveDays ?? []),
  );
}
