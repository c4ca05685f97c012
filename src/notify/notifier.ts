import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Channel } from '../config/notify.js';
import type { Identified } from '../ledger/channels.js';
import type { Context } from '../step/context.js';
import { describeError } from '../system/errors.js';
import { collect } from './collect.js';
import { Heard } from './heard.js';
import { inMessages } from './send.js';
import { sendAndLog, sendWaiting } from './sender.js';

const LOOK_MS = 1000;
/** Where looks are slow, as with a long backlog, they take no more than this share of the time. */
const BUSIEST = 0.05;
/** After the ledger has failed, or a message that the ledger could not keep. */
const PAUSE_MS = 5000;
/** How long a stopping daemon goes on sending. What is left goes after the next start. */
const FINISH_MS = 30_000;

/** Runs beside the jobs, and tells each channel what it asked for. No channel waits for another. */
export class Notifier {
  private readonly heard = new Heard();
  private readonly busy = new Map<string, Promise<void>>();
  private readonly stopping = new AbortController();
  private readonly giveUp = new AbortController();
  private looking: Promise<void> | undefined;

  constructor(private readonly current: () => Context) {
    setMaxListeners(0, this.giveUp.signal, this.stopping.signal);
    current().log.listen((entry) => this.heard.add(current().settings.notify, entry));
  }

  private get context(): Context {
    return { ...this.current(), signal: this.giveUp.signal };
  }

  start(): void {
    this.looking = this.keepLooking();
  }

  /** Sends what is due, without gathering more. The ledger must still be open. */
  async finish(): Promise<void> {
    this.stopping.abort();
    await this.inTime(async () => {
      await this.looking;
      await this.look(async (channel) => {
        await this.busy.get(channel.id);
        await this.serve(channel, true);
      });
      await Promise.all(this.busy.values()); // A reload may have removed its channel.
    });
  }

  /** For the last words of a process, whose ledger is closed or cannot be trusted. */
  sendHeard(): Promise<void> {
    const { notify } = this.context.settings;
    return this.inTime(() => Promise.all(notify.map((channel) => this.sendUnsaved(channel))));
  }

  private async keepLooking(): Promise<void> {
    for (let ms = LOOK_MS; await this.pause(ms);) {
      const since = performance.now();
      const worked = await this.look((channel) => {
        if (this.busy.has(channel.id)) return;
        const served = this.serve(channel, false).finally(() => this.busy.delete(channel.id));
        this.busy.set(channel.id, served);
      });
      const rest = Math.min((performance.now() - since) / BUSIEST, PAUSE_MS);
      ms = worked ? Math.max(LOOK_MS, rest) : PAUSE_MS;
    }
  }

  private async look(
    serve: (channel: Identified<Channel>) => Promise<void> | void,
  ): Promise<boolean> {
    const { context } = this;
    if (context.settings.notify.length === 0) return true;
    const worked = await collect(context).then(
      () => true,
      (error: unknown) => this.report(error),
    );
    const { notify } = context.settings;
    const channels = await context.ledger.channels.identify(notify).catch(() => undefined);
    await Promise.all(
      channels?.map(async (channel) => serve(channel)) ??
        notify.map((channel) => this.sendUnsaved(channel)),
    );
    return worked;
  }

  private async serve(channel: Identified<Channel>, atOnce: boolean): Promise<void> {
    const { context } = this;
    try {
      await this.heard.handOver(channel, async (entries) => {
        await context.ledger.notifications.add(channel.id, entries);
        return [];
      });
      await sendWaiting(context, channel, atOnce);
    } catch (error) {
      this.report(error);
      // That the ledger has failed is the one thing that cannot go by way of the ledger.
      await this.sendUnsaved(channel);
      await this.pause(PAUSE_MS);
    }
  }

  private sendUnsaved(channel: Channel): Promise<void> {
    return this.heard.handOver(channel, async (entries) => {
      const left = [];
      for (const some of inMessages(channel, entries))
        if ((await sendAndLog(this.context, channel, some)).retry) left.push(...some);
      return left;
    });
  }

  private report(error: unknown): false {
    const { log, signal } = this.context;
    if (!signal.aborted) log.event('job.failed', `notifying: ${describeError(error)}`);
    return false;
  }

  /** False once the daemon stops. */
  private pause(ms: number): Promise<boolean> {
    return sleep(ms, true, { signal: this.stopping.signal }).catch(() => false);
  }

  private async inTime(work: () => Promise<unknown>): Promise<void> {
    const timer = setTimeout(() => this.giveUp.abort(), FINISH_MS);
    await work().finally(() => clearTimeout(timer));
  }
}
