import type { Routing } from '../config/routing.js';
import { batchLog } from '../ledger/describe.js';
import { refusal } from '../ledger/findings.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { maskForeign } from '../system/mask.js';
import { reject } from './conclude.js';
import { endBadly } from './end-badly.js';
import { examine } from './examine.js';
import { passOver } from './payload-pass.js';
import { fileOf } from './payload.js';
import { rescan } from './rescan.js';
import { routingOf } from './routing-of.js';
import { sweepTries } from './stage.js';

/** Checks a received batch. Whatever fails is tried again later. */
export function processBatch(context: Context, id: number): Promise<void> {
  return context.batchTries.whileChecking(id, () => tryBatch(context, id));
}

async function tryBatch(outer: Context, id: number): Promise<void> {
  const { batchTries, ledger } = outer;
  const waiting = await ledger.batches.get(id);
  if (!waiting?.planned || !ledger.due.isDue(waiting, outer.retries)) return;
  let batch = await batchTries.claimBatch(id);
  if (!batch) return;
  const context = { ...outer, log: batchLog(outer.log, batch) };
  try {
    if (batchTries.crashedTooOften({ batch })) return await quarantine(context, batch);
    const wasBroken = batch.fault !== null;
    if (wasBroken && batch.generation > 0) batch = await rescan(context, batch);
    const routing = routingOf(context, batch);
    if (batch.fault !== null) return await rejectEnvelope(context, batch, routing);
    if (routing.kind === 'routed' && !wasBroken)
      return await examine(context, { batch, file: await fileOf(context, batch), ...routing });
    // It was planned under other settings, or before it had a sound envelope.
    await ledger.batches.replan(id);
    await batchTries.interrupt({ batch });
  } catch (error) {
    await endBadly(context, { batch }, error);
  }
}

/** Nothing is delivered, but the receipt quotes the File ID where that can still be read. */
async function rejectEnvelope(context: Context, batch: Batch, routing: Routing): Promise<void> {
  const file = await fileOf(context, batch);
  await context.archive.verify(file, context.signal);
  const routed = routing.kind === 'routed' ? routing : undefined;
  const wantsFileId = routed?.route.receipt && routed.layout?.fileId;
  const report = wantsFileId && (await passOver(context, { batch, file, ...routed }, []));
  const verdict = refusal(`${maskForeign(file.name)}: ${batch.fault}`);
  await reject(context, { batch }, routed?.layout?.id, { ...verdict, fileId: report?.fileId });
}

async function quarantine(context: Context, batch: Batch): Promise<void> {
  for (const row of await context.ledger.deliveries.of(batch))
    if (row.state === 'owed') await sweepTries(context, row, batch.attempt);
  await context.batchTries.quarantine(context.log, { batch });
}
