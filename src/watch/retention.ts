import { createHash } from 'node:crypto';
import { rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type Content, type Keeping, KeepingTimes, keepingOf } from '../config/keeping.js';
import { pastKeeping } from '../ledger/past-settings.js';
import type { Context } from '../step/context.js';
import { DAY_MS } from '../system/durations.js';
import { counted } from '../system/plural.js';

/** Runs once a day, and after a change of the times. A run that is cut short goes on after the next start. */
export async function applyRetention(context: Context): Promise<void> {
  const { archive, ledger, now, settings, signal } = context;
  if (new KeepingTimes(settings).shortest() === Infinity || context.clockHasJumped()) return;
  const rules = JSON.stringify([settings.retention, keepingOf(settings)]);
  const digest = createHash('sha256').update(rules).digest('hex').slice(0, 16);
  const notice = `purged ${archive.dayOf(now())} ${digest}`;
  if ((await ledger.notices.givenAt(notice)) !== undefined) return;

  const past = (await pastKeeping(ledger.store)).map((text) => JSON.parse(text) as Keeping);
  const isWhole = await purgeArchive(context, new KeepingTimes(settings, past));
  if (isWhole && !signal.aborted) await ledger.notices.isFirst(notice);
}

/** Removes the files whose time is up, but none that anything unfinished needs. The ledger stays. */
async function purgeArchive(context: Context, times: KeepingTimes): Promise<boolean> {
  const { archive, ledger, log, signal } = context;
  const startedAt = context.now();
  const firstDayKept = (days: number): string =>
    days === Infinity ? '' : archive.dayOf(startedAt - days * DAY_MS);
  const daysFor = remembering((content) => times.daysFor(content));
  // A reload may correct a retention time that was too short, so it stops the removals.
  const mustStop = (): boolean => signal.aborted || context.latest().settings !== context.settings;

  const purged = { files: 0, bytes: 0 };
  for await (const page of ledger.files.contentsBefore(firstDayKept(times.shortest()))) {
    for (const file of page) {
      const days = file.contents.reduce((most, content) => Math.max(most, daysFor(content)), 0);
      if (!file.isCondemned && file.path >= firstDayKept(days)) continue;
      if (mustStop()) break;
      const place = archive.pathOf(file);
      const why = file.isCondemned ? 'its removal had begun' : `older than ${days} days`;
      if (!(await ledger.files.purge(file.path, () => rm(place, { force: true }), why))) continue;
      await rmdir(path.dirname(place)).catch(() => undefined); // It goes with the day's last file.
      purged.files++;
      purged.bytes += file.size;
    }
    await setImmediate(); // SQLite never yields to signals and timers by itself.
    if (mustStop()) break;
  }
  if (purged.files > 0)
    log.event(
      'archive.purged',
      `retention removed ${counted(purged.files, 'file')} from the archive`,
      purged,
    );
  return !mustStop();
}

function remembering(daysFor: (content: Content) => number): (content: Content) => number {
  const known = new Map<string, number>();
  return (content) => {
    const key = `${content.mailbox} ${content.direction} ${content.messageClass}`;
    if (!known.has(key)) known.set(key, daysFor(content));
    return known.get(key)!;
  };
}
