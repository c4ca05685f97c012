import { rmSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { openLedger } from '../../src/ledger/open.js';
import type { TestSite } from '../support/site.js';

/** Loads a file and removes it, as a student system does. */
export function take(site: TestSite, file: string) {
  const text = site.read(file);
  rmSync(site.path(file));
  return text;
}

/** Runs an operator's command in this process. */
export async function operate(site: TestSite, command, subject: number | string) {
  const ledger = await openLedger(loadSite(site.config).settings);
  return command(ledger, subject, 'test').finally(() => ledger.close());
}

export function rowsOf(site: TestSite, id: number) {
  return operate(site, async (ledger) => ledger.deliveries.of(await ledger.batches.get(id)), id);
}
