import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Mailbox } from '../config/mailbox.js';
import type { Site } from '../config/site.js';
import { planBatches } from '../inbound/plan.js';
import { lockDataDir } from '../ledger/data-dir.js';
import type { Log } from '../log/log.js';
import { registerChannels } from '../notify/collect.js';
import { Notifier } from '../notify/notifier.js';
import type { Context } from '../step/context.js';
import { UsageError, describeError } from '../system/errors.js';
import type { Lock } from '../system/lock.js';
import { logAuditTrail } from './audit.js';
import { applySettings, dueJobs, pollJobs } from './dispatch.js';
import { type Job, keyOf, runJob } from './jobs.js';
import { openContext } from './open-context.js';
import { LocalQueue } from './queue/local-queue.js';
import type { Queue } from './queue/queue.js';
import { nextTick, startSchedule } from './schedule.js';
import { WakeUp } from './wake-up.js';

/** The ledger is looked at this often, for back-offs that have ended and operators' commands. */
const LOOK_MS = 1000;
const WATCH_MS = 5000;
/** A job that fails outright, as when the ledger cannot be written, is not repeated sooner. */
const FAILED_JOB_PAUSE_MS = 5000;

const FIXED_SETTINGS = ['dataDir', 'ledger', 'listen'] as const;

export interface DaemonOptions {
  /** Poll each mailbox once, finish what is due, and end. */
  readonly once?: boolean;
  readonly now?: () => number;
}

/** Runs the jobs that the schedules and the ledger call for, until it is stopped. */
export class Daemon {
  readonly notifier: Notifier;
  private queue: Queue = new LocalQueue((job) => this.attempt(job));
  private stopSchedules: (() => void)[] = [];
  private settingsAreNew = true;
  private nextWatchAt = 0;
  private readonly stopping = newController();
  /** Stops the steps that are running. */
  private work = newController();

  private constructor(
    /** The current one: a reload replaces it. */
    public context: Context,
    private readonly once: boolean,
    private readonly lock: Lock | undefined,
    private readonly wakeUp: WakeUp,
  ) {
    this.context = {
      ...context,
      signal: this.work.signal,
      retries: !once,
      latest: () => this.context,
    };
    this.notifier = new Notifier(() => this.context);
  }

  static async open(
    site: Site,
    log: Log,
    { once = false, now }: DaemonOptions = {},
  ): Promise<Daemon> {
    const { dataDir, ledger } = site.settings;
    const lock = ledger.type === 'sqlite' ? await lockDataDir(dataDir) : undefined;
    const wakeUp = new WakeUp();
    let context: Context | undefined;
    try {
      context = await openContext(site, log, { now, wake: wakeUp.trigger, locked: true });
      await context.archive.storage.unlock(site.settings.encryption);
      return new Daemon(context, once, lock, wakeUp);
    } catch (error) {
      await context?.ledger.close();
      lock?.release();
      throw error;
    }
  }

  /** `onLook` runs before each look at the ledger. */
  async run(onLook?: () => Promise<void>): Promise<void> {
    try {
      // Before the first poll, whose steps must be marked. If it fails, `dispatch` tries again.
      await registerChannels(this.context).catch(() => undefined);
      this.notifier.start();
      await this.joinOtherHosts();
      if (!this.once && !this.stopping.signal.aborted) this.schedule();
      await this.queue.add(this.context.settings.mailboxes.flatMap(pollJobs));
      while (!this.stopping.signal.aborted) {
        await this.dispatch(onLook).catch((error: unknown) =>
          this.reportFailure('reading the ledger', error),
        );
        await this.wakeUp.wait(LOOK_MS);
      }
    } finally {
      this.stop();
      await this.queue.stop();
      await this.notifier.finish();
      await this.context.ledger.close();
      this.lock?.release();
    }
  }

  /** Each running step ends at its next safe point, and then `run` resolves. */
  stop(): void {
    for (const stop of this.stopSchedules.splice(0)) stop();
    this.stopping.abort();
    this.work.abort();
    this.wakeUp.trigger();
  }

  /** Steps that start from now on use these settings and layouts. */
  async reload(site: Site): Promise<void> {
    const fixed = FIXED_SETTINGS.find(
      (key) => !isDeepStrictEqual(site.settings[key], this.context.settings[key]),
    );
    if (fixed) throw new UsageError(`${fixed} cannot change while saigd runs; restart it`);
    await this.context.archive.storage.unlock(site.settings.encryption);
    this.context = { ...this.context, ...site };
    this.settingsAreNew = true;
    if (this.stopSchedules.length > 0) this.schedule();
    this.wakeUp.trigger();
  }

  private async joinOtherHosts(): Promise<void> {
    const { settings, ledger, log } = this.context;
    if (settings.ledger.type === 'sqlite') return;
    const { SharedQueue } = await import('./queue/shared-queue.js');
    const host = { log, run: (job: Job) => this.attempt(job), abandon: () => this.abandonWork() };
    const database = settings.ledger;
    this.queue = await ledger.exclusively('making the queue', new AbortController().signal, () =>
      SharedQueue.open(database, host),
    );
  }

  /** Other hosts have this one's jobs. The ledger would refuse their results, so they stop now. */
  private abandonWork(): void {
    if (this.stopping.signal.aborted) return;
    this.work.abort();
    this.work = newController();
    this.context = { ...this.context, signal: this.work.signal };
  }

  private schedule(): void {
    const { mailboxes, timeZone } = this.context.settings;
    const started = mailboxes.map((mailbox) =>
      startSchedule(mailbox.schedule, timeZone, () => {
        this.tick(mailbox).catch((error: unknown) =>
          this.reportFailure(`poll ${mailbox.id}`, error),
        );
      }),
    );
    for (const stop of this.stopSchedules) stop();
    this.stopSchedules = started;
  }

  private async tick(mailbox: Mailbox): Promise<void> {
    const { ledger, settings } = this.context;
    if (settings.ledger.type === 'postgres') {
      const at = Date.now();
      const nextAt = nextTick(mailbox.schedule, settings.timeZone)?.getTime() ?? at;
      // In an outage the queue keeps the poll for later: the next tick may be a day away.
      if (!(await ledger.mailboxes.takeTick(mailbox.id, at, nextAt).catch(() => true))) return;
    }
    await this.queue.add(pollJobs(mailbox));
  }

  private async dispatch(onLook?: () => Promise<void>): Promise<void> {
    await onLook?.();
    const { context } = this;
    if (this.settingsAreNew) {
      await applySettings(context);
      this.settingsAreNew = context.settings !== this.context.settings;
    }
    await logAuditTrail(context);
    // Asked first: a job that ends after the ledger was read may have left more to do.
    const wasIdle = this.once && (await this.queue.isIdle());
    await planBatches(context);
    const jobs = await dueJobs(context, this.queue.batchesAhead);
    if (wasIdle && jobs.length === 0) {
      await this.attempt({ kind: 'watch' });
      await logAuditTrail(context);
      this.stop();
    } else if (!this.once && performance.now() >= this.nextWatchAt) {
      this.nextWatchAt = performance.now() + WATCH_MS;
      jobs.push({ kind: 'watch' });
    }
    await this.queue.add(jobs);
  }

  private async attempt(job: Job): Promise<void> {
    const { context } = this;
    try {
      await runJob(context, job);
    } catch (error) {
      if (!context.signal.aborted) await this.reportFailure(keyOf(job), error);
      const work = job.kind === 'process' ? job.batch : job.kind === 'deliver' && job.destination;
      if (work) await context.batchTries.endOnceLedgerIsBack(work, context.signal);
    }
    this.wakeUp.trigger();
  }

  private async reportFailure(what: string, error: unknown): Promise<void> {
    const { signal } = this.stopping;
    if (signal.aborted) return;
    this.context.log.event('job.failed', `${what}: ${describeError(error)}`);
    if (this.once) this.stop();
    await sleep(FAILED_JOB_PAUSE_MS, undefined, { signal }).catch(() => undefined);
  }
}

function newController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
