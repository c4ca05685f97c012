import type { Mailbox } from '../config/mailbox.js';
import type { Route } from '../config/route.js';

export interface WatchedRoute {
  readonly mailbox: Mailbox;
  readonly route: Route;
  /** The classes that the mailbox has seen and this route takes. */
  readonly classes: readonly string[];
}
