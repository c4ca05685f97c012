import { setImmediate } from 'node:timers/promises';
import type { Route } from '../config/route.js';
import { deliveryKind } from '../delivery/deliveries.js';
import { outputsOf } from '../delivery/delivery.js';
import { describeClass } from '../layout/message-classes.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import { destinationOf } from '../ledger/destination.js';
import { lockPlanning } from '../ledger/due-work.js';
import type { Ledger } from '../ledger/ledger.js';
import { TO_DELIVER, UNFINISHED } from '../ledger/states.js';
import { unlessSuperseded } from '../ledger/store.js';
import type { Batch, Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { SameFolders } from '../system/real-path.js';
import { announceDelivered, concludeIfDone, endingOf } from './conclude.js';
import { routingOf } from './routing-of.js';

const PAGE = 200;

/** After a start or a reload: held batches get another chance, and every open one is planned anew. */
export async function replanAll(context: Context): Promise<void> {
  const { due, batches } = context.ledger;
  for (const batch of await due.held()) {
    if (routingOf(context, batch).kind === 'held') continue;
    await batches
      .advance(batch, 'received', { reason: 'the settings now route it' })
      .catch(unlessSuperseded);
  }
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
  if (!TO_DELIVER.includes(batch.state) || batch.fault !== null) return undefined;
  const routing = routingOf(context, batch);
  if (routing.kind === 'held') {
    await ledger.batches.advance(batch, 'held', { reason: routing.reason });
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

async function matchRows(
  { deliveries }: Ledger,
  batch: Batch,
  route: Route,
  folders: SameFolders,
): Promise<void> {
  const wanted = route.deliver.map((settings, position) => {
    const [{ type }, place] = [settings, deliveryKind(settings).place(settings)];
    return { type, place, position, destination: destinationOf(type, place) };
  });
  const unmatched = new Set(await deliveries.of(batch));

  for (const want of wanted) {
    const row = await findRow([...unmatched], want, folders);
    if (!row) {
      await deliveries.add(batch, want);
      continue;
    }
    unmatched.delete(row);
    const returns = row.state === 'withdrawn' || row.state === 'dropped';
    await deliveries.update(row, { ...want, ...(returns && owedAgain(row)) });
  }
  for (const row of unmatched) {
    // Renames that have begun are finished where they began. A failure there ends the row.
    const begun = row.state === 'publishing' && deliveryKind(row).hiddenFiles;
    if (UNFINISHED.includes(row.state) && !begun) await deliveries.withdraw(batch, row);
  }
}

/** For a delivery that had left the route. */
function owedAgain(row: Delivery): DeliveryChanges {
  const fresh = { failures: 0, crashes: 0, retryAt: 0, reason: null };
  const inDoubt = row.state === 'dropped' && outputsOf(row).some(({ temporary }) => temporary);
  return { ...fresh, state: inDoubt ? 'publishing' : 'owed' };
}

/** A folder whose path is spelled anew is the same place, and is not owed the batch again. */
async function findRow(
  rows: readonly Delivery[],
  want: { type: string; place: string; destination: string },
  folders: SameFolders,
): Promise<Delivery | undefined> {
  const same = rows.find(({ destination }) => destination === want.destination);
  if (same) return same;
  // Version 1 of the ledger kept a database's schema, and not where its URL is.
  if (want.type === 'postgres')
    return rows.find(
      ({ type, place }) => type === want.type && want.place.startsWith(`${place} at `),
    );
  if (!deliveryKind(want).folder) return undefined;
  for (const row of rows)
    if (row.type === want.type && (await folders.areSame(row.place!, want.place))) return row;
  return undefined;
}
