import { rm } from 'node:fs/promises';
import { environmentConflict } from '../config/environment.js';
import { type Routing, routingFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import { TO_PROCESS } from '../ledger/agenda.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import { backOffSeconds } from '../pipeline/back-off.js';
import { type Context, batchLog, describeBatch, enabledMailbox } from '../pipeline/context.js';
import { describeError } from '../system/errors.js';
import { examine } from './examine.js';
import { finish } from './finish.js';
import { batchWorkDir } from './payload.js';

/** A batch whose tries have ended with the process this often in a row is set aside. */
export const CRASH_LIMIT = 5;

/** Takes a received batch as far as it will go. Whatever fails is tried again later. */
export async function processBatch(outer: Context, id: number): Promise<void> {
  let batch = await outer.ledger.batches.claim(id, TO_PROCESS);
  if (!batch) return;
  const context = { ...outer, log: batchLog(outer.log, batch) };
  const workDir = batchWorkDir(context, batch);
  try {
    if (batch.attempt > 1) await rm(workDir, { recursive: true, force: true });
    if (batch.crashes > CRASH_LIMIT) return await quarantine(context, batch);
    const routing = routingOf(context, batch);
    if (batch.state === 'received') batch = await examine(context, batch, routing);
    if (batch.state === 'delivering') await finish(context, batch, routing);
  } catch (error) {
    await retryLater(context, batch, error);
  }
}

/** Puts held batches back in line where the settings now allow. */
export async function releaseHeld(context: Context): Promise<void> {
  const { agenda, batches } = context.ledger;
  for (const batch of await agenda.held()) {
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

async function quarantine({ ledger, log }: Context, batch: Batch): Promise<void> {
  const reason = `saigd died ${CRASH_LIMIT} times in a row while working on it`;
  await ledger.batches.advance(batch, 'quarantined', { reason });
  log.event(
    'batch.quarantined',
    `${describeBatch(batch)} is set aside: ${reason}; \`saigd replay ${batch.id}\` tries again`,
  );
}

async function retryLater(
  { ledger, log, now, signal }: Context,
  batch: Batch,
  error: unknown,
): Promise<void> {
  if (error instanceof Superseded) return;
  if (signal.aborted) {
    await ledger.batches.update(batch, { crashes: 0 }).catch(unlessSuperseded);
    return;
  }
  const reason = describeError(error);
  const retrySeconds = backOffSeconds(batch.failures);
  log.event(
    'delivery.failed',
    `${describeBatch(batch)}: ${reason}; next try in ${retrySeconds} s`,
    { retrySeconds },
  );
  await ledger.batches.fail(batch, reason, now() + retrySeconds * 1000).catch(unlessSuperseded);
}
