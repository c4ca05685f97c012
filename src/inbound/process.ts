import { environmentConflict } from '../config/environment.js';
import { type Routing, routingFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import { sweepFolder } from '../delivery/files.js';
import { TO_PROCESS } from '../ledger/agenda.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import { putOff } from '../pipeline/back-off.js';
import { type Context, batchLog, describeBatch, enabledMailbox } from '../pipeline/context.js';
import { CRASH_LIMIT, DIED_TOO_OFTEN } from '../pipeline/deaths.js';
import { examine } from './examine.js';
import { finish } from './finish.js';
import { sweepWorkDirs } from './payload.js';

/** Batches whose last try this process survived, but could not record, as on a full disk. */
const survived = new Set<string>();

/** Takes a received batch as far as it will go. Whatever fails is tried again later. */
export async function processBatch(outer: Context, id: number): Promise<void> {
  let batch = await outer.ledger.batches.claim(id, TO_PROCESS);
  if (!batch) return;
  const context = { ...outer, log: batchLog(outer.log, batch) };
  const key = `${context.ledger.id} ${id}`;
  try {
    if (survived.delete(key)) batch = await context.ledger.batches.update(batch, { crashes: 1 });
    if (batch.attempt > 1) await sweepWorkDirs(context, batch);
    const routing = routingOf(context, batch);
    if (batch.crashes > CRASH_LIMIT) return await quarantine(context, batch, routing);
    if (batch.state === 'received') batch = await examine(context, batch, routing);
    if (batch.state === 'delivering') await finish(context, batch, routing);
  } catch (error) {
    survived.add(key);
    await retryLater(context, batch, error);
    survived.delete(key);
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

async function quarantine({ ledger, log }: Context, batch: Batch, routing: Routing): Promise<void> {
  // The hidden files of a batch that is `delivering` are on record, and wait for its replay.
  const deliveries =
    batch.state === 'received' && routing.kind === 'routed' ? routing.route.deliver : [];
  const current = { ledgerId: ledger.id, batch: batch.id, attempt: batch.attempt };
  for (const delivery of deliveries)
    if ('dir' in delivery) await sweepFolder(delivery.dir, current);

  await ledger.batches.advance(batch, 'quarantined', { reason: DIED_TOO_OFTEN });
  log.event(
    'batch.quarantined',
    `${describeBatch(batch)} is set aside: ${DIED_TOO_OFTEN}; \`saigd replay ${batch.id}\` tries again`,
  );
}

async function retryLater(context: Context, batch: Batch, error: unknown): Promise<void> {
  if (error instanceof Superseded) return;
  await (context.signal.aborted
    ? context.ledger.batches.update(batch, { crashes: 0 }).catch(unlessSuperseded)
    : putOff(context, batch, 'delivery.failed', error));
}
