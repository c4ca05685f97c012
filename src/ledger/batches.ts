import { sql } from 'kysely';
import { DAY_MS } from '../system/durations.js';
import { maskIdentifiers } from '../system/mask.js';
import { ANSWERABLE, type State, mayFollow } from './states.js';
import { addStep } from './steps.js';
import { type Store, Superseded, atomically, lock, unindexed } from './store.js';
import type { Batch, BatchChanges, NewBatch, ReceiptStatus } from './tables.js';

const ANSWERED = { P: 'acknowledged', R: 'refused' } as const;

/** Adds batches and moves them from state to state. */
export class Batches {
  constructor(private readonly store: Store) {}

  get(id: number): Promise<Batch | undefined> {
    return this.store.db.selectFrom('batches').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** The outbound batch that was made from a file. */
  madeFrom(sourceFile: number): Promise<Batch | undefined> {
    return this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('sourceFile', '=', sourceFile)
      .executeTakeFirst();
  }

  add(batch: NewBatch, actor?: string): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const now = store.now();
      const added = await store.db
        .insertInto('batches')
        .values({ ...masked(batch), dueAt: now, createdAt: now, changedAt: now })
        .returningAll()
        .executeTakeFirstOrThrow();
      const { id, mailbox, state, reason } = added;
      await addStep(store, { mailbox, batch: id, step: state, detail: reason, actor });
      return added;
    });
  }

  /** Adds a batch, as a duplicate where the same one was added within the window. */
  addOnce(batch: NewBatch, windowDays: number, actor?: string): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const batches = new Batches(store);
      await lock(store, `adding ${batch.direction} ${batch.mailbox}`);
      const duplicateOf = await batches.originalOf(batch, windowDays);
      if (duplicateOf === undefined) return batches.add(batch, actor);
      const reason = `the same as batch ${duplicateOf}`;
      return batches.add({ ...batch, state: 'duplicate', duplicateOf, reason }, actor);
    });
  }

  /**
   * Starts a try at a batch that is due and in one of `states`. From here on, no earlier try can
   * change the row. The try counts as a crash until it reports back.
   */
  claim(id: number, states: readonly State[]): Promise<Batch | undefined> {
    return this.store.db
      .updateTable('batches')
      .set((row) => ({ attempt: row('attempt', '+', 1), crashes: row('crashes', '+', 1) }))
      .where('id', '=', id)
      .where('state', 'in', states)
      .where('dueAt', '<=', this.store.now())
      .returningAll()
      .executeTakeFirst();
  }

  /** Says that the last try did not die, where it could not reach the ledger to say so itself. */
  async clearCrashes(id: number): Promise<void> {
    await this.store.db.updateTable('batches').set({ crashes: 0 }).where('id', '=', id).execute();
  }

  /** Changes a batch as it was read or claimed. Throws `Superseded` where it has moved on. */
  update(batch: Batch, changes: BatchChanges): Promise<Batch> {
    return this.write(batch, changes, batch.state);
  }

  /** Like `update`, into a state that `TRANSITIONS` allows, which joins the batch's story. */
  async advance(batch: Batch, state: State, changes: BatchChanges = {}): Promise<Batch> {
    if (!mayFollow(batch.direction, batch.state, state))
      throw new Error(`batch ${batch.id} cannot go from ${batch.state} to ${state}`);
    return atomically(this.store, async (store) => {
      const fresh = { reason: null, failures: 0, crashes: 0, changedAt: store.now() };
      const moved = await new Batches(store).write(batch, { ...fresh, ...changes }, state);
      await addStep(store, {
        mailbox: moved.mailbox,
        batch: moved.id,
        step: state,
        detail: moved.reason,
      });
      return moved;
    });
  }

  /** Ends a failed try. The same failure over again does not lengthen the story. */
  fail(batch: Batch, reason: string, dueAt: number): Promise<void> {
    return atomically(this.store, async (store) => {
      const changes = { reason, dueAt, failures: batch.failures + 1, crashes: 0 };
      const failed = await new Batches(store).update(batch, changes);
      if (failed.reason === batch.reason) return;
      await addStep(store, {
        mailbox: batch.mailbox,
        batch: batch.id,
        step: 'failed',
        detail: reason,
      });
    });
  }

  /** The oldest batch that went out with this File ID and has had no receipt. */
  async awaitingReceipt(mailbox: string, fileId: string): Promise<Batch | undefined> {
    await lock(this.store, `answering ${mailbox}`);
    return this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('direction', '=', sql.lit('out')) // A literal, so that the partial index applies.
      .where('receiptStatus', 'is', null)
      .where('mailbox', '=', mailbox)
      .where('fileId', '=', fileId)
      .where(unindexed('state'), 'in', ANSWERABLE)
      .orderBy('id')
      .limit(1)
      .executeTakeFirst();
  }

  /** Records a receipt. It can overtake the record of the upload, which `markSent` then completes. */
  async answer(sent: Batch, receiptStatus: ReceiptStatus, reason: string): Promise<void> {
    if (sent.state === 'sending') await this.update(sent, { receiptStatus });
    else await this.advance(sent, ANSWERED[receiptStatus], { receiptStatus, reason });
  }

  markSent(batch: Batch): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const batches = new Batches(store);
      const sent = await batches.advance(batch, 'sent', { temporaryName: null });
      const answer = answerTo(sent);
      return answer ? batches.advance(sent, ANSWERED[answer]) : sent;
    });
  }

  /** Ends a send whose outcome is unknown, unless a receipt has already shown that it arrived. */
  markUncertain(batch: Batch, reason: string): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const batches = new Batches(store);
      const current = await batches.update(batch, { reason }); // Locks it against a receipt.
      return answerTo(current)
        ? batches.markSent(current)
        : batches.advance(current, 'uncertain', { reason });
    });
  }

  private async write(batch: Batch, changes: BatchChanges, state: State): Promise<Batch> {
    const updated = await this.store.db
      .updateTable('batches')
      .set({ ...masked(changes), ...(state !== batch.state && { state }) })
      .where('id', '=', batch.id)
      .where('attempt', '=', batch.attempt)
      .where('generation', '=', batch.generation)
      .where('state', '=', batch.state)
      .returningAll()
      .executeTakeFirst();
    if (!updated) throw new Superseded(`batch ${batch.id} has been taken over`);
    return updated;
  }

  private async originalOf(batch: NewBatch, windowDays: number): Promise<number | undefined> {
    if (!batch.sha256 || windowDays === 0) return undefined;
    const original = await this.store.db
      .selectFrom('batches')
      .select('id')
      .where('sha256', '=', batch.sha256)
      .where('batchId', '=', batch.batchId)
      .where('duplicateOf', 'is', null)
      .where(unindexed('state'), '!=', 'cancelled')
      .where('direction', '=', batch.direction)
      .where('mailbox', '=', batch.mailbox)
      .where(unindexed('messageClass'), '=', batch.messageClass)
      .where('createdAt', '>', this.store.now() - Math.round(windowDays * DAY_MS))
      .$if(batch.direction === 'out', (query) => query.where('peer', '=', batch.peer ?? null))
      .limit(1)
      .executeTakeFirst();
    return original?.id;
  }
}

/** What the other side has said of a batch. A receipt's own status is what it says, and no answer. */
function answerTo({ receiptFor, receiptStatus }: Batch): ReceiptStatus | null {
  return receiptFor === null ? receiptStatus : null;
}

function masked<Columns extends { reason?: string | null }>(row: Columns): Columns {
  return row.reason ? { ...row, reason: maskIdentifiers(row.reason) } : row;
}
