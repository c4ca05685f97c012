import type { Mailbox } from '../config/mailbox.js';
import type { Route } from '../config/route.js';
import { routeFor } from '../config/routing.js';
import type { Entry } from '../log/log.js';

/** What is late now, each with a key that stays the same for as long as it is. */
export type Late = (readonly [key: string, entry: Entry])[];

export interface WatchedRoute {
  readonly mailbox: Mailbox;
  readonly route: Route;
  /** The classes that the mailbox has seen and this route takes. */
  readonly classes: readonly string[];
}

export function isWatched(route: Route): boolean {
  return (route.expect ?? route.set) !== undefined;
}

/** `seen` is every class that the mailbox has seen. */
export function watchedRoutes(mailbox: Mailbox, seen: readonly string[]): WatchedRoute[] {
  return mailbox.routes.filter(isWatched).map((route) => ({
    mailbox,
    route,
    classes: seen.filter((name) => routeFor(mailbox, name) === route),
  }));
}
