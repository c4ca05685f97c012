import type { Channel } from '../config/notify.js';
import type { Notification } from '../ledger/notification-tables.js';
import type { EventName } from '../log/events.js';
import { type Entry, entryOf } from '../log/log.js';
import type { Context } from '../step/context.js';
import { backOffSeconds } from '../tries/limits.js';
import { inMessages, send } from './send.js';

/** While events keep coming, a message still goes after this many times `gatherSeconds`. */
const LONGEST_GATHERING = 12;

/** Sends what waits for a channel, if it is due. `atOnce` waits for no more to gather. */
export async function sendWaiting(
  context: Context,
  channel: Channel,
  atOnce: boolean,
): Promise<void> {
  const { ledger, signal, now } = context;
  const { id } = channel;
  const due = async (): Promise<Notification[]> => {
    const state = await ledger.channels.get(id);
    if (!state || !ledger.due.isDue(state, context.retries)) return [];
    const waiting = await ledger.notifications.waiting(id);
    return atOnce || hasGathered(context, channel, waiting) ? waiting : [];
  };
  if ((await due()).length === 0) return;

  await ledger.exclusively(`notifying ${id}`, signal, async () => {
    const waiting = await due();
    if (waiting.length === 0) return;
    const { failures = 0 } = (await ledger.channels.get(id)) ?? {};
    const retryAt = (): number => now() + backOffSeconds(failures) * 1000;
    // First, so that a ledger which can be read but not written sends nothing over and over.
    await ledger.channels.set(id, { failures: failures + 1, retryAt: retryAt() });

    let reason: string | undefined;
    for (const rows of inMessages(channel, waiting)) {
      if (signal.aborted) return;
      const failure = await sendAndLog(context, channel, rows.map(entryIn));
      if (failure === undefined) await ledger.notifications.markSent(rows);
      reason ??= failure;
    }
    const next = reason
      ? { reason, retryAt: retryAt() }
      : { failures: 0, retryAt: 0, reason: null };
    await ledger.channels.set(id, next);
  });
}

/** Resolves to why the message was not sent, if it was not. */
export async function sendAndLog(
  { settings, log, signal }: Context,
  channel: Channel,
  entries: readonly Entry[],
): Promise<string | undefined> {
  const { sent, problem } = await send(settings, channel, entries, signal);
  if (problem) {
    const what =
      entries.length === 1 ? `${entries[0]!.event} was` : `${entries.length} events were`;
    const message = `${what} not passed on to ${sent ? 'all of ' : ''}${channel.id}: ${problem}`;
    log.event('notify.failed', message, { channel: channel.id });
  }
  return sent ? undefined : problem;
}

function hasGathered(
  { now, retries }: Context,
  { command, gatherSeconds }: Channel,
  waiting: readonly Notification[],
): boolean {
  if (command) return true;
  if (!retries) return false; // `run --once` sends one message, at its end.
  const ages = waiting.map(({ createdAt }) => Math.abs(now() - createdAt) / 1000);
  return (
    Math.min(...ages) >= gatherSeconds || Math.max(...ages) >= gatherSeconds * LONGEST_GATHERING
  );
}

function entryIn({ event, entry, count: more, createdAt }: Notification): Entry {
  if (entry !== null) return JSON.parse(entry) as Entry;
  return entryOf(event as EventName, `${more} more of ${event}; see the log`, { more }, createdAt);
}
