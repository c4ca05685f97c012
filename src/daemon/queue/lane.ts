import { EventEmitter } from 'node:events';
import {
  Logger,
  type SharedOptions,
  type Task,
  type WorkerEvents,
  type WorkerPool,
  runTaskList,
} from 'graphile-worker';
import type { Pool } from 'pg';

/** New jobs are announced. This is for those that were added while the connection was down. */
const POLL_MS = 2000;

/** graphile-worker would print its own log. What matters of it shows in the next heartbeat. */
export function workerOptions(schema: string): SharedOptions {
  return { schema, logger: new Logger(() => () => undefined), noPreparedStatements: true };
}

/** This host's workers for one kind of job. */
export class Lane {
  private workers: WorkerPool;
  private broken = false;

  constructor(
    private readonly pool: Pool,
    private readonly schema: string,
    private readonly name: string,
    private readonly width: number,
    private readonly task: Task,
  ) {
    this.workers = this.start();
  }

  /** Replaces workers that an outage has broken. Their running jobs go on to the end. */
  restartIfBroken(): void {
    if (!this.broken) return;
    void this.stop();
    this.broken = false;
    this.workers = this.start();
  }

  async stop(): Promise<void> {
    await Promise.allSettled([this.workers.gracefulShutdown()]);
  }

  private start(): WorkerPool {
    const events = new EventEmitter() as WorkerEvents;
    const workers = runTaskList(
      {
        ...workerOptions(this.schema),
        concurrency: this.width,
        pollInterval: POLL_MS,
        noHandleSignals: true,
        events,
        // Unless these are batched, a failure to report a job's end is an unhandled rejection.
        preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
      },
      { [this.name]: this.task },
      this.pool,
    );
    workers.promise.catch(() => undefined);

    // Workers shut down after such a failure, and never get over one in their very first query.
    const markBroken = (): void => void (this.broken ||= this.workers === workers);
    const markStarted = (): void => void events.off('worker:getJob:error', markBroken);
    events.on('pool:gracefulShutdown', markBroken).on('worker:getJob:error', markBroken);
    events.once('worker:getJob:empty', markStarted).once('job:start', markStarted);

    // A worker whose last query fails while it shuts down would print a stack trace.
    events.once('pool:gracefulShutdown', () =>
      events.on('worker:getJob:error', ({ worker }) => void worker.release(true)),
    );
    return workers;
  }
}
