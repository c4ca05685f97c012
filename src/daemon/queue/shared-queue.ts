import { setTimeout as sleep } from 'node:timers/promises';
import { type WorkerUtils, makeWorkerUtils } from 'graphile-worker';
import pLimit from 'p-limit';
import type { Pool } from 'pg';
import { openPool } from '../../ledger/postgres-pool.js';
import type { PostgresLedgerSettings } from '../../ledger/settings.js';
import type { Log } from '../../log/log.js';
import { describeError } from '../../system/errors.js';
import { type Job, keyOf, laneOf, scheduledJob } from '../jobs.js';
import { WakeUp } from '../wake-up.js';
import { Lane, workerOptions } from './lane.js';
import { Leases } from './leases.js';
import { BATCHES_AT_ONCE, type Queue, type Runner } from './queue.js';

/** How many jobs of each kind one host runs at a time. A mailbox's jobs mostly wait on others. */
const LANES = { ...BATCHES_AT_ONCE, mailbox: 32 };

/** Each lane keeps one of them, to hear of new jobs. */
const CONNECTIONS = 7;
const SHORTEST_DEADLINE_MS = 5000;
const BEATS_PER_TAKEOVER = 6;

/** How long a stopping host tries to report the end of its jobs. */
const REPORT_MS = 5000;

export interface Host {
  readonly log: Log;
  readonly run: Runner;
  /** Stops the jobs that are running, because they have been taken over. */
  abandon(): void;
}

/**
 * The queue of daemons that share a PostgreSQL ledger. A key is held from when its job is added
 * until it ends, which is what keeps a mailbox or a batch to one host at a time.
 */
export class SharedQueue implements Queue {
  readonly batchesAhead = 256;

  private readonly lanes: Lane[];
  private readonly running = new Set<Promise<void>>();
  /** The ids of the running jobs that are still this host's. */
  private readonly held = new Set<string>();
  /** The ids of the jobs that this host has asked for, until they are seen to have ended. */
  private readonly awaited = new Set<string>();
  /** By key: polls that are still to be added, since nothing in the ledger would bring them back. */
  private readonly owed = new Map<string, Job>();
  private readonly inTurn = pLimit(1);
  private readonly wakeUp = new WakeUp();
  private readonly heartbeat: Promise<void>;
  private state: 'open' | 'stopping' | 'closed' = 'open';

  private constructor(
    private readonly settings: PostgresLedgerSettings,
    private readonly host: Host,
    private readonly pool: Pool,
    private readonly utils: WorkerUtils,
    private readonly leases: Leases,
  ) {
    this.lanes = Object.entries(LANES).map(
      ([name, width]) =>
        new Lane(pool, settings.schema, name, width, (job, helpers) =>
          this.run(helpers.job.id, job as Job),
        ),
    );
    this.heartbeat = this.keepBeating();
  }

  static async open(settings: PostgresLedgerSettings, host: Host): Promise<SharedQueue> {
    // A heartbeat that is lost on a dead connection must leave time for another.
    const deadlineMs = Math.max(SHORTEST_DEADLINE_MS, settings.takeoverSeconds * 250);
    const pool = openPool(settings, { max: CONNECTIONS, deadlineMs });
    try {
      const utils = await makeWorkerUtils({ ...workerOptions(settings.schema), pgPool: pool });
      return new SharedQueue(settings, host, pool, utils, await Leases.open(pool, utils));
    } catch (error) {
      await pool.end();
      throw error;
    }
  }

  add(jobs: readonly Job[]): Promise<void> {
    return this.inTurn(async () => {
      for (const job of jobs) this.owe(keyOf(job));
      const wanted = new Map([...this.owed, ...jobs.map((job) => [keyOf(job), job] as const)]);
      if (wanted.size === 0) return;
      const queued = await this.queued();
      for (const [key, job] of wanted) {
        const { id, attempts } = queued.get(key) ?? (await this.enter(key, job));
        this.awaited.add(id);
        if (attempts === 0) this.owed.delete(key);
      }
    });
  }

  isIdle(): Promise<boolean> {
    return this.inTurn(async () => {
      await this.queued();
      return this.awaited.size + this.owed.size === 0;
    });
  }

  async stop(): Promise<void> {
    this.state = 'stopping';
    const reported = Promise.all(this.lanes.map((lane) => lane.stop()));
    await Promise.all(this.running);
    await Promise.race([reported, sleep(REPORT_MS, undefined, { ref: false })]);
    this.state = 'closed';
    this.wakeUp.trigger();
    await this.heartbeat;
    await this.add([]).catch(() => undefined); // The next tick makes up for it.
    await this.pool.end();
  }

  private owe(key: string): void {
    const job = scheduledJob(key);
    if (job) this.owed.set(key, job);
  }

  private async queued(): Promise<Map<string, { id: string; attempts: number }>> {
    const { rows } = await this.pool.query<{ key: string; id: string; attempts: number }>(
      'select key, id, attempts from jobs',
    );
    const ids = new Set(rows.map(({ id }) => id));
    for (const id of this.awaited) if (!ids.has(id)) this.awaited.delete(id);
    return new Map(rows.map((row) => [row.key, row]));
  }

  /** The ledger does the retrying, so a job has one attempt. */
  private enter(jobKey: string, job: Job): Promise<{ id: string; attempts: number }> {
    const lane = laneOf(job) ?? 'mailbox';
    return this.utils.addJob(lane, job, { jobKey, jobKeyMode: 'unsafe_dedupe', maxAttempts: 1 });
  }

  private async run(id: string, job: Job): Promise<void> {
    // A host that froze as it took the job must not snatch the batch from its successor.
    if ((await this.leases.renew([id])).length > 0) return;
    if (this.state === 'open') {
      const done = this.host.run(job);
      this.running.add(done);
      this.held.add(id);
      await done;
      this.held.delete(id);
      this.running.delete(done);
    }
    if (this.state !== 'open') this.owe(keyOf(job)); // Cut short: another host carries on.
  }

  private async keepBeating(): Promise<void> {
    const takeoverMs = this.settings.takeoverSeconds * 1000;
    let inTouchSince = Infinity;
    let lastBeatAt = -Infinity;
    while (this.state !== 'closed') {
      try {
        await this.beat();
        // After an outage every lease is stale, so the other hosts get time to renew theirs.
        const now = performance.now();
        if (now - lastBeatAt > takeoverMs / 2) inTouchSince = now;
        lastBeatAt = now;
        if (this.state === 'open' && now - inTouchSince >= takeoverMs / 2) await this.takeOver();
      } catch (error) {
        this.host.log.event('heartbeat.failed', describeError(error));
      }
      await this.wakeUp.wait(takeoverMs / BEATS_PER_TAKEOVER);
    }
  }

  private async beat(): Promise<void> {
    const gone = await this.leases.renew([...this.held]);
    if (gone.filter((id) => this.held.delete(id)).length > 0) {
      this.host.log.event('job.lost', 'this host was silent too long; others have taken its jobs');
      this.host.abandon();
    }
    await this.leases.track();
    if (this.state === 'open') for (const lane of this.lanes) lane.restartIfBroken();
  }

  private async takeOver(): Promise<void> {
    const { takeoverSeconds } = this.settings;
    for (const key of await this.leases.expire(takeoverSeconds)) {
      const message = `${key}: its host has been silent for ${takeoverSeconds} s; it starts again`;
      this.host.log.event('job.recovered', message, { job: key });
      this.owe(key);
    }
  }
}
