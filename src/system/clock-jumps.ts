import { DAY_MS } from './durations.js';

/** Returns a function that is true for a day after `now` was seen to leap forward by more than one. */
export function watchClock(now: () => number): () => boolean {
  const offset = (): number => now() - performance.now();
  let last = offset();
  let doubtUntil = -Infinity;
  return () => {
    if (offset() - last > DAY_MS) doubtUntil = performance.now() + DAY_MS;
    last = offset();
    return performance.now() < doubtUntil;
  };
}
