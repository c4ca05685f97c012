const LONGEST_SECONDS = 300;

/** The wait after a failure: 1 s after the first, doubling up to five minutes. */
export function backOffSeconds(earlierFailures: number): number {
  return Math.min(2 ** earlierFailures, LONGEST_SECONDS);
}
