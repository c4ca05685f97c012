import { environmentConflict } from '../config/environment.js';
import { type Routing, routingFor } from '../config/routing.js';
import { type Site, enabledMailbox } from '../config/site.js';
import { deliveryKind } from '../delivery/deliveries.js';
import { sweepFolder } from '../delivery/files/hidden-files.js';
import { batchLog } from '../ledger/describe.js';
import { TO_PROCESS } from '../ledger/states.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { examine } from './examine.js';
import { finish } from './finish.js';
import { sweepWorkDirs } from './payload.js';

/** Takes a received batch as far as it will go. Whatever fails is tried again later. */
export async function processBatch(outer: Context, id: number): Promise<void> {
  const { batchTries, signal } = outer;
  let batch = await batchTries.claim(id, TO_PROCESS);
  if (!batch) return;
  const context = { ...outer, log: batchLog(outer.log, batch) };
  try {
    if (batch.attempt > 1) await sweepWorkDirs(context, batch);
    const routing = routingOf(context, batch);
    if (batchTries.crashedTooOften(batch)) return await setAside(context, batch, routing);
    if (batch.state === 'received') batch = await examine(context, batch, routing);
    if (batch.state === 'delivering') await finish(context, batch, routing);
  } catch (error) {
    if (error instanceof Superseded) return;
    await (signal.aborted
      ? batchTries.interrupt(batch)
      : batchTries.fail(context.log, batch, 'delivery.failed', error));
  }
}

/** Puts held batches back in line where the settings now allow. */
export async function releaseHeld(context: Context): Promise<void> {
  const { due, batches } = context.ledger;
  for (const batch of await due.held()) {
    if (routingOf(context, batch).kind === 'held') continue;
    await batches
      .advance(batch, 'received', { reason: 'the settings now route it' })
      .catch(unlessSuperseded);
  }
}

function routingOf(site: Site, batch: Batch): Routing {
  const { messageClass, peer } = batch;
  const mailbox = enabledMailbox(site, batch.mailbox);
  const conflict = environmentConflict(site, { mailbox: peer, messageClass });
  if (conflict) return { kind: 'held', reason: conflict };
  if (!mailbox)
    return { kind: 'held', reason: `mailbox ${batch.mailbox} is not enabled in the settings` };
  if (messageClass === null) return { kind: 'held', reason: 'it has no class' };
  return routingFor(site, mailbox, messageClass);
}

async function setAside(context: Context, batch: Batch, routing: Routing): Promise<void> {
  // The hidden files of a batch that is `delivering` are on record, and wait for its replay.
  const deliveries =
    batch.state === 'received' && routing.kind === 'routed' ? routing.route.deliver : [];
  const current = { ledgerId: context.ledger.id, batch: batch.id, attempt: batch.attempt };
  for (const folder of deliveries.flatMap((to) => deliveryKind(to).folder?.(to) ?? []))
    await sweepFolder(folder, current);
  await context.batchTries.quarantine(context.log, batch);
}
