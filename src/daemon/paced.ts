import { setTimeout as sleep } from 'node:timers/promises';

/** After a run, it rests for so many times as long as the run took. */
const REST_FACTOR = 4;
const SHORTEST_REST_MS = 100;
const LONGEST_REST_MS = 2000;

/**
 * Keeps a flood of callers from starving other work. They share the next run, which starts after
 * their call, so no answer is stale.
 */
export function paced<T>(work: () => Promise<T>): () => Promise<T> {
  let rested: Promise<unknown> = Promise.resolve();
  let next: Promise<T> | undefined;

  function start(): Promise<T> {
    next = undefined;
    const startedAt = performance.now();
    const result = work();
    const rest = (): Promise<void> => {
      const ms = Math.max(REST_FACTOR * (performance.now() - startedAt), SHORTEST_REST_MS);
      return sleep(Math.min(ms, LONGEST_REST_MS), undefined, { ref: false });
    };
    rested = result.then(rest, rest);
    return result;
  }
  return () => (next ??= rested.then(start));
}
