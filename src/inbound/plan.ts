import { setImmediate } from 'node:timers/promises';
import { passesThrough } from '../delivery/deliveries.js';
import { describeClass } from '../layout/message-classes.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import { lockPlanning } from '../ledger/due-work.js';
import { STOPPED, TO_DELIVER } from '../ledger/states.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { SameFolders } from '../system/real-path.js';
import { announceDelivered, concludeIfDone, endingOf } from './conclude.js';
import { matchRows } from './match-rows.js';
import { routeOf, routingOf } from './routing-of.js';

const PAGE = 200;

/** After a start or a reload: held batches get another chance, and every open one is planned anew. */
export async function replanAll(context: Context): Promise<void> {
  const { due, batches } = context.ledger;
  for (const batch of await due.held()) {
    const isRouted = routingOf(context, batch).kind === 'routed';
    if (!isRouted && !routeOf(context, batch)?.deliver.some(passesThrough)) continue;
    // It is read again, because a try that passes it through may have claimed it since.
    await context.ledger.transaction(async (ledger) => {
      const current = (await ledger.batches.lock(batch.id))!;
      if (current.state !== 'held') return;
      await (isRouted
        ? ledger.batches.advance(current, 'received', { reason: 'the settings now route it' })
        : ledger.batches.update(current, { planned: 0 }));
    });
  }
  await due.replanStopped();
  await batches.replan();
}

/**
 * Gives each new batch a row for each delivery of its route, and brings older ones in line with
 * changed settings. It goes in ledger order, so no batch can join a line ahead of an earlier one.
 */
export async function planBatches(context: Context): Promise<void> {
  const folders = new SameFolders();
  while (!context.signal.aborted && (await context.ledger.due.toPlan(1)).length > 0) {
    const { settings, catalogue, doubts } = context.latest();
    const site = { settings, catalogue, doubts };
    const announcements: (() => void)[] = [];
    await context.ledger.transaction(async (ledger) => {
      await lockPlanning(ledger.store);
      for (const id of await ledger.due.toPlan(PAGE)) {
        const batch = await ledger.batches.update((await ledger.batches.lock(id))!, { planned: 1 });
        const announce = await plan(
          { ...context, ...site, latest: () => site, ledger, log: batchLog(context.log, batch) },
          batch,
          folders,
        );
        if (announce) announcements.push(announce);
      }
    });
    for (const announce of announcements) announce();
    await setImmediate(); // SQLite never yields to signals and timers by itself.
  }
}

/** Resolves to what the log should hear once this is committed. */
async function plan(
  context: Context,
  batch: Batch,
  folders: SameFolders,
): Promise<(() => void) | undefined> {
  const { ledger, log } = context;
  // A batch with a broken envelope is owed nothing, and is rejected with or without a route.
  if (batch.fault !== null) return undefined;
  if (STOPPED.includes(batch.state))
    await matchRows(ledger, batch, routeOf(context, batch), folders);
  if (!TO_DELIVER.includes(batch.state)) return undefined;
  const routing = routingOf(context, batch);
  if (routing.kind === 'held') {
    const held = await ledger.batches.advance(batch, 'held', { reason: routing.reason });
    await matchRows(ledger, held, routeOf(context, batch), folders);
    const carries = batch.messageClass && describeClass(batch.messageClass, context.catalogue);
    const what = `${describeBatch(batch)}${carries ? ` (${carries})` : ''}`;
    return () => log.event('batch.held', `${what} is held: ${routing.reason}`);
  }
  await matchRows(ledger, batch, routing.route, folders);
  if (batch.state === 'received') return undefined;

  const concluded = await concludeIfDone(ledger, batch, await endingOf(context, batch));
  const rows = await ledger.deliveries.of(batch);
  return () => announceDelivered(log, concluded, rows);
}
