import { constants, existsSync } from 'node:fs';
import path from 'node:path';
import type { Mailbox } from '../../config/mailbox.js';
import type { Site } from '../../config/site.js';
import { deliveryKind, isOnServer } from '../../delivery/deliveries.js';
import { Log } from '../../log/log.js';
import type { Context } from '../../step/context.js';
import { describeError } from '../../system/errors.js';
import type { CheckOptions } from '../../transport/transport.js';
import { openContext } from '../open-context.js';
import { checkServer } from './check-folders.js';
import { allows, deliveriesOf, enabled } from './check-settings.js';
import { type CheckResult, type Line, resultsOf } from './result.js';

/** Logs in to each mailbox, under the same guard against lock-outs as a poll. */
export async function checkConnections(
  site: Site,
  options: CheckOptions = {},
): Promise<CheckResult[]> {
  const context = await openContext(site, new Log());
  try {
    return (
      await Promise.all(enabled(site).map((mailbox) => checkConnection(context, mailbox, options)))
    ).flat();
  } finally {
    await context.ledger.close();
  }
}

async function checkConnection(
  context: Context,
  mailbox: Mailbox,
  options: CheckOptions,
): Promise<CheckResult[]> {
  const deliveries = [
    ...unwritableFolders(mailbox),
    ...(await checkDeliveries(context, mailbox, options)),
  ];
  return resultsOf(mailbox.id, [...(await checkLogin(context, mailbox, options)), ...deliveries]);
}

async function checkLogin(
  context: Context,
  mailbox: Mailbox,
  options: CheckOptions,
): Promise<Line[]> {
  try {
    const seen = await context.sessions.use(context, mailbox, (session) =>
      session.loggingIn(() => session.check(options)),
    );
    return seen.map((line) =>
      typeof line === 'string' ? ['ok', line] : ['warning', line.warning],
    );
  } catch (error) {
    return [['failed', describeError(error)]];
  }
}

async function checkDeliveries(
  context: Context,
  mailbox: Mailbox,
  options: CheckOptions,
): Promise<Line[]> {
  const lines: Line[] = [];
  for (const delivery of deliveriesOf(mailbox)) {
    try {
      const message = isOnServer(delivery)
        ? await checkServer(context, delivery, options)
        : await deliveryKind(delivery).check?.(delivery);
      if (message) lines.push(['ok', message]);
    } catch (error) {
      lines.push(['failed', describeError(error)]);
    }
  }
  return lines;
}

function unwritableFolders(mailbox: Mailbox): Line[] {
  const delivered = deliveriesOf(mailbox).flatMap((to) => deliveryKind(to).folder?.(to) ?? []);
  const nearest = (dir: string): string => (existsSync(dir) ? dir : nearest(path.dirname(dir)));
  return [...new Set([...delivered, ...mailbox.send.map(({ dir }) => dir)])]
    .filter((dir) => !allows(nearest(dir), constants.W_OK | constants.X_OK))
    .map((dir) => ['failed', `${dir} cannot be written by this user`]);
}
