import type { Archive } from '../archive/archive.js';
import type { Site } from '../config/site.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Log } from '../log/log.js';
import type { BatchTries } from '../tries/batch-tries.js';
import type { FileTries } from '../tries/file-tries.js';
import type { Sessions } from './sessions.js';

/** What a step works with. It keeps the settings that it started with through a reload. */
export interface Context extends Site {
  readonly ledger: Ledger;
  readonly archive: Archive;
  readonly sessions: Sessions;
  readonly batchTries: BatchTries;
  readonly fileTries: FileTries;
  readonly log: Log;
  readonly now: () => number;
  /** Whether the clock has lately leapt forward by days, so that a file's age cannot be trusted. */
  readonly clockHasJumped: () => boolean;
  /** Asks the step to stop at the next safe point. */
  readonly signal: AbortSignal;
  /** The settings and layouts of the last reload. */
  readonly latest: () => Site;
  /** False under `--once`, which tries nothing twice. */
  readonly retries: boolean;
  /** Says that the ledger holds new work. */
  readonly wake: () => void;
}
