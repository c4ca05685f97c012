import type { ExpressionBuilder, ExpressionWrapper, SqlBool } from 'kysely';
import { maskIdentifiers } from '../system/mask.js';
import { PENDING, TO_PROCESS, TO_UPLOAD } from './states.js';
import { type Store, unindexed } from './store.js';
import type { Batch, Tables } from './tables.js';

/** A payload or file of this size gets a lane of its own, so that small ones never wait for it. */
export const LARGE_BYTES = 32 * 1024 * 1024;

/** A batch whose tries died this often goes to the large lane, where it takes no other with it. */
const SUSPECT_CRASHES = 2;

export type Size = 'small' | 'large';

/** Receipts go out beside a site's own batches, not behind them. */
export type UploadKind = 'receipts' | 'batches';

type BatchQuery = ExpressionBuilder<Tables, 'batches'>;
type Condition = ExpressionWrapper<Tables, 'batches', SqlBool>;

/** What there is to do. */
export class DueWork {
  constructor(private readonly store: Store) {}

  /** The oldest inbound batches that are due. */
  async toProcess(size: Size, limit: number): Promise<number[]> {
    const due: number[] = [];
    // A query for each state reads the index in order, and stops at the limit.
    for (const state of TO_PROCESS.toReversed()) {
      const rows = await this.store.db
        .selectFrom('batches')
        .select('id')
        .where('state', '=', state)
        .where('dueAt', '<=', this.store.now())
        .where((row) => (size === 'large' ? isLarge(row) : row.not(isLarge(row))))
        .orderBy('id')
        .limit(limit)
        .execute();
      due.push(...rows.map(({ id }) => id));
    }
    return due;
  }

  /** The mailboxes that have something due to upload. */
  async uploading(kind: UploadKind): Promise<string[]> {
    const rows = await this.store.db
      .selectFrom('batches')
      .select(unindexed('mailbox').$castTo<string>().as('mailbox'))
      .distinct()
      .where((row) => this.isDueUpload(row, kind))
      .execute();
    return rows.map(({ mailbox }) => mailbox);
  }

  /** In ledger order, but what has been tried in vain goes behind what has not. */
  toUpload(
    mailbox: string,
    kind: UploadKind,
    limit: number,
  ): Promise<Pick<Batch, 'id' | 'failures'>[]> {
    return this.store.db
      .selectFrom('batches')
      .select(['id', 'failures'])
      .where((row) => this.isDueUpload(row, kind, mailbox))
      .orderBy('state', 'desc') // `sending` first: it only lacks its rename.
      .orderBy('attempt')
      .orderBy('id')
      .limit(limit)
      .execute();
  }

  /** Puts off all of a mailbox's due uploads, for a failure that is the outbox's and not theirs. */
  async postponeUploads(
    mailbox: string,
    kind: UploadKind,
    reason: string,
    dueAt: number,
  ): Promise<void> {
    await this.store.db
      .updateTable('batches')
      .set((row) => ({ dueAt, reason: maskIdentifiers(reason), failures: row('failures', '+', 1) }))
      .where((row) => this.isDueUpload(row, kind, mailbox))
      .execute();
  }

  /** Ends every back-off, after a change that may have cured the cause. */
  async retryNow(mailbox?: string): Promise<void> {
    await this.store.db
      .updateTable('batches')
      .set({ dueAt: this.store.now() })
      .where('state', 'in', PENDING)
      .where('dueAt', '>', this.store.now())
      .$if(mailbox !== undefined, (query) => query.where(unindexed('mailbox'), '=', mailbox))
      .execute();
  }

  held(): Promise<Batch[]> {
    return this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('state', '=', 'held')
      .orderBy('id')
      .execute();
  }

  private isDueUpload(row: BatchQuery, kind: UploadKind, mailbox?: string): Condition {
    return row.and([
      row('state', 'in', TO_UPLOAD),
      row('dueAt', '<=', this.store.now()),
      row(row.fn.coalesce('receiptFor', row.lit(0)), kind === 'receipts' ? '>' : '=', 0),
      ...(mailbox === undefined ? [] : [row(unindexed('mailbox'), '=', mailbox)]),
    ]);
  }
}

function isLarge(row: BatchQuery): Condition {
  return row.or([row('payloadBytes', '>=', LARGE_BYTES), row('crashes', '>=', SUSPECT_CRASHES)]);
}
