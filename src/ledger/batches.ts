import type { Insertable, Updateable } from 'kysely';
import { maskIdentifiers } from '../system/mask.js';
import { Deliveries } from './deliveries.js';
import { lockPlanning } from './due-work.js';
import { prepared } from './prepared.js';
import { type RepeatRule, repeatOf } from './repeats.js';
import { PENDING, SET_ASIDE, type State, TO_DELIVER, mayFollow } from './states.js';
import { addStep } from './steps.js';
import { type Store, Superseded, atomically, lock } from './store.js';
import type { Batch, BatchChanges, BatchesTable, NewBatch } from './tables.js';

/** Adds batches and moves them from state to state. */
export class Batches {
  constructor(private readonly store: Store) {}

  async get(id: number): Promise<Batch | undefined> {
    return (await selectBatch(this.store, id))[0];
  }

  /** Reads a batch, which no one else can then change until the transaction ends. */
  async lock(id: number): Promise<Batch | undefined> {
    // On SQLite the transaction has locked the whole ledger.
    return this.store.backend.engine === 'sqlite'
      ? this.get(id)
      : (await lockBatch(this.store, id))[0];
  }

  inFile(file: number): Promise<Batch[]> {
    return this.store.db.selectFrom('batches').selectAll().where('file', '=', file).execute();
  }

  /** The outbound batches that were made from a file, in its order. */
  async madeFrom(sourceFile: number): Promise<Batch[]> {
    const batches = await this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('sourceFile', '=', sourceFile)
      .execute();
    return batches.sort((a, b) => a.id - b.id);
  }

  add(batch: NewBatch, actor?: string): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const now = store.now();
      const planned = batch.state === 'received' ? 0 : 1;
      const row = { planned, ...masked(batch), retryAt: 0, createdAt: now, changedAt: now };
      const added = (await insertBatch(store, row))[0]!;
      const { id, mailbox, state, reason } = added;
      await addStep(store, { mailbox, batch: id, step: state, detail: reason, actor });
      if (state === 'queued') await new Deliveries(store).addUpload(added);
      return added;
    });
  }

  /** Adds a batch, as a duplicate where it repeats an earlier one. */
  addOnce(batch: NewBatch, windowDays: number, actor?: string, rule?: RepeatRule): Promise<Batch> {
    return atomically(this.store, async (store) => {
      await lock(store, `adding ${batch.direction} ${batch.mailbox}`);
      const repeat = await repeatOf(store, batch, windowDays, rule);
      const entry: NewBatch = repeat ? { ...batch, ...repeat, state: 'duplicate' } : batch;
      return new Batches(store).add(entry, actor);
    });
  }

  /** Has the daemon match the rows of one open batch, or of all, with their routes again. */
  replan(id?: number): Promise<void> {
    return atomically(this.store, async (store) => {
      if (id === undefined) await lockPlanning(store);
      await store.db
        .updateTable('batches')
        .set({ planned: 0 })
        .where('state', 'in', TO_DELIVER)
        .$if(id !== undefined, (query) => query.where('id', '=', id!))
        .execute();
    });
  }

  /**
   * Starts a try at checking a received batch. From here on, no earlier try can change the row.
   * The try counts as a crash until it reports back.
   */
  claim(id: number): Promise<Batch | undefined> {
    return atomically(this.store, async (store) => (await claimBatch(store, id))[0]);
  }

  /** Says that the last try did not die, where it could not reach the ledger to say so itself. */
  async clearCrashes(id: number): Promise<void> {
    await this.store.db.updateTable('batches').set({ crashes: 0 }).where('id', '=', id).execute();
  }

  /** Changes a batch as it was read or claimed. Throws `Superseded` where it has moved on. */
  update(batch: Batch, changes: BatchChanges): Promise<Batch> {
    return this.write(batch, changes, batch.state);
  }

  /**
   * Like `update`, into a state that `TRANSITIONS` allows, which joins the batch's story. A batch
   * that ends or starts over loses its unfinished deliveries.
   */
  async advance(batch: Batch, state: State, changes: BatchChanges = {}): Promise<Batch> {
    if (!mayFollow(batch.direction, batch.state, state))
      throw new Error(`batch ${batch.id} cannot go from ${batch.state} to ${state}`);
    return atomically(this.store, async (store) => {
      const fresh = { reason: null, failures: 0, crashes: 0, retryAt: 0, changedAt: store.now() };
      const returns = TO_DELIVER.includes(state) && !TO_DELIVER.includes(batch.state);
      const all = { ...fresh, ...(returns && { planned: 0 }), ...changes };
      const moved = await new Batches(store).write(batch, all, state);

      const startsOver = moved.generation !== batch.generation;
      const goesOn = PENDING.includes(state) || SET_ASIDE.includes(state);
      if (startsOver || !goesOn) await new Deliveries(store).withdraw(moved);
      if (startsOver && state === 'queued') await new Deliveries(store).addUpload(moved);
      const { id, mailbox, reason } = moved;
      await addStep(store, { mailbox, batch: id, step: state, detail: reason });
      return moved;
    });
  }

  /** Records a failed try. The same failure over again does not lengthen the story. */
  fail(batch: Batch, reason: string, retryAt: number, lastReason = batch.reason): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const changes = { reason, retryAt, failures: batch.failures + 1, crashes: 0 };
      const failed = await new Batches(store).update(batch, changes);
      const step = { mailbox: batch.mailbox, batch: batch.id, step: 'failed', detail: reason };
      if (failed.reason !== lastReason) await addStep(store, step);
      return failed;
    });
  }

  private async write(batch: Batch, changes: BatchChanges, state: State): Promise<Batch> {
    const { id, attempt, generation } = batch;
    const [updated] = await updateBatch(
      this.store,
      { id, attempt, generation, state: batch.state },
      { ...masked(changes), ...(state !== batch.state && { state }) },
    );
    if (!updated) throw new Superseded(`batch ${batch.id} has been taken over`);
    return updated;
  }
}

const selectBatch = prepared((db, id: number) =>
  db.selectFrom('batches').selectAll().where('id', '=', id),
);

const lockBatch = prepared((db, id: number) =>
  db
    .updateTable('batches')
    .set((row) => ({ attempt: row.ref('attempt') }))
    .where('id', '=', id)
    .returningAll(),
);

const insertBatch = prepared((db, batch: Insertable<BatchesTable>) =>
  db.insertInto('batches').values(batch).returningAll(),
);

const claimBatch = prepared((db, id: number) =>
  db
    .updateTable('batches')
    .set((row) => ({ attempt: row('attempt', '+', 1), crashes: row('crashes', '+', 1) }))
    .where('id', '=', id)
    .where('state', '=', 'received')
    .returningAll(),
);

const updateBatch = prepared((db, was: Partial<Batch>, changes: Updateable<BatchesTable>) =>
  db
    .updateTable('batches')
    .set(changes)
    .where((row) => row.and(was))
    .returningAll(),
);

function masked<Columns extends { reason?: string | null }>(row: Columns): Columns {
  return row.reason ? { ...row, reason: maskIdentifiers(row.reason) } : row;
}
