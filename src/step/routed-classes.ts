import type { Mailbox } from '../config/mailbox.js';
import { MESSAGE_CLASS } from '../envelope/batch.js';
import type { Catalogue } from '../layout/catalogue.js';
import { matchesGlob } from '../system/glob.js';

/**
 * The classes of a mailbox's routes that can be named. A glob names those that it matches among the
 * layouts' classes and the `hints`. One of wildcards alone would name them all, so it names none.
 */
export function routedClasses(
  catalogue: Catalogue,
  { routes }: Mailbox,
  hints: readonly string[],
): string[] {
  const known = catalogue
    .entries()
    .flatMap(({ classes }) => [...classes.production, ...classes.test]);
  const names = routes
    .flatMap((route) => route.class)
    .filter((pattern) => /[^*?]/.test(pattern))
    .flatMap((pattern) =>
      [pattern, ...hints, ...known].filter(
        (name) => MESSAGE_CLASS.test(name) && matchesGlob(pattern, name),
      ),
    );
  return [...new Set(names)];
}
