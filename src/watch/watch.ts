import { awaitedFor } from '../config/answering.js';
import type { Mailbox } from '../config/mailbox.js';
import { batchLog } from '../ledger/describe.js';
import { RUNS_AS_DAEMON } from '../ledger/notices.js';
import { isOverdue, overdueMessage } from '../ledger/reports.js';
import { expiringPasswords } from '../ledger/passwords.js';
import type { Context } from '../step/context.js';
import { applyRetention } from './retention.js';
import { watchSets } from './sets.js';
import { watchSilence } from './silence.js';
import { type Late, isWatched, watchedRoutes } from './watched-route.js';

/** Looks for what has not happened: receipts, classes and parts that are late. */
export async function watch(context: Context): Promise<void> {
  const { ledger, retries, settings } = context;
  await (retries ? ledger.notices.isFirst(RUNS_AS_DAEMON) : ledger.notices.forget(RUNS_AS_DAEMON));
  await watchReceipts(context);
  const late: Late = [];
  for (const mailbox of settings.mailboxes.filter(({ enabled }) => enabled))
    late.push(...(await watchRoutes(context, mailbox)));
  await ledger.conditions.record('watch', new Map(late));
  await watchPasswords(context);
  await applyRetention(context);
}

/** Status and the notifications work this out for themselves. The log hears it once a day. */
async function watchPasswords({ ledger, log, now, settings }: Context): Promise<void> {
  for (const entry of await expiringPasswords(ledger, settings, now())) {
    const notice = ['password', entry.mailbox, entry.changed, entry.daysLeft].join(' ');
    if (await ledger.notices.isFirst(notice)) log.write(entry);
  }
}

async function watchReceipts({ catalogue, ledger, log, now }: Context): Promise<void> {
  for (const batch of await ledger.reports.unacknowledged()) {
    if (
      !isOverdue(batch, now()) ||
      !(await ledger.notices.isFirst(`overdue ${batch.id} ${batch.generation}`))
    )
      continue;
    const message = overdueMessage(batch, awaitedFor(catalogue, batch.layout).name);
    batchLog(log, batch).event('receipt.overdue', message, { fileId: batch.fileId });
  }
}

async function watchRoutes(context: Context, mailbox: Mailbox): Promise<Late> {
  if (!mailbox.routes.some(isWatched)) return [];
  const seen = await context.ledger.arrivals.classesOf(mailbox.id);
  const late: Late = [];
  for (const watched of watchedRoutes(mailbox, seen)) {
    const { route } = watched;
    if (route.expect) late.push(...(await watchSilence(context, watched, route.expect)));
    if (route.set) late.push(...(await watchSets(context, watched, route.set)));
  }
  return late;
}
