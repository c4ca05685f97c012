import { Archive } from '../archive/archive.js';
import type { Site } from '../config/site.js';
import { type OpenOptions, openLedger } from '../ledger/open.js';
import type { Log } from '../log/log.js';
import type { Context } from '../step/context.js';
import { Sessions } from '../step/sessions.js';
import { watchClock } from '../system/clock-jumps.js';
import { requireOwner } from '../system/owner.js';
import { BatchTries } from '../tries/batch-tries.js';
import { FileTries } from '../tries/file-tries.js';

export type Surroundings = Partial<Pick<Context, 'now' | 'signal' | 'wake'>> &
  Pick<OpenOptions, 'locked'>;

/** The one place that wires a step's parts together. The caller closes the ledger. */
export async function openContext(
  site: Site,
  log: Log,
  surroundings: Surroundings = {},
): Promise<Context> {
  const {
    now = Date.now,
    signal = new AbortController().signal,
    wake = () => undefined,
  } = surroundings;
  requireOwner(site.settings.dataDir);
  const ledger = await openLedger(site.settings, { now, locked: surroundings.locked });
  return {
    ...site,
    ledger,
    archive: new Archive(site.settings.dataDir, now, site.settings.encryption),
    sessions: new Sessions(),
    batchTries: new BatchTries(ledger),
    fileTries: new FileTries(),
    log,
    now,
    clockHasJumped: watchClock(now),
    signal,
    wake,
    latest: () => site,
    retries: true,
  };
}
