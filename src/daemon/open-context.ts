import type { Site } from '../config/site.js';
import { openLedger } from '../ledger/open.js';
import type { Log } from '../log/log.js';
import { Archive } from '../pipeline/archive.js';
import type { Context } from '../pipeline/context.js';
import { Sessions } from '../pipeline/sessions.js';
import { requireOwner } from '../system/owner.js';

export type Surroundings = Partial<Pick<Context, 'now' | 'signal' | 'wake'>>;

/** The one place that wires the pipeline's parts together. The caller closes the ledger. */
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
  return {
    ...site,
    ledger: await openLedger(site.settings, now),
    archive: new Archive(site.settings.dataDir, now),
    sessions: new Sessions(),
    log,
    now,
    signal,
    wake,
  };
}
