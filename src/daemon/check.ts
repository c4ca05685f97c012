import { accessSync, constants, existsSync } from 'node:fs';
import path from 'node:path';
import type { Mailbox } from '../config/mailbox.js';
import { routeFor, routingFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import { type DeliverySettings, deliveryKind } from '../delivery/deliveries.js';
import { Log } from '../log/log.js';
import type { Context } from '../step/context.js';
import { describeError } from '../system/errors.js';
import { wallClock } from '../system/time-zone.js';
import { openContext } from './open-context.js';
import { namesDayAndWeekday, nextTicks } from './schedule.js';

const RUNS_SHOWN = 3;

export interface CheckResult {
  readonly verdict: 'ok' | 'warning' | 'failed';
  readonly mailbox: string;
  readonly message: string;
}

/** What each route will do, and what will not work although the settings are well formed. */
export function checkSite(site: Site): CheckResult[] {
  return enabled(site).flatMap((mailbox) => [
    ...mailbox.routes.flatMap((route) =>
      route.class.map((pattern): CheckResult => {
        const result = (verdict: CheckResult['verdict'], message: string): CheckResult => ({
          verdict,
          mailbox: mailbox.id,
          message: `${pattern}: ${message}`,
        });
        const deliveries = route.deliver.map(({ type }) => type).join(', ') || 'no delivery';
        if (routeFor(mailbox, pattern) !== route)
          return result('warning', 'an earlier route takes it first');
        if (/[*?]/.test(pattern))
          return result('ok', `${route.layout ?? "each class's layout"} to ${deliveries}`);
        const routing = routingFor(site, mailbox, pattern);
        if (routing.kind === 'held')
          return result('warning', `its batches will be held: ${routing.reason}`);
        return result('ok', `${routing.layout?.id ?? 'unchecked'} to ${deliveries}`);
      }),
    ),
    ...checkSchedule(mailbox, site.settings.timeZone),
    ...missingSecrets(mailbox).map(
      (message) => ({ verdict: 'warning', mailbox: mailbox.id, message }) as const,
    ),
  ]);
}

function checkSchedule({ id: mailbox, schedule }: Mailbox, timeZone: string): CheckResult[] {
  const result = (verdict: CheckResult['verdict'], message: string): CheckResult => ({
    verdict,
    mailbox,
    message: `schedule "${schedule}": ${message}`,
  });
  const times = nextTicks(schedule, timeZone, RUNS_SHOWN).map((at) =>
    wallClock(at.getTime(), timeZone).toISOString().slice(0, 19).replace('T', ' '),
  );
  const both =
    'it runs only on a day that matches both the day of the month and the weekday, where crontab takes either';
  return [
    times.length > 0
      ? result('ok', `next at ${times.join(', ')} (${timeZone})`)
      : result('warning', 'it never runs'),
    ...(namesDayAndWeekday(schedule) ? [result('warning', both)] : []),
  ];
}

/** Logs in to each mailbox, under the same guard against lock-outs as a poll. */
export async function checkConnections(site: Site): Promise<CheckResult[]> {
  const context = await openContext(site, new Log());
  try {
    return (
      await Promise.all(enabled(site).map((mailbox) => checkConnection(context, mailbox)))
    ).flat();
  } finally {
    await context.ledger.close();
  }
}

async function checkConnection(context: Context, mailbox: Mailbox): Promise<CheckResult[]> {
  const results = (verdict: CheckResult['verdict'], messages: string[]): CheckResult[] =>
    messages.map((message) => ({ verdict, mailbox: mailbox.id, message }));
  const deliveries = [
    ...results('failed', unwritableFolders(mailbox)),
    ...(await checkDeliveries(mailbox)),
  ];
  try {
    const seen = await context.sessions.use(context, mailbox, (session) =>
      session.loggingIn(() => session.check()),
    );
    return [...results('ok', seen), ...deliveries];
  } catch (error) {
    return [...results('failed', [describeError(error)]), ...deliveries];
  }
}

async function checkDeliveries(mailbox: Mailbox): Promise<CheckResult[]> {
  const results: CheckResult[] = [];
  for (const delivery of deliveriesOf(mailbox)) {
    try {
      const message = await deliveryKind(delivery).check?.(delivery);
      if (message) results.push({ verdict: 'ok', mailbox: mailbox.id, message });
    } catch (error) {
      results.push({ verdict: 'failed', mailbox: mailbox.id, message: describeError(error) });
    }
  }
  return results;
}

/** Each once, however many routes name it. */
function deliveriesOf({ routes }: Mailbox): DeliverySettings[] {
  const all = routes.flatMap(({ deliver }) => deliver);
  return [...new Map(all.map((delivery) => [JSON.stringify(delivery), delivery])).values()];
}

function enabled({ settings }: Site): Mailbox[] {
  return settings.mailboxes.filter((mailbox) => mailbox.enabled);
}

/** Only a warning, because systemd hands credentials to the service and not to this command. */
function missingSecrets(mailbox: Mailbox): string[] {
  const settings = [mailbox.transport, ...deliveriesOf(mailbox)].flatMap((one) =>
    Object.entries(one),
  );
  return settings.flatMap(([key, value]: [string, unknown]) => {
    if (typeof value !== 'string') return [];
    if (key.endsWith('Env') && !process.env[value])
      return [`${key}: that variable is not set here`];
    return key.endsWith('File') && !allows(value, constants.R_OK)
      ? [`${key}: ${value} cannot be read`]
      : [];
  });
}

function unwritableFolders(mailbox: Mailbox): string[] {
  const delivered = deliveriesOf(mailbox).flatMap((to) => deliveryKind(to).folder?.(to) ?? []);
  const nearest = (dir: string): string => (existsSync(dir) ? dir : nearest(path.dirname(dir)));
  return [...new Set([...delivered, ...mailbox.send.map(({ dir }) => dir)])]
    .filter((dir) => !allows(nearest(dir), constants.W_OK | constants.X_OK))
    .map((dir) => `${dir} cannot be written by this user`);
}

function allows(file: string, mode: number): boolean {
  try {
    accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}
