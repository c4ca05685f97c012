import { accessSync, constants } from 'node:fs';
import type { Mailbox } from '../../config/mailbox.js';
import type { Route } from '../../config/route.js';
import {
  NO_LAYOUT,
  knownClassesOf,
  layoutsOf,
  routeFor,
  routingFor,
} from '../../config/routing.js';
import type { Site } from '../../config/site.js';
import {
  type DeliverySettings,
  isOnServer,
  needsLayout,
  passesThrough,
} from '../../delivery/deliveries.js';
import { lacksRecord } from '../../delivery/files/file-names.js';
import { type Layout, hasHierarchy } from '../../layout/layout.js';
import { wallClock } from '../../system/time-zone.js';
import { transportKind } from '../../transport/transports.js';
import { namesDayAndWeekday, nextTicks } from '../schedule.js';
import { missingFolders } from './check-folders.js';
import { unmatchedResponses } from './check-responses.js';
import { type CheckResult, type Line, resultsOf } from './result.js';

const RUNS_SHOWN = 3;

/** What each route will do, and what will not work although the settings are well formed. */
export function checkSite(site: Site): CheckResult[] {
  return enabled(site).flatMap((mailbox) => {
    const lines = [
      ...mailbox.routes.flatMap((route) => [
        ...route.class.map((pattern) => checkPattern(site, mailbox, route, pattern)),
        ...warningsOn(site, mailbox, route).map((warning): Line => [
          'warning',
          `${route.class.join(', ')}: ${warning}`,
        ]),
      ]),
      ...missingFolders(deliveriesOf(mailbox)),
      ...idleNames(mailbox),
      ...unmatchedResponses(site, mailbox).map((message): Line => ['warning', message]),
      ...checkSchedule(mailbox.schedule, site.settings.timeZone),
      ...missingSecrets(mailbox).map((message): Line => ['warning', message]),
    ];
    return resultsOf(mailbox.id, lines);
  });
}

function checkPattern(site: Site, mailbox: Mailbox, route: Route, pattern: string): Line {
  const deliveries = route.deliver.map(({ type }) => type).join(', ') || 'no delivery';
  if (routeFor(mailbox, pattern) !== route)
    return ['warning', `${pattern}: an earlier route takes it first`];
  if (/[*?]/.test(pattern))
    return ['ok', `${pattern}: ${route.layout ?? "each class's layout"} to ${deliveries}`];
  const routing = routingFor(site, mailbox, pattern);
  if (routing.kind === 'held') {
    const fate = route.deliver.some(passesThrough) ? 'passed through, and held' : 'held';
    return ['warning', `${pattern}: its batches will be ${fate}: ${routing.reason}`];
  }
  const unused = !routing.layout && !route.layout && site.catalogue.idForClass(pattern);
  const advice = unused ? `; to check it, add layout: ${unused}` : '';
  return ['ok', `${pattern}: ${routing.layout?.id ?? 'unchecked'} to ${deliveries}${advice}`];
}

function warningsOn(site: Site, mailbox: Mailbox, route: Route): string[] {
  const skips = route.onError === 'skip';
  const whole = route.deliver.find((to) => !needsLayout(to) && !passesThrough(to));
  const unjoined = route.deliver.some(
    (delivery) => delivery.type === 'csv' && !delivery.lineNumbers,
  );
  const names = [
    ...route.class.filter((name) => !/[*?]/.test(name)),
    ...knownClassesOf(site, route).flat(),
  ];
  const layouts = names
    .filter((name) => routeFor(mailbox, name) === route)
    .map((name) => site.catalogue.idForClass(name));
  const nested =
    unjoined &&
    (route.layout ? [route.layout] : layouts).find(
      (id) => id && id !== NO_LAYOUT && needsLineNumbers(site.catalogue.get(id)),
    );
  const split = layoutsOf(site, mailbox, route).find((layout) =>
    route.deliver.some((to) => lacksRecord(to, layout)),
  );
  return [
    split &&
      `each record type of ${split.id} gets a CSV file, so the type is added to its name; put {record} where you want it`,
    skips && whole && `under onError: skip, the ${whole.type} delivery still gets the bad records`,
    skips &&
      route.receipt &&
      'under onError: skip, the sender is told P though records were left out',
    route.receipt &&
      route.deliver.some(passesThrough) &&
      'under passThrough, the sender is told R for a bad batch that was delivered all the same',
    nested &&
      `in CSV, nothing joins the records of ${nested} to those that they belong to; add lineNumbers: true`,
  ].flatMap((warning) => warning || []);
}

function needsLineNumbers(layout: Layout): boolean {
  return hasHierarchy(layout) && !layout.format.syntax?.repeatsKeys;
}

function idleNames({ send, transport }: Mailbox): Line[] {
  if (transportKind(transport).folders) return [];
  return send
    .filter(({ name }) => name !== undefined)
    .map(({ dir }) => [
      'warning',
      `${dir}: name has no effect, since ${transport.type} has no outbox`,
    ]);
}

function checkSchedule(schedule: string, timeZone: string): Line[] {
  const about = `schedule "${schedule}"`;
  const times = nextTicks(schedule, timeZone, RUNS_SHOWN).map((at) =>
    wallClock(at.getTime(), timeZone).toISOString().slice(0, 19).replace('T', ' '),
  );
  const both =
    'it runs only on a day that matches both the day of the month and the weekday, where crontab takes either';
  const lines: Line[] = [
    times.length > 0
      ? ['ok', `${about}: next at ${times.join(', ')} (${timeZone})`]
      : ['warning', `${about}: it never runs`],
  ];
  return namesDayAndWeekday(schedule) ? [...lines, ['warning', `${about}: ${both}`]] : lines;
}

/** Each once, however many routes name it. */
export function deliveriesOf({ routes }: Mailbox): DeliverySettings[] {
  const all = routes.flatMap(({ deliver }) => deliver);
  return [...new Map(all.map((delivery) => [JSON.stringify(delivery), delivery])).values()];
}

export function enabled({ settings }: Site): Mailbox[] {
  return settings.mailboxes.filter((mailbox) => mailbox.enabled);
}

/** Only a warning, because systemd hands credentials to the service and not to this command. */
function missingSecrets(mailbox: Mailbox): string[] {
  const deliveries = deliveriesOf(mailbox).map((to) => (isOnServer(to) ? to.sftp : to));
  const settings = [mailbox.transport, ...deliveries].flatMap((one) => Object.entries(one));
  return settings.flatMap(([key, value]: [string, unknown]) => {
    if (typeof value !== 'string') return [];
    if (key.endsWith('Env') && !process.env[value])
      return [`${key}: that variable is not set here`];
    return key.endsWith('File') && !allows(value, constants.R_OK)
      ? [`${key}: ${value} cannot be read`]
      : [];
  });
}

export function allows(file: string, mode: number): boolean {
  try {
    accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}
