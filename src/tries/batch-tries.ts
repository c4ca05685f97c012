import { setTimeout as sleep } from 'node:timers/promises';
import { describeBatch } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import type { State } from '../ledger/states.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import type { Log } from '../log/log.js';
import { describeError } from '../system/errors.js';
import { CRASH_LIMIT, DIED_TOO_OFTEN, backOffSeconds } from './limits.js';

const LEDGER_RETRY_MS = 1000;

/** For a change of state in the middle of a try, which must still count if saigd dies. */
export const TRY_GOES_ON = { crashes: 1 } as const;

/**
 * A try at a batch, from its claim to its end. The claim counts it as a crash, because a process
 * that dies can record nothing. Any other end takes that back.
 */
export class BatchTries {
  /** Batches whose last try ended, but could not tell the ledger, as on a full disk. */
  private readonly unrecorded = new Set<number>();

  constructor(private readonly ledger: Ledger) {}

  /** Undefined where the batch is not due, or in none of these states. */
  async claim(id: number, states: readonly State[]): Promise<Batch | undefined> {
    const batch = await this.ledger.batches.claim(id, states);
    if (!batch || !this.unrecorded.has(id)) return batch;
    const corrected = await this.ledger.batches.update(batch, TRY_GOES_ON);
    this.unrecorded.delete(id);
    return corrected;
  }

  crashedTooOften(batch: Batch): boolean {
    return batch.crashes > CRASH_LIMIT;
  }

  async quarantine(log: Log, batch: Batch): Promise<void> {
    await this.ledger.batches.advance(batch, 'quarantined', { reason: DIED_TOO_OFTEN });
    log.event(
      'batch.quarantined',
      `${describeBatch(batch)} is set aside: ${DIED_TOO_OFTEN}; \`saigd replay ${batch.id}\` tries again`,
    );
  }

  /** Records and logs a failed try with its back-off, unless the batch has been taken over. */
  async fail(
    log: Log,
    batch: Batch,
    event: 'delivery.failed' | 'upload.failed',
    failure: unknown,
  ): Promise<void> {
    const reason = describeError(failure);
    const retrySeconds = backOffSeconds(batch.failures);
    try {
      await this.ledger.batches.fail(batch, reason, this.ledger.store.now() + retrySeconds * 1000);
    } catch (error) {
      if (error instanceof Superseded) return;
      this.unrecorded.add(batch.id);
      throw new Error(`${reason}; that cannot be recorded`, { cause: error });
    }
    const message = `${describeBatch(batch)}: ${reason}; next try in ${retrySeconds} s`;
    log.event(event, message, { retrySeconds });
  }

  /** Ends a try that was cut short because saigd is stopping. */
  async interrupt(batch: Batch): Promise<void> {
    await this.ledger.batches.update(batch, { crashes: 0 }).catch(unlessSuperseded);
  }

  /** Ends a try that could not reach the ledger, as soon as the ledger is back. */
  async endOnceLedgerIsBack(id: number, signal: AbortSignal): Promise<void> {
    do {
      try {
        await this.ledger.batches.clearCrashes(id);
        this.unrecorded.delete(id);
        return;
      } catch {
        await sleep(LEDGER_RETRY_MS, undefined, { signal }).catch(() => undefined);
      }
    } while (!signal.aborted);
  }
}
