import {
  type ExpressionBuilder,
  type ExpressionWrapper,
  type SelectQueryBuilder,
  type SqlBool,
  sql,
} from 'kysely';
import { prepared } from './prepared.js';
import { PENDING, STOPPED, TO_UPLOAD, UNFINISHED } from './states.js';
import { type Store, atomically, isOneOf, lock, unindexed } from './store.js';
import type { Batch, Delivery, Tables } from './tables.js';

/** A payload or file of this size gets a lane of its own, so that small ones never wait for it. */
export const LARGE_BYTES = 32 * 1024 * 1024;

/** Work whose tries died this often goes to the large lane, where it takes no other with it. */
export const SUSPECT_CRASHES = 2;

export const LONGEST_BACK_OFF_MS = 300_000;

export type Size = 'small' | 'large';

/** The first row of a destination's line, with what tells whether its batch is ready for it. */
export type FirstInLine = Delivery & {
  readonly batchState: Batch['state'];
  readonly batchFailures: number;
  readonly batchCrashes: number;
  readonly planned: number;
  readonly sourceFile: number | null;
};

type BatchQuery = ExpressionBuilder<Tables, 'batches'>;
type Condition = ExpressionWrapper<Tables, 'batches', SqlBool>;

/** Comes first in a transaction that changes many batches, since two of those could deadlock. */
export function lockPlanning(store: Store): Promise<void> {
  return lock(store, 'planning');
}

/** What there is to do. Without `retries`, nothing that is in a back-off becomes due again. */
export class DueWork {
  constructor(private readonly store: Store) {}

  /** An end that lies beyond any back-off was set before the clock went back. */
  isDue({ retryAt }: Pick<Delivery, 'retryAt'>, retries: boolean): boolean {
    const now = this.store.now();
    return retryAt === 0 || (retries && (retryAt <= now || retryAt > now + LONGEST_BACK_OFF_MS));
  }

  /** Whether an upload is due, and every batch before it in the file that it came in has left. */
  async isUploadDue(first: FirstInLine, retries: boolean): Promise<boolean> {
    if (!this.isDue(first, retries)) return false;
    return first.sourceFile === null || !(await this.fileHasUploads('<', first.batch));
  }

  /** Whether a batch before this one, or after it, in the file that it came in has yet to leave. */
  async fileHasUploads(side: '<' | '>', batch: number): Promise<boolean> {
    const { db } = this.store;
    const source = db.selectFrom('batches').select('sourceFile').where('id', '=', batch);
    const other = await db
      .selectFrom('batches')
      .select('id')
      .where('state', 'in', TO_UPLOAD)
      .where('id', side, batch)
      .where(sql`source_file + 0`, '=', source) // Its index would match every batch of a long file.
      .limit(1)
      .executeTakeFirst();
    return other !== undefined;
  }

  /** The oldest batches whose rows have yet to be matched with their routes. */
  async toPlan(limit: number): Promise<number[]> {
    const rows = await this.store.db
      .selectFrom('batches')
      .select('id')
      .where('planned', '=', sql.lit(0))
      .orderBy('id')
      .limit(limit)
      .execute();
    return rows.map(({ id }) => id);
  }

  /** The oldest received batches that are due to be checked. */
  async toProcess(size: Size, limit: number, retries: boolean): Promise<number[]> {
    const now = this.store.now();
    const rows = await this.store.db
      .selectFrom('batches')
      .select('id')
      .where('state', '=', 'received')
      .where('planned', '>', 0)
      .where((row) =>
        retries
          ? row.or([row('retryAt', '<=', now), row('retryAt', '>', now + LONGEST_BACK_OFF_MS)])
          : row('retryAt', '=', 0),
      )
      .where((row) => (size === 'large' ? isLarge(row) : row.not(isLarge(row))))
      .orderBy('id')
      .limit(limit)
      .execute();
    return rows.map(({ id }) => id);
  }

  async firstInLine(destination: string): Promise<FirstInLine | undefined> {
    return (await firstAt(this.store, destination))[0];
  }

  /** Those among the first rows of an upload's line that are receipts, and have never been tried. */
  async untriedReceipts(destination: string, among: number): Promise<Delivery[]> {
    const rows = await inLine(this.store.db)
      .select('batches.receiptFor')
      .where('destination', '=', destination)
      .limit(among)
      .execute();
    return rows.filter((row) => row.receiptFor !== null && row.attempt === 0 && row.failures === 0);
  }

  /** It hops along the index, however long the lines are. */
  async firstOfEachLine(): Promise<FirstInLine[]> {
    const firsts: FirstInLine[] = [];
    for (;;) {
      const [next] = await firstAfter(this.store, firsts.at(-1)?.destination ?? '');
      if (!next) return firsts;
      firsts.push(next);
    }
  }

  /** The rows that have hidden files to remove. */
  toTidy(): Promise<Pick<Delivery, 'destination' | 'batch'>[]> {
    return this.store.db
      .selectFrom('deliveries')
      .select(['destination', 'batch'])
      .where('state', '=', sql.lit('withdrawn'))
      .execute();
  }

  /** Ends the back-off of a mailbox's batches, and of every destination, which mailboxes share. */
  retryNow(mailbox?: string): Promise<void> {
    return atomically(this.store, async (store) => {
      await lockPlanning(store);
      const failing = store.db
        .selectFrom('batches')
        .select('id')
        .where('state', 'in', PENDING)
        .where('failures', '>', 0)
        .$if(mailbox !== undefined, (query) => query.where(unindexed('mailbox'), '=', mailbox));
      const changes = { retryAt: 0 };
      await store.db.updateTable('batches').set(changes).where('id', 'in', failing).execute();
      await store.db
        .updateTable('deliveries')
        .set(changes)
        .where(isOneOf('state', UNFINISHED))
        .where('retryAt', '>', 0)
        .execute();
    });
  }

  /** Has each batch that is rejected or set aside, and still has a row, matched with its route again. */
  replanStopped(): Promise<void> {
    return atomically(this.store, async (store) => {
      await lockPlanning(store);
      const owed = store.db
        .selectFrom('deliveries')
        .select('batch')
        .where(isOneOf('state', UNFINISHED));
      await store.db
        .updateTable('batches')
        .set({ planned: 0 })
        .where('id', 'in', owed)
        .where(unindexed('state'), 'in', STOPPED)
        .execute();
    });
  }

  held(): Promise<Batch[]> {
    return this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('state', '=', 'held')
      .orderBy('id')
      .execute();
  }
}

const firstAt = prepared((db, destination: string) =>
  inLine(db).where('destination', '=', destination).limit(1),
);

const firstAfter = prepared((db, destination: string) =>
  inLine(db).where('destination', '>', destination).limit(1),
);

function inLine(
  db: Store['db'],
): SelectQueryBuilder<Tables, 'deliveries' | 'batches', FirstInLine> {
  return db
    .selectFrom('deliveries')
    .innerJoin('batches', 'batches.id', 'deliveries.batch')
    .selectAll('deliveries')
    .select(['batches.state as batchState', 'batches.planned', 'batches.sourceFile'])
    .select(['batches.failures as batchFailures', 'batches.crashes as batchCrashes'])
    .where(isOneOf('deliveries.state', UNFINISHED))
    .where((row) =>
      row.or([row(unindexed('batches.state'), 'in', PENDING), row('passThrough', '=', 1)]),
    )
    .orderBy('destination')
    .orderBy('batch');
}

function isLarge(row: BatchQuery): Condition {
  return row.or([row('payloadBytes', '>=', LARGE_BYTES), row('crashes', '>=', SUSPECT_CRASHES)]);
}
