import type { DeliverySettings } from '../delivery/deliveries.js';
import type { Catalogue } from '../layout/catalogue.js';
import type { Layout } from '../layout/layout.js';
import { type Selection, isMark, selects, whyUnmatched, whyUnusable } from '../layout/selection.js';
import type { Path, Problem } from '../yaml/problem.js';
import type { Route } from './route.js';

// A route may take several layouts. An entry of `fields` must match in at least one of them. An entry
// of `omit` must match in all, because a layout in which it does not may hold that data under another name.

/** A cache: every step of every batch asks, and an ISIR has a thousand fields. */
const verdicts = new WeakMap<Route, Map<Layout, string | undefined>>();

/** Why the route's deliveries may not have the records of this layout. */
export function whyWithheld(
  catalogue: Catalogue,
  route: Route,
  layout: Layout,
): string | undefined {
  const known = verdicts.get(route) ?? new Map<Layout, string | undefined>();
  if (!known.has(layout)) {
    const reasons = route.deliver.map((delivery) => whyUnfit(catalogue, delivery, layout));
    verdicts.set(route, known.set(layout, reasons.find(Boolean)));
  }
  return known.get(layout);
}

/** For `check`, what would hold the batches of one of the layouts is a mistake too. */
export function* selectionProblems(
  catalogue: Catalogue,
  route: Route,
  layouts: readonly Layout[],
  { at, strict }: { at: Path; strict: boolean },
): Generator<Problem> {
  for (const [index, delivery] of layouts.length > 0 ? route.deliver.entries() : []) {
    const path = [...at, 'deliver', index];
    const unmatched = (['fields', 'omit'] as const).flatMap((key) =>
      (selectionOf(delivery)[key] ?? []).flatMap((entry) => {
        const message = whyUnmatched(entry, layouts);
        return message ? [{ path: [...path, key], message }] : [];
      }),
    );
    const unfit = layouts.flatMap((layout) => whyUnfit(catalogue, delivery, layout) ?? []);
    if (unmatched.length > 0) yield* unmatched;
    else if (unfit[0] && (strict || unfit.length === layouts.length))
      yield { path, message: unfit[0] };
  }
}

export function selectionOf(delivery: DeliverySettings): Selection {
  const { fields, omit } = delivery as Selection;
  return { fields, omit };
}

function whyUnfit(
  catalogue: Catalogue,
  delivery: DeliverySettings,
  layout: Layout,
): string | undefined {
  const selection = selectionOf(delivery);
  if (!selects(selection)) return undefined;
  // A built-in layout without a mark is known to hold no such data. A site's may just lack the marks.
  const needed = selection.omit?.filter(
    (entry) => !(isMark(entry) && catalogue.isBuiltIn(layout.id)),
  );
  const reason =
    needed?.map((entry) => whyUnmatched(entry, [layout])).find(Boolean) ??
    whyUnusable(selection, layout);
  return (
    reason &&
    `the ${delivery.type} delivery's fields or omit do not fit ${layout.id}, so correct them or the layout, or give its classes their own route: ${reason}`
  );
}
