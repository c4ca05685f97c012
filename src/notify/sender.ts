import type { Channel } from '../config/notify.js';
import type { Identified } from '../ledger/channels.js';
import type { Notification } from '../ledger/notification-tables.js';
import type { EventName } from '../log/events.js';
import { type Entry, entryOf } from '../log/log.js';
import type { Context } from '../step/context.js';
import { counted } from '../system/plural.js';
import { backOffSeconds } from '../tries/limits.js';
import { type Outcome, inMessages, send } from './send.js';

/** While events keep coming, a message still goes after this many times `gatherSeconds`. */
const LONGEST_GATHERING = 12;

/** Sends what waits for a channel, if it is due. `atOnce` waits for no more to gather. */
export async function sendWaiting(
  context: Context,
  channel: Identified<Channel>,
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
      const entries = rows.map(entryIn);
      const { problem, retry } = await sendAndLog(context, channel, entries);
      if (retry) {
        reason ??= problem;
        continue;
      }
      // Two failing channels would otherwise tell each other of it for ever.
      if (problem && entries.some((entry) => entry.channel === undefined))
        await ledger.channels.set(id, { loss: problem, lostAt: now() });
      await ledger.notifications.markSent(rows);
    }
    const next = reason
      ? { reason, retryAt: retryAt() }
      : { failures: 0, retryAt: 0, reason: null };
    await ledger.channels.set(id, next);
  });
}

export async function sendAndLog(
  { settings, log, signal }: Context,
  channel: Channel,
  entries: readonly Entry[],
): Promise<Outcome> {
  const { problem, retry } = await send(settings, channel, entries, signal);
  if (problem) {
    const what =
      entries.length === 1 ? `${entries[0]!.event} was` : `${entries.length} events were`;
    const message = `${what} not passed on to ${channel.email && !retry ? 'all of ' : ''}${channel.name}: ${problem}`;
    log.event('notify.failed', message, { channel: channel.name });
  }
  return { problem, retry };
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
  return entryOf(
    event as EventName,
    `${counted(more, `more ${event} event`)}; see the log`,
    { more },
    createdAt,
  );
}
