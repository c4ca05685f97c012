import { setImmediate } from 'node:timers/promises';
import { type Channel, channelsFor } from '../config/notify.js';
import type { Ledger } from '../ledger/ledger.js';
import { lock } from '../ledger/store.js';
import type { Step } from '../ledger/tables.js';
import type { EventName } from '../log/events.js';
import { type Entry, entryOf } from '../log/log.js';
import { type Condition, stoppedKeyOf, needingAttention } from '../operate/attention.js';
import { entryOfStep, isStepEvent } from '../operate/step-events.js';
import type { Context } from '../step/context.js';
import { OVER } from './wording.js';

const PAGE = 500;
/** More alike conditions than this are only counted, as when a site first turns notifications on. */
const MOST_BEGINNINGS = 10;

/** The events that a condition or the watch brings, and not the log, which repeats them at each try. */
const RECORDED: readonly EventName[] = [
  'delivery.failed',
  'delivery.stalled',
  'upload.failed',
  'receipt.overdue',
  'mailbox.missing',
  'login.refused',
  'password.expiring',
  'poll.failed',
  'file.failed',
  'send.failed',
  'class.waiting',
  'class.late',
  'set.late',
  'set.complete',
  'notify.failed',
  'condition.ended',
];

export function comesFromLedger(event: EventName): boolean {
  return isStepEvent(event) || RECORDED.includes(event);
}

/** Makes the ledger's channels those of the settings, and ends their back-offs. */
export async function registerChannels({ ledger, settings }: Context): Promise<void> {
  const known = await ledger.channels.all();
  for (const { id, retryAt } of known) {
    if (!settings.notify.some((channel) => channel.id === id)) await ledger.channels.remove(id);
    else if (retryAt > 0) await ledger.channels.set(id, { retryAt: 0 });
  }
  for (const { id } of settings.notify)
    if (!known.some((channel) => channel.id === id)) await ledger.channels.add(id);
}

/** Turns new steps, and the conditions that have begun or ended, into notifications. */
export async function collect(context: Context): Promise<void> {
  for (let isDone = false; !isDone; await setImmediate()) {
    // Most looks find nothing, and must cost no commit.
    if (!(await hasNews(context))) return;
    const ended = new Map<string, Entry>();
    isDone = await context.ledger.transaction(async (ledger) => {
      await lock(ledger.store, 'notifying');
      return collectPage({ ...context, ledger }, ended);
    });
    for (const entry of ended.values()) context.log.write(entry);
  }
}

async function hasNews({ ledger, settings, now }: Context): Promise<boolean> {
  if ((await ledger.notifications.untoldSteps(1)).length > 0) return true;
  const conditions = await needingAttention(ledger, settings, now());
  for (const channel of settings.notify) {
    const { begun, over } = changesFor(channel, conditions, await ledger.channels.told(channel.id));
    if (begun.length + over.length > 0 || !(await ledger.channels.get(channel.id))) return true;
  }
  return false;
}

/** True once no step is left. */
async function collectPage(context: Context, ended: Map<string, Entry>): Promise<boolean> {
  const { ledger, settings, now } = context;
  const { channels, notifications } = ledger;
  // In this order, a batch that shows as a condition also has its step here, and is told once.
  const conditions = await needingAttention(ledger, settings, now());
  const steps = await notifications.untoldSteps(PAGE);
  const news = await entriesOf(ledger, steps, settings.notify);
  await notifications.markTold(steps);

  for (const channel of settings.notify) {
    const { id, events } = channel;
    await channels.add(id);
    const own = news.filter(({ event }) => events.includes(event));
    await notifications.add(id, own);
    const joined = new Map(own.map((entry) => [stoppedKeyOf(entry), entry]));
    for (const [key, entry] of joined) if (key) await channels.remember(id, key, entry);
    if (steps.length === PAGE) continue;

    const { begun, over } = changesFor(channel, conditions, await channels.told(id));
    for (const { key, entry } of begun) await channels.remember(id, key, entry);
    await notifications.add(
      id,
      begun.map(({ entry }) => entry),
      MOST_BEGINNINGS,
    );
    const ends: Entry[] = [];
    for (const [key, began] of over.filter(([key]) => !joined.has(key))) {
      await channels.forget(id, key);
      ended.set(key, endOf(began));
      // A site's command may page someone at any event, so it hears of an end only if it asks.
      if (!channel.command || events.includes('condition.ended')) ends.push(endOf(began));
    }
    await notifications.add(id, ends);
  }
  return steps.length < PAGE;
}

async function entriesOf(
  ledger: Ledger,
  steps: readonly Step[],
  channels: readonly Channel[],
): Promise<Entry[]> {
  const isWanted = (event: EventName): boolean => channelsFor(channels, event).length > 0;
  const batches = await ledger.reports.batchesNumbered(steps.flatMap(({ batch }) => batch ?? []));
  const entries: Entry[] = [];
  for (const step of steps) {
    const batch = batches.get(step.batch!);
    const entry = batch && (await entryOfStep(ledger, batch, step, isWanted));
    if (entry) entries.push(entry);
  }
  return entries;
}

function changesFor(
  { id, events }: Channel,
  conditions: readonly Condition[],
  told: ReadonlyMap<string, Entry>,
): { begun: Condition[]; over: [string, Entry][] } {
  const present = new Set(conditions.map(({ key }) => key));
  // A class that misses its next deadline too is late anew.
  const isNew = ({ key, entry }: Condition): boolean =>
    !told.has(key) || told.get(key)!.deadline !== entry.deadline;
  const isWanted = ({ entry, quiet }: Condition): boolean =>
    !quiet && events.includes(entry.event) && entry.channel !== id;
  return {
    begun: conditions.filter(isWanted).filter(isNew),
    over: [...told].filter(([key]) => !present.has(key)),
  };
}

function endOf(began: Entry): Entry {
  const end = entryOf('condition.ended', OVER + began.message, { ended: began.event });
  return { ...began, ...end };
}
