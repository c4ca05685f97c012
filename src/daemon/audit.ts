import { hostname } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { keepingOf } from '../config/keeping.js';
import { type Outline, changesBetween, outlineOf } from '../config/outline.js';
import { LayoutFolder, parsedName } from '../layout/load/folder.js';
import { takeUnlogged } from '../ledger/audit-trail.js';
import { addSettings, lastSettings } from '../ledger/past-settings.js';
import { ALL_MAILBOXES, addStep } from '../ledger/steps.js';
import type { Step } from '../ledger/tables.js';
import { auditEntryOf, describeAuditEntry } from '../operate/audit.js';
import type { Context } from '../step/context.js';
import { actor } from '../system/actor.js';

/** Enters in the audit trail which keys and layout files differ from those that this host had last. */
export async function recordSettings({ ledger, settings }: Context): Promise<void> {
  const host = hostname();
  const outline = outlineOf(settings, ledger.id, layoutStamps(settings.layoutDirs));
  const last = await lastSettings(ledger.store, host);
  const changes = last
    ? changesBetween(JSON.parse(last.outline) as Outline, outline)
    : ['the first on record'];
  if (changes.length === 0 && last?.host === host) return;

  const keeping = JSON.stringify(keepingOf(settings));
  const detail = `on ${host}: ${changes.join(', ')}`;
  await ledger.transaction(async ({ store }) => {
    await addSettings(store, { host, outline: JSON.stringify(outline), keeping });
    if (changes.length > 0)
      await addStep(store, { mailbox: ALL_MAILBOXES, step: 'settings', detail, actor: actor() });
  });
}

/** A hash of each of the site's own layouts and code lists. The first folder that has an id wins. */
function layoutStamps(dirs: readonly string[]): Record<string, string> {
  try {
    const files = dirs.toReversed().flatMap((dir) => [...new LayoutFolder(dir).files]);
    return Object.fromEntries(files.map(([id, file]) => [id, parsedName(file)]));
  } catch {
    return {}; // They were read a moment ago. The trail then says that they have gone.
  }
}

/** Logs the entries of the audit trail that no daemon has logged yet. */
export async function logAuditTrail({ ledger, log }: Context): Promise<void> {
  const write = (step: Step): void => {
    const entry = auditEntryOf(step);
    log.event('audit.recorded', describeAuditEntry(entry), { ...entry });
  };
  while (await takeUnlogged(ledger.store, write)) await setImmediate();
}
