import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isLocked, lockDataDir } from '../ledger/data-dir.js';
import type { Ledger } from '../ledger/ledger.js';
import { type LedgerLocation, openLedger } from '../ledger/open.js';
import { ROLL_CALL } from '../ledger/reloads.js';
import { UsageError } from '../system/errors.js';
import { requireOwner } from '../system/owner.js';

/** Every daemon looks at the ledger each second. */
const ANSWER_MS = 4000;

/** Runs `work` unless a daemon is running. With an SQLite ledger, none can start meanwhile. */
export async function withoutDaemon<T>(
  location: LedgerLocation,
  work: (ledger: Ledger) => Promise<T>,
): Promise<T> {
  const { dataDir } = location;
  const isShared = location.ledger.type === 'postgres';
  const running = (where: string): Error =>
    new UsageError(`saigd is running on ${where}; stop it first: sudo systemctl stop saigd`);

  if (!existsSync(dataDir))
    throw new UsageError(`${dataDir} does not exist; saigd has not run yet`);
  requireOwner(dataDir);
  if (!isShared && isLocked(dataDir)) throw running(dataDir);
  const lock = isShared ? undefined : await lockDataDir(dataDir);
  try {
    const ledger = await openLedger(location, { locked: true });
    try {
      const hosts = isShared ? await runningHosts(ledger) : [];
      if (hosts.length > 0) throw running(hosts.join(', '));
      return await work(ledger);
    } finally {
      await ledger.close();
    }
  } finally {
    lock?.release();
  }
}

async function runningHosts({ reloads }: Ledger): Promise<string[]> {
  const request = await reloads.request(null, ROLL_CALL);
  await sleep(ANSWER_MS);
  return (await reloads.answersTo(request)).map(({ host }) => host);
}
