import { existsSync } from 'node:fs';
import { needsLayout } from '../delivery/deliveries.js';
import { checkAddress } from '../envelope/record.js';
import { selects } from '../layout/selection.js';
import { describeError } from '../system/errors.js';
import { matchesGlob } from '../system/glob.js';
import { didYouMean } from '../system/suggest.js';
import { transportKind, whyCannotSend } from '../transport/transports.js';
import type { Path, Problem } from '../yaml/problem.js';
import { deliveryProblems } from './delivery-problems.js';
import { environmentConflict } from './environment.js';
import type { Mailbox, SendFolder } from './mailbox.js';
import type { Route } from './route.js';
import { NO_LAYOUT, RECEIPT_LAYOUT, knownClassesOf, layoutsOf, partsOf } from './routing.js';
import { selectionOf, selectionProblems } from './selections.js';
import { recipientOf } from './send-options.js';
import type { Site } from './site.js';

export interface SiteOptions {
  /** For `check --connect`, which prints the fingerprint of a host that has none pinned. */
  readonly allowUnpinnedHosts?: boolean;
  /** For `check`, which also refuses what the daemon only warns of. */
  readonly strict?: boolean;
}

type Problems = Generator<Problem>;

/** Finds settings that are each valid, but do not fit together. It loads the layouts in use. */
export function* findProblems(site: Site, options: SiteOptions): Problems {
  const { layoutDirs, mailboxes } = site.settings;
  const missing = layoutDirs.findIndex((dir) => !existsSync(dir));
  if (missing >= 0) {
    yield {
      path: ['layoutDirs', missing],
      message: `${layoutDirs[missing]} does not exist`,
    };
    return;
  }

  for (const [index, mailbox] of mailboxes.entries()) {
    const at = ['mailboxes', index];
    if (mailboxes.findIndex(({ id }) => id === mailbox.id) < index) {
      yield { path: [...at, 'id'], message: `${mailbox.id} is listed twice; join the two entries` };
    }
    yield* when(environmentConflict(site, { mailbox: mailbox.id }), [...at, 'id']);
    yield* transportProblems(mailbox, [...at, 'transport'], options);
    for (const [i, route] of mailbox.routes.entries()) {
      const routeAt = [...at, 'routes', i];
      yield* routeProblems(site, route, routeAt);
      yield* deliveryProblems(site, route, routeAt, options);
      if (!route.deliver.map(selectionOf).some(selects)) continue;
      yield* selectionProblems(site.catalogue, route, layoutsOf(site, mailbox, route), {
        at: routeAt,
        strict: options.strict ?? false,
      });
    }
    for (const [i, folder] of mailbox.send.entries())
      yield* sendProblems(site, folder, [...at, 'send', i]);
  }
}

function* when(message: string | false | undefined, path: Path): Problems {
  if (message) yield { path, message };
}

function* transportProblems(
  { transport, routes, send }: Mailbox,
  at: Path,
  options: SiteOptions,
): Problems {
  const sends = send.length > 0 || routes.some((route) => route.receipt);
  yield* when(sends && whyCannotSend(transport), at);
  if (!options.allowUnpinnedHosts)
    yield* when(transportKind(transport).whyUntrusted?.(transport), at);
}

function* routeProblems(site: Site, route: Route, at: Path): Problems {
  for (const messageClass of route.class.filter((pattern) => !/[*?]/.test(pattern))) {
    yield* when(environmentConflict(site, { messageClass }), [...at, 'class']);
  }
  yield* layoutProblems(site, route.layout, route.class, at);

  const idle = route.maxSkipped !== undefined && route.onError !== 'skip';
  yield* when(idle && 'needs onError: skip', [...at, 'maxSkipped']);

  const wantsRecords = route.deliver.find(needsLayout);
  if (wantsRecords && route.layout === NO_LAYOUT) {
    yield { path: [...at, 'layout'], message: `a ${wantsRecords.type} delivery needs a layout` };
  }
  if (route.deliver.length === 0 && route.layout !== RECEIPT_LAYOUT && !route.receipt) {
    yield {
      path: [...at, 'deliver'],
      message: 'is missing; add one such as [{type: raw, dir: /srv/saig}]',
    };
  }

  const unnamed =
    route.set && !route.set.classes && route.class.find((name) => lacksParts(site, route, name));
  yield* when(unnamed && `needs parts, because no layout lists the batch ids of ${unnamed}`, [
    ...at,
    'set',
  ]);
  const empty = route.set?.classes && knownClassesOf(site, route).length === 0;
  yield* when(empty && 'cannot be used, because no layout names any class of this route', [
    ...at,
    'set',
    'classes',
  ]);

  if (!route.receipt) return;
  const address = { mailbox: route.receipt.to, messageClass: route.receipt.class };
  yield* when(environmentConflict(site, address), [...at, 'receipt']);
  yield* when(route.layout === RECEIPT_LAYOUT && 'a receipt never gets a receipt; remove this', [
    ...at,
    'receipt',
  ]);
}

function lacksParts(site: Site, route: Route, pattern: string): boolean {
  return !/[*?]/.test(pattern) && partsOf(site, route, pattern).length === 0;
}

function* sendProblems(site: Site, folder: SendFolder, at: Path): Problems {
  const recipient = recipientOf(folder);
  if (!recipient) {
    yield* wrappedFolderProblems(folder, at);
    return;
  }
  const address = {
    mailbox: recipient.to,
    messageClass: recipient.class,
    batchId: folder.batchId ?? '',
  };
  yield* when(environmentConflict(site, address), at);
  yield* layoutProblems(site, folder.layout, [recipient.class], at);
  try {
    checkAddress(address);
  } catch (error) {
    yield { path: [...at, 'batchId'], message: describeError(error) };
  }
}

function* wrappedFolderProblems(folder: SendFolder, at: Path): Problems {
  for (const key of ['to', 'class', 'layout', 'batchId', 'values'] as const) {
    const message =
      'needs both `to` and `class`; leave out both only for files whose envelopes name them';
    yield* when(folder[key] !== undefined && message, [...at, key]);
  }
}

/** Loading a layout reports its own mistakes, with its own file and line. */
function* layoutProblems(
  { catalogue }: Site,
  id: string | undefined,
  patterns: readonly string[],
  at: Path,
): Problems {
  if (id === NO_LAYOUT) return;
  const overlap = (a: string, b: string): boolean => matchesGlob(a, b) || matchesGlob(b, a);
  const entries = catalogue.entries();
  if (id === undefined) {
    for (const { id, classes } of entries) {
      const served = [...classes.production, ...classes.test];
      if (served.some((name) => patterns.some((pattern) => overlap(pattern, name))))
        catalogue.get(id);
    }
  } else if (catalogue.has(id)) {
    catalogue.get(id);
  } else {
    const hint = didYouMean(
      id,
      entries.map((entry) => entry.id),
    );
    yield {
      path: [...at, 'layout'],
      message: `there is no layout ${id}${hint || '; `saigd layouts` lists them'}`,
    };
  }
}
