import type { Size } from '../ledger/agenda.js';
import type { Job } from './jobs.js';

/** How many batches of each size one host works on at a time. */
export const BATCHES_AT_ONCE: Readonly<Record<Size, number>> = { small: 4, large: 1 };

/** Never rejects. */
export type Runner = (job: Job) => Promise<void>;

export interface Queue {
  /** A job that is waiting is not added again. One that is running runs once more afterwards. */
  add(jobs: readonly Job[]): Promise<void>;
  /** Whether nothing is waiting or running. */
  isIdle(): Promise<boolean>;
  /** Takes no more jobs, and resolves when the running ones have ended. */
  stop(): Promise<void>;
}
