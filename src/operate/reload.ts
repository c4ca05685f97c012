import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { isLocked } from '../ledger/data-dir.js';
import type { Ledger } from '../ledger/ledger.js';
import type { LedgerLocation } from '../ledger/open.js';
import type { ReloadAnswer } from '../ledger/reloads.js';

const ASK_MS = 100;
/** Every daemon looks at the ledger each second, so the other hosts answer within this time of the first. */
const OTHER_HOSTS_MS = 3000;

export interface ReloadOptions {
  readonly actor: string;
  readonly thisHost: boolean;
  readonly waitSeconds: number;
}

/** Asks the running daemons to read their settings again. Throws unless at least one answers. */
export async function requestReload(
  ledger: Ledger,
  location: LedgerLocation,
  { actor, thisHost, waitSeconds }: ReloadOptions,
): Promise<ReloadAnswer[]> {
  const isShared = location.ledger.type === 'postgres';
  const requireDaemon = (): void => {
    if (isShared || isLocked(location.dataDir)) return;
    throw new Error(
      `no daemon is running on ${location.dataDir}; it will read the settings when it starts. If you changed dataDir, restart it`,
    );
  };

  requireDaemon();
  // A lone daemon is not asked by name: under its unit it keeps the name that the host had at its start.
  const request = await ledger.reloads.request(actor, isShared && thisHost ? hostname() : null);
  const deadline = performance.now() + waitSeconds * 1000;
  while ((await ledger.reloads.answersTo(request)).length === 0) {
    requireDaemon();
    if (performance.now() >= deadline) {
      const cause = isShared ? 'none is running, or it is busy' : 'it is busy';
      throw new Error(
        `no daemon has answered in ${waitSeconds} s: ${cause}; a busy daemon still reloads when it can, and says so in its log`,
      );
    }
    await sleep(ASK_MS);
  }
  if (isShared && !thisHost) await sleep(OTHER_HOSTS_MS);
  return ledger.reloads.answersTo(request);
}
