import { type Channel, channelsFor } from '../config/notify.js';
import type { EventName } from '../log/events.js';
import type { Entry } from '../log/log.js';
import { HOUR_MS } from '../system/durations.js';
import { comesFromLedger } from './collect.js';

/** The log still has the rest. Only a ledger that stays away lets so many pile up. */
const MOST_KEPT = 10_000;

/** These are logged at every try, so each is passed on again only after an hour without it. */
const REPEATING: readonly EventName[] = [
  'job.failed',
  'heartbeat.failed',
  'login.blocked',
  'listing.doubtful',
  'file.unremoved',
];

/** The events that only the log has, from when they are logged until the ledger has them. */
export class Heard {
  private readonly entries = new Map<string, Entry[]>();
  private readonly lastHeard = new Map<string, number>();

  add(channels: readonly Channel[], entry: Entry): void {
    const listening = channelsFor(channels, entry.event);
    if (listening.length === 0 || comesFromLedger(entry.event) || this.isRepeat(entry)) return;
    for (const { name } of listening) {
      const entries = this.entries.get(name) ?? [];
      if (entries.length < MOST_KEPT) entries.push(entry);
      this.entries.set(name, entries);
    }
  }

  /** `take` resolves to the entries that it could not take. If it rejects, all stay. */
  async handOver({ name }: Channel, take: (entries: Entry[]) => Promise<Entry[]>): Promise<void> {
    let left = this.entries.get(name) ?? [];
    this.entries.delete(name);
    try {
      left = await take(left);
    } finally {
      this.entries.set(name, [...left, ...(this.entries.get(name) ?? [])]);
    }
  }

  private isRepeat({ event, mailbox }: Entry): boolean {
    if (!REPEATING.includes(event)) return false;
    const key = `${event} ${String(mailbox)}`;
    const last = this.lastHeard.get(key) ?? -Infinity;
    this.lastHeard.set(key, performance.now());
    return performance.now() - last < HOUR_MS;
  }
}
