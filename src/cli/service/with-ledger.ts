import { existsSync } from 'node:fs';
import type { Archive } from '../../archive/archive.js';
import type { BasicSettings } from '../../config/basic-settings.js';
import type { Ledger } from '../../ledger/ledger.js';

export interface Opened {
  readonly settings: BasicSettings;
  readonly ledger: Ledger;
  readonly archive: Archive;
}

/**
 * Opens the ledger beside the daemon. It loads no layout and reads no mailbox's secret, and it
 * works while the settings have a mistake, since the daemon may be running on older ones.
 */
export async function withLedger(
  settingsFile: string,
  work: (opened: Opened) => Promise<void>,
  { create = false, warn = true } = {},
): Promise<void> {
  const { readBasicSettings } = await import('../../config/basic-settings.js');
  const { openLedger } = await import('../../ledger/open.js');
  const { Archive } = await import('../../archive/archive.js');

  const { settings, mistake } = readBasicSettings(settingsFile);
  // Where no daemon has run, the mistake may be in `dataDir` itself.
  if (mistake && !existsSync(settings.dataDir)) throw mistake;
  const ledger = await openLedger(settings, { create });
  try {
    let { mailboxes } = settings;
    if (mistake) {
      const warning = 'warning: the settings have a mistake, so only the ledger is used';
      if (warn) console.error(`${warning}:\n${mistake.message}`);
      const polled = (await ledger.mailboxes.all()).map(({ id }) => id);
      const ids = new Set([...mailboxes.map(({ id }) => id), ...polled]);
      mailboxes = [...ids].map((id) => ({ id, enabled: true }));
    }
    await work({
      settings: { ...settings, mailboxes },
      ledger,
      archive: new Archive(settings.dataDir, Date.now, settings.encryption),
    });
  } finally {
    await ledger.close();
  }
}
