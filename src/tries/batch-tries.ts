import { setTimeout as sleep } from 'node:timers/promises';
import type { Owed } from '../ledger/deliveries.js';
import { describeBatch } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import { STOPPED, UNFINISHED } from '../ledger/states.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Batch, Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Log } from '../log/log.js';
import { describeError } from '../system/errors.js';
import { CRASH_LIMIT, DIED_TOO_OFTEN, backOffSeconds } from './limits.js';

const LEDGER_RETRY_MS = 1000;

const DONE = { failures: 0, crashes: 0, reason: null, waitingSince: null };

/** A try at checking a batch, or at one of its deliveries. */
export interface Try {
  readonly batch: Batch;
  readonly delivery?: Delivery;
}

/** Changes a batch that the transaction has locked. */
export type BatchChange = (ledger: Ledger, batch: Batch) => Promise<Batch>;

/** A failure as it was recorded, for the log. */
export interface BackOff {
  readonly reason: string;
  readonly retrySeconds: number;
}

/**
 * Tries, from their claim to their end. The claim counts a try as a crash, because a process that
 * dies can record nothing. Any other end takes that back.
 */
export class BatchTries {
  private readonly checking = new Set<number>();

  constructor(private readonly ledger: Ledger) {}

  /** Runs the check of a batch, from before its claim to its end. */
  async whileChecking(id: number, check: () => Promise<void>): Promise<void> {
    this.checking.add(id);
    await check().finally(() => this.checking.delete(id));
  }

  /** A check writes on for a delivery that has been withdrawn, so its files cannot be swept yet. */
  isChecking(id: number): boolean {
    return this.checking.has(id);
  }

  /** Undefined where the batch does not wait to be checked. */
  claimBatch(id: number): Promise<Batch | undefined> {
    return this.ledger.batches.claim(id);
  }

  /** Throws `Superseded` where the row is no longer as it was read. */
  claimDelivery(delivery: Delivery, changes?: DeliveryChanges): Promise<Owed> {
    return this.ledger.deliveries.claim(delivery, changes);
  }

  /** Records how far a delivery has come, and in the same transaction what follows for its batch. */
  record(
    { delivery }: Pick<Owed, 'delivery'>,
    changes: DeliveryChanges,
    then?: BatchChange,
  ): Promise<Owed> {
    return this.ledger.transaction(async (ledger) => {
      let batch = (await ledger.batches.lock(delivery.batch))!;
      const ended = changes.state === 'done' && DONE;
      const updated = await ledger.deliveries.update(delivery, { ...ended, ...changes });
      const hasRecovered = ended || changes.failures === 0;
      if (hasRecovered && batch.failures > 0 && showsFailures(batch))
        batch = await showRemainingFailure(ledger, batch);
      return { delivery: updated, batch: (await then?.(ledger, batch)) ?? batch };
    });
  }

  crashedTooOften({ batch, delivery }: Try): boolean {
    return (delivery ?? batch).crashes > CRASH_LIMIT;
  }

  async quarantine(log: Log, current: Try): Promise<void> {
    await this.setAside(current, 'quarantined', DIED_TOO_OFTEN);
    const { batch } = current;
    log.event(
      'batch.quarantined',
      `${describeBatch(batch)} is set aside: ${DIED_TOO_OFTEN}; \`saigd replay ${batch.id}\` tries again`,
    );
  }

  /** Ends a try, and takes its batch out of every line. */
  async setAside(
    { batch, delivery }: Try,
    state: 'held' | 'quarantined',
    reason: string,
  ): Promise<void> {
    if (!delivery) return void (await this.ledger.batches.advance(batch, state, { reason }));
    // A row that passes through must leave its line too. It keeps its crashes until a replay.
    const changes = delivery.passThrough
      ? { passThrough: 0, reason, ...(state === 'held' && { crashes: 0 }) }
      : { crashes: 0 };
    await this.record({ delivery }, changes, async ({ batches }, current) =>
      current.state === 'delivering' ? batches.advance(current, state, { reason }) : current,
    );
  }

  /** Ends a try that was cut short, as when saigd is stopping. */
  async interrupt({ batch, delivery }: Try): Promise<void> {
    const { batches, deliveries } = this.ledger;
    await (
      delivery ? deliveries.update(delivery, { crashes: 0 }) : batches.update(batch, { crashes: 0 })
    ).catch(unlessSuperseded);
  }

  /** Ends a failed try with a back-off. Undefined where its work has been taken over. */
  async fail({ batch, delivery }: Try, failure: unknown): Promise<BackOff | undefined> {
    const reason = describeError(failure);
    const retrySeconds = backOffSeconds((delivery ?? batch).failures);
    const retryAt = this.ledger.store.now() + retrySeconds * 1000;
    try {
      if (delivery) {
        const changes = { reason, retryAt, failures: delivery.failures + 1, crashes: 0 };
        await this.record({ delivery }, changes, async ({ batches }, current) =>
          showsFailures(current)
            ? batches.fail(current, reason, retryAt, delivery.reason)
            : current,
        );
      } else {
        await this.ledger.batches.fail(batch, reason, retryAt);
      }
      return { reason, retrySeconds };
    } catch (error) {
      if (error instanceof Superseded) return undefined;
      throw new Error(`${reason}; that cannot be recorded`, { cause: error });
    }
  }

  /** Ends the try at a batch or a destination that could not reach the ledger, once it is back. */
  async endOnceLedgerIsBack(work: number | string, signal: AbortSignal): Promise<void> {
    const { batches, deliveries } = this.ledger;
    do {
      try {
        return await (typeof work === 'number'
          ? batches.clearCrashes(work)
          : deliveries.clearCrashes(work));
      } catch {
        await sleep(LEDGER_RETRY_MS, undefined, { signal }).catch(() => undefined);
      }
    } while (!signal.aborted);
  }
}

export function logFailure(
  log: Log,
  event: 'delivery.failed' | 'upload.failed',
  batch: Batch,
  backOff: BackOff | undefined,
): void {
  if (!backOff) return;
  const { reason, retrySeconds } = backOff;
  const message = `${describeBatch(batch)}: ${reason}; next try in ${retrySeconds} s`;
  log.event(event, message, { retrySeconds });
}

/** Otherwise the batch's `reason` is its check's, which a row that passes it through must leave. */
function showsFailures({ state }: Batch): boolean {
  return state !== 'received' && !STOPPED.includes(state);
}

/** A batch shows the last failure of its deliveries, until none of them fails. */
async function showRemainingFailure({ batches, deliveries }: Ledger, batch: Batch): Promise<Batch> {
  const rows = await deliveries.of(batch);
  const failing = rows.find(({ state, failures }) => UNFINISHED.includes(state) && failures > 0);
  const { reason = null, failures = 0, retryAt = 0 } = failing ?? {};
  return batches.update(batch, { reason, failures, retryAt });
}
