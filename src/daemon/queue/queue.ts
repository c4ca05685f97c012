import type { Size } from '../../ledger/due-work.js';
import type { Job } from '../jobs.js';

/** How many batches of each size one host works on at a time. */
export const BATCHES_AT_ONCE: Readonly<Record<Size, number>> = { small: 4, large: 1 };

/** Never rejects. */
export type Runner = (job: Job) => Promise<void>;

export interface Queue {
  /** How many due batches of a size keep every lane busy until the next look at the ledger. */
  readonly batchesAhead: number;
  /**
   * A job that is waiting is not added again. A poll that is running runs once more afterwards;
   * other jobs may, or else the next look at the ledger brings them back.
   */
  add(jobs: readonly Job[]): Promise<void>;
  /** Whether every job that this host has added has ended. */
  isIdle(): Promise<boolean>;
  /** Takes no more jobs, and resolves when the running ones have ended. */
  stop(): Promise<void>;
}
