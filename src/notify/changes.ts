import type { Channel } from '../config/notify.js';
import type { Identified, Told } from '../ledger/channels.js';
import type { Entry } from '../log/log.js';
import { type Condition, conditionKey } from '../operate/attention.js';
import { HOUR_MS } from '../system/durations.js';
import { endOf } from './endings.js';

/** A condition that is back this soon is told again, and is then over only after this long without it. */
const CALM_MS = HOUR_MS;

export interface Change {
  readonly key: string;
  /** Undefined where the condition can be forgotten. */
  readonly told: Told | undefined;
  readonly beginning?: Entry;
  readonly end?: Entry;
}

/** How what a channel has been told differs from what holds now. */
export function changesFor(
  { id, events }: Identified<Channel>,
  conditions: readonly Condition[],
  heard: ReadonlyMap<string, Told>,
  now: number,
): Change[] {
  const isCalm = ({ since }: Told): boolean => Math.abs(now - since) >= CALM_MS;
  const changes: Change[] = [];
  const enter = (key: string, phase: Told['phase'], entry: Entry, news = {}): number =>
    changes.push({ key, told: { phase, entry, since: now }, ...news });

  for (const { key, entry, quiet } of conditions) {
    const told = heard.get(key);
    const isWanted =
      !quiet && events.includes(entry.event) && key !== conditionKey('notify.failed', id);
    // A class that misses its next deadline too is late anew.
    const isNew =
      !told || told.entry.deadline !== entry.deadline || (told.phase === 'ended' && isCalm(told));
    if (isNew) {
      if (isWanted) enter(key, 'begun', entry, { beginning: entry });
    } else if (told.phase === 'ended') {
      if (isWanted) enter(key, 'returned', entry, { beginning: { ...entry, returned: 1 } });
    } else if (told.phase === 'fading') {
      enter(key, 'returned', entry);
    }
  }

  const present = new Set(conditions.map(({ key }) => key));
  for (const [key, told] of [...heard].filter(([key]) => !present.has(key))) {
    const { phase, entry } = told;
    if (phase === 'begun') enter(key, 'ended', entry, { end: endOf(entry) });
    else if (phase === 'returned') enter(key, 'fading', entry);
    else if (isCalm(told))
      changes.push({ key, told: undefined, end: phase === 'fading' ? endOf(entry) : undefined });
  }
  return changes;
}
