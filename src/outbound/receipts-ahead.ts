import type { Delivery } from '../ledger/tables.js';
import type { UploadTry } from './upload-try.js';

/** So many receipts are written at a time. The first so many of a line go one by one. */
export const RECEIPTS_AHEAD = 16;

/**
 * Tries that have written their receipts under hidden names before their turn, side by side. Each is
 * still recorded and renamed only when it is first in line. One that could not write early does so then.
 */
export class ReceiptsAhead {
  private readonly tries = new Map<number, UploadTry>();

  constructor(private readonly claim: (row: Delivery) => Promise<UploadTry | undefined>) {}

  async write(rows: readonly Delivery[]): Promise<void> {
    await Promise.allSettled(
      rows.map(async (row) => {
        const early = await this.claim(row);
        if (early) this.tries.set(row.id, early);
        await early?.writeAhead();
      }),
    );
  }

  /** A try that has been overtaken meanwhile finds that out when it records its hidden name. */
  take({ id }: Delivery): UploadTry | undefined {
    const early = this.tries.get(id);
    this.tries.delete(id);
    return early;
  }

  /** Ends the tries whose turn has not come. */
  async abandon(): Promise<void> {
    await Promise.allSettled([...this.tries.values()].map((early) => early.abandon()));
    this.tries.clear();
  }
}
