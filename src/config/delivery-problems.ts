import {
  type DeliverySettings,
  deliveryKind,
  isOnServer,
  templateOf,
} from '../delivery/deliveries.js';
import { lacksRecord } from '../delivery/files/file-names.js';
import { awardYearOf, hasPlaceholder } from '../system/name-template.js';
import { realPathOf } from '../system/real-path.js';
import { whyUntrusted } from '../transport/sftp/settings.js';
import type { Path, Problem } from '../yaml/problem.js';
import type { Route } from './route.js';
import { NO_LAYOUT } from './routing.js';
import type { Site } from './site.js';

/** What is wrong with where a route's deliveries go, and with their names. */
export function* deliveryProblems(
  site: Site,
  route: Route,
  at: Path,
  { allowUnpinnedHosts }: { readonly allowUnpinnedHosts?: boolean },
): Generator<Problem> {
  const targets = route.deliver.map(targetOf);
  for (const [index, to] of route.deliver.entries()) {
    const server = isOnServer(to) ? to.sftp : undefined;
    const oneAtATime = to.type === 'csv' && server?.concurrentReads === 1;
    const found: [Path, string | false | undefined][] = [
      [[], targets.indexOf(targets[index]!) < index && 'this delivery is listed twice; remove one'],
      [['name'], nameProblem(site, route, to)],
      [['sftp'], server && !allowUnpinnedHosts && whyUntrusted(server)],
      [
        ['sftp', 'concurrentReads'],
        oneAtATime && 'must be above 1: csv opens several files at once',
      ],
    ];
    for (const [key, message] of found)
      if (message) yield { path: [...at, 'deliver', index, ...key], message };
  }
}

function targetOf(to: DeliverySettings): string {
  const folder = deliveryKind(to).folder?.(to);
  return `${folder ? realPathOf(folder) : deliveryKind(to).place(to)} ${templateOf(to) ?? to.type}`;
}

function nameProblem({ catalogue }: Site, route: Route, to: DeliverySettings): string | undefined {
  const classes = route.class.filter((pattern) => !/[*?]/.test(pattern));
  const yearless = classes.find((name) => !awardYearOf(name));
  if (yearless && hasPlaceholder(templateOf(to), 'awardYear'))
    return `has {awardYear}, but class ${yearless} names no award year`;
  const ids = route.layout ? [route.layout] : classes.map((name) => catalogue.idForClass(name));
  const several = ids.find(
    (id) => id && id !== NO_LAYOUT && catalogue.has(id) && lacksRecord(to, catalogue.get(id)),
  );
  return several && `needs {record}, because each record type of ${several} gets a file of its own`;
}
