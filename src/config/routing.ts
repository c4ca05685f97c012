import { needsLayout } from '../delivery/deliveries.js';
import type { Layout } from '../layout/layout.js';
import { matchesGlob } from '../system/glob.js';
import type { Mailbox } from './mailbox.js';
import { whyNoLayout, whyWrongYear } from './missing-layout.js';
import type { Route } from './route.js';
import { whyWithheld } from './selections.js';
import type { Site } from './site.js';

export const RECEIPT_LAYOUT = 'cod/receipt';
export const NO_LAYOUT = 'none';

export type Routing =
  | { readonly kind: 'routed'; readonly route: Route; readonly layout: Layout | undefined }
  | { readonly kind: 'held'; readonly reason: string };

/** The first route that takes a class. */
export function routeFor(mailbox: Mailbox, messageClass: string): Route | undefined {
  return mailbox.routes.find((route) =>
    route.class.some((pattern) => matchesGlob(pattern, messageClass)),
  );
}

/** The route and layout that a class goes through, or why its batches must be held. */
export function routingFor(site: Site, mailbox: Mailbox, messageClass: string): Routing {
  const { catalogue } = site;
  const route = routeFor(mailbox, messageClass);
  if (!route) return { kind: 'held', reason: `no route takes class ${messageClass}` };

  const id = route.layout ?? catalogue.idForClass(messageClass) ?? NO_LAYOUT;
  const layout = id === NO_LAYOUT ? undefined : catalogue.get(id);
  if (layout?.checkByDefault === false && !route.layout && !route.deliver.some(needsLayout))
    return { kind: 'routed', route, layout: undefined };
  if (!layout?.records.length && route.deliver.some(needsLayout)) {
    const reason = layout
      ? `layout ${id} has no records to deliver; use a raw or command delivery`
      : whyNoLayout(site, messageClass);
    return { kind: 'held', reason };
  }
  const reason =
    layout && (whyWrongYear(site, route, messageClass) ?? whyWithheld(catalogue, route, layout));
  return reason ? { kind: 'held', reason } : { kind: 'routed', route, layout };
}

/** The layouts with records of the known classes that reach this route, and not an earlier one. */
export function layoutsOf({ catalogue }: Site, mailbox: Mailbox, route: Route): Layout[] {
  const served = catalogue
    .entries()
    .flatMap(({ classes }) => [...classes.production, ...classes.test]);
  const ids = route.layout
    ? [route.layout]
    : [...route.class, ...served]
        .filter((name) => routeFor(mailbox, name) === route)
        .flatMap((name) => catalogue.idForClass(name) ?? []);
  return [...new Set(ids)]
    .flatMap((id) => (catalogue.has(id) ? catalogue.get(id) : []))
    .filter(({ records }) => records.length > 0);
}

/** The batch ids of a whole set: the route's own, else those of the class's layout. */
export function partsOf(
  { catalogue }: Site,
  route: Route,
  messageClass: string,
): readonly string[] {
  if (route.set?.parts) return route.set.parts;
  const id = route.layout ?? catalogue.idForClass(messageClass);
  return catalogue.entries().find((entry) => entry.id === id)?.parts ?? [];
}

/** For each layout, those of its classes that a route's patterns match: its production and test ones. */
export function knownClassesOf({ catalogue, settings }: Site, route: Route): string[][] {
  const taken = (name: string): boolean =>
    !/[*?]/.test(name) && route.class.some((pattern) => matchesGlob(pattern, name));
  return catalogue.entries().flatMap(({ classes: { production, test } }) => {
    const names =
      settings.environment === 'test'
        ? test
        : settings.environment
          ? production
          : [...production, ...test];
    return names.some(taken) ? [[...new Set(names.filter(taken))]] : [];
  });
}
