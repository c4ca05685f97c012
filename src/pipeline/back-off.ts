import { Superseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import { describeError } from '../system/errors.js';
import { type Context, describeBatch } from './context.js';

const LONGEST_SECONDS = 300;

/** The wait after a failure: 1 s after the first, doubling up to five minutes. */
export function backOffSeconds(earlierFailures: number): number {
  return Math.min(2 ** earlierFailures, LONGEST_SECONDS);
}

/** Records and logs a failed try, unless someone else has taken the batch over. */
export async function putOff(
  { ledger, log, now }: Context,
  batch: Batch,
  event: 'delivery.failed' | 'upload.failed',
  failure: unknown,
): Promise<void> {
  const reason = describeError(failure);
  const retrySeconds = backOffSeconds(batch.failures);
  try {
    await ledger.batches.fail(batch, reason, now() + retrySeconds * 1000);
  } catch (error) {
    if (error instanceof Superseded) return;
    throw new Error(`${reason}; that cannot be recorded`, { cause: error });
  }
  const message = `${describeBatch(batch)}: ${reason}; next try in ${retrySeconds} s`;
  log.event(event, message, { retrySeconds });
}
