import { ArchiveDamaged } from '../archive/archive.js';
import { SAYS_DAMAGED } from '../ledger/conditions.js';
import { describeBatch } from '../ledger/describe.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Context } from '../step/context.js';
import { type Try, logFailure } from '../tries/batch-tries.js';

/** Ends a try at a received batch that has thrown. None of these ends earns the sender an `R`. */
export async function endBadly(
  { batchTries, log, signal }: Context,
  current: Try,
  error: unknown,
): Promise<void> {
  const { batch } = current;
  if (error instanceof Superseded || signal.aborted) return batchTries.interrupt(current);
  if (!(error instanceof ArchiveDamaged))
    return logFailure(log, 'delivery.failed', batch, await batchTries.fail(current, error));

  // It is held, because no retry can help, and the batches behind it would wait for ever.
  const reason = `${error.message}; ${SAYS_DAMAGED}, then run \`saigd replay ${batch.id}\``;
  await batchTries.setAside(current, 'held', reason).catch(unlessSuperseded);
  const fate =
    current.delivery && batch.state !== 'delivering' ? 'cannot be passed through' : 'is held';
  log.event('archive.damaged', `${describeBatch(batch)} ${fate}: ${reason}`);
}
