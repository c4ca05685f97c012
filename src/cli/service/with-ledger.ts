import type { Archive } from '../../archive/archive.js';
import type { Settings } from '../../config/settings.js';
import type { Ledger } from '../../ledger/ledger.js';

export interface Opened {
  readonly settings: Settings;
  readonly ledger: Ledger;
  readonly archive: Archive;
}

/** Opens the ledger beside the daemon. It loads no layout and reads no mailbox's secret. */
export async function withLedger(
  settingsFile: string,
  work: (opened: Opened) => Promise<void>,
): Promise<void> {
  const { readSettings } = await import('../../config/settings.js');
  const { openLedger } = await import('../../ledger/open.js');
  const { Archive } = await import('../../archive/archive.js');

  const { settings } = readSettings(settingsFile);
  const ledger = await openLedger(settings);
  await work({ settings, ledger, archive: new Archive(settings.dataDir, Date.now) }).finally(() =>
    ledger.close(),
  );
}
