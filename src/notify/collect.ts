import { setImmediate } from 'node:timers/promises';
import { type Channel, channelsFor } from '../config/notify.js';
import type { Ledger } from '../ledger/ledger.js';
import { lock } from '../ledger/store.js';
import type { Step } from '../ledger/tables.js';
import type { EventName } from '../log/events.js';
import type { Entry } from '../log/log.js';
import { needingAttention, stoppedKeyOf } from '../operate/attention.js';
import { entryOfStep, isStepEvent } from '../operate/step-events.js';
import type { Context } from '../step/context.js';
import { changesFor } from './changes.js';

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
  if (settings.notify.length === 0 && (await ledger.channels.all()).length === 0) return;
  await ledger.transaction(async ({ store, channels }) => {
    await lock(store, 'notifying');
    const known = await channels.all();
    const wanted = await channels.identify(settings.notify);
    for (const { id } of known)
      if (!wanted.some((each) => each.id === id)) await channels.remove(id);
    for (const channel of wanted) {
      const { id, name, traits } = channel;
      const row = known.find((each) => each.id === id);
      if (!row) await channels.add(channel);
      else if (row.name !== name || row.traits !== traits || row.retryAt > 0)
        await channels.set(id, { name, traits, retryAt: 0 });
    }
  });
}

/** Turns new steps, and the conditions that have begun or ended, into notifications. */
export async function collect(context: Context): Promise<void> {
  for (let isDone = false; !isDone; await setImmediate()) {
    // Most looks find nothing, and must cost no commit. News is read again under the lock.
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
  for (const channel of await ledger.channels.identify(settings.notify)) {
    const told = await ledger.channels.told(channel.id);
    if (changesFor(channel, conditions, told, now()).length > 0) return true;
    // Another host, with other settings, may have removed it.
    if (!(await ledger.channels.get(channel.id))) return true;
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

  for (const channel of await channels.identify(settings.notify)) {
    const { id, events } = channel;
    await channels.add(channel);
    const own = news.filter(({ event }) => events.includes(event));
    await notifications.add(id, own);
    const joined = new Map(own.map((entry) => [stoppedKeyOf(entry), entry]));
    for (const [key, entry] of joined)
      if (key) await channels.remember(id, key, { phase: 'begun', since: now(), entry });
    if (steps.length === PAGE) continue;

    const changes = changesFor(channel, conditions, await channels.told(id), now()).filter(
      ({ key }) => !joined.has(key),
    );
    for (const { key, told, end } of changes) {
      await (told ? channels.remember(id, key, told) : channels.forget(id, key));
      if (end) ended.set(key, end);
    }
    const beginnings = changes.flatMap(({ beginning }) => beginning ?? []);
    await notifications.add(id, beginnings, MOST_BEGINNINGS);
    // A site's command may page someone at any event, so it hears of an end only if it asks.
    if (!channel.command || events.includes('condition.ended'))
      await notifications.add(
        id,
        changes.flatMap(({ end }) => end ?? []),
      );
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
