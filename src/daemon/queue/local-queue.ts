import pLimit from 'p-limit';
import { type Job, keyOf, laneOf } from '../jobs.js';
import { BATCHES_AT_ONCE, type Queue, type Runner } from './queue.js';

interface Entry {
  started: boolean;
  again?: Job;
  done?: Promise<void>;
}

/** The queue of a daemon that runs alone. It keeps nothing: the ledger refills it. */
export class LocalQueue implements Queue {
  readonly batchesAhead = 128;
  private readonly entries = new Map<string, Entry>();
  private readonly lanes = {
    small: pLimit(BATCHES_AT_ONCE.small),
    large: pLimit(BATCHES_AT_ONCE.large),
  };
  private stopped = false;

  constructor(private readonly run: Runner) {}

  add(jobs: readonly Job[]): Promise<void> {
    for (const job of jobs) this.enter(job);
    return Promise.resolve();
  }

  isIdle(): Promise<boolean> {
    return Promise.resolve(this.entries.size === 0);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all([...this.entries.values()].flatMap(({ done }) => done ?? []));
  }

  private enter(job: Job): void {
    const key = keyOf(job);
    const known = this.entries.get(key);
    if (known?.started) known.again = job;
    if (known || this.stopped) return;

    const entry: Entry = { started: false };
    const start = async (): Promise<void> => {
      entry.started = true;
      if (!this.stopped) await this.run(job);
      this.entries.delete(key);
      if (entry.again) this.enter(entry.again);
    };
    this.entries.set(key, entry);
    const lane = laneOf(job);
    entry.done = lane ? this.lanes[lane](start) : start();
  }
}
