import { LONGEST_BACK_OFF_MS } from '../ledger/due-work.js';

/** Work whose tries have ended with the process this often in a row is set aside. */
export const CRASH_LIMIT = 5;

export const DIED_TOO_OFTEN = `saigd died ${CRASH_LIMIT} times in a row while working on it`;

/** The wait after a failure: 1 s after the first, doubling up to five minutes. */
export function backOffSeconds(earlierFailures: number): number {
  return Math.min(2 ** earlierFailures, LONGEST_BACK_OFF_MS / 1000);
}
