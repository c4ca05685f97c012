import type { Report } from '../layout/decoding.js';
import type { Ledger } from '../ledger/ledger.js';
import { firstUseOf } from '../ledger/repeats.js';
import { lock } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';

/**
 * Adds a warning where the sender has given another batch the same id. Batches are checked side by
 * side, so this runs in the transaction that records the id: of two, the one that ends last is warned.
 */
export async function warnOfReuse(
  { store }: Ledger,
  batch: Batch,
  report: Report,
): Promise<Report> {
  const { uniqueId } = report;
  if (!uniqueId) return report;
  await lock(store, `ids of ${batch.mailbox}`);
  // One whose id is on record is being replayed, and repeats none that came after it.
  const before = batch.uniqueId === null ? undefined : batch.id;
  const other = await firstUseOf(store, { ...batch, uniqueId }, before);
  if (other === undefined) return report;
  const message = `its sender numbered it ${uniqueId}, as it did batch ${other}; it may repeat that one`;
  const findings = [{ severity: 'warning', message } as const, ...report.findings];
  return { ...report, warnings: report.warnings + 1, findings };
}
