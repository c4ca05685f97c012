import type { Mailbox } from '../config/mailbox.js';
import type { Route } from '../config/route.js';
import type { Entry } from '../log/log.js';

/** What is late now, each with a key that stays the same for as long as it is. */
export type Late = (readonly [key: string, entry: Entry])[];

export interface WatchedRoute {
  readonly mailbox: Mailbox;
  readonly route: Route;
  /** The classes that the mailbox has seen and this route takes. */
  readonly classes: readonly string[];
}
