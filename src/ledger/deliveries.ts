import { type Insertable, sql } from 'kysely';
import { maskIdentifiers } from '../system/mask.js';
import { UPLOAD, uploadDestinationOf } from './destination.js';
import { prepared } from './prepared.js';
import { TO_UPLOAD, UNFINISHED, mayDeliver } from './states.js';
import { type Store, Superseded, atomically, isOneOf } from './store.js';
import type { Batch, DeliveriesTable, Delivery, DeliveryChanges } from './tables.js';

export type NewDelivery = Omit<
  Insertable<DeliveriesTable>,
  'batch' | 'generation' | 'state' | 'createdAt'
>;

/** A delivery and its batch. */
export interface Owed {
  readonly batch: Batch;
  readonly delivery: Delivery;
}

/** What each batch is owed. Whoever changes these rows locks their batch first. */
export class Deliveries {
  constructor(private readonly store: Store) {}

  /** The rows of the batch's present generation. */
  of({ id, generation }: Pick<Batch, 'id' | 'generation'>): Promise<Delivery[]> {
    return selectRows(this.store, id, generation);
  }

  async add({ id: batch, generation }: Batch, delivery: NewDelivery): Promise<void> {
    const createdAt = this.store.now();
    await insertRow(this.store, { ...delivery, batch, generation, state: 'owed', createdAt });
  }

  addUpload(batch: Batch): Promise<void> {
    return this.add(batch, { type: UPLOAD, destination: uploadDestinationOf(batch) });
  }

  /**
   * Starts a try at a row as it was read. From here on, no earlier try can change it. The try
   * counts as a crash until it reports back. Throws `Superseded` where the row has moved on.
   */
  claim(delivery: Delivery, changes: DeliveryChanges = {}): Promise<Owed> {
    return atomically(this.store, async (store) => {
      const batch = (await raiseAttempt(store, delivery.batch))[0]!;
      if (!mayDeliver(batch, delivery) && !TO_UPLOAD.includes(batch.state))
        throw new Superseded(`batch ${batch.id} is ${batch.state}`);
      const claim = { ...changes, attempt: batch.attempt, crashes: delivery.crashes + 1 };
      return { batch, delivery: await new Deliveries(store).update(delivery, claim) };
    });
  }

  /** Changes a row as it was read or claimed. Throws `Superseded` where it has moved on. */
  async update(delivery: Delivery, changes: DeliveryChanges): Promise<Delivery> {
    const { id, attempt, state } = delivery;
    const [updated] = await updateRow(
      this.store,
      { id, attempt, state },
      changes.reason ? { ...changes, reason: maskIdentifiers(changes.reason) } : changes,
    );
    if (!updated) throw new Superseded(`a delivery of batch ${delivery.batch} has been taken over`);
    return updated;
  }

  /**
   * Gives a row the next `{seq}` of its class and destination, unless it has one. The counter and
   * the row change together, so a crash neither skips a number nor gives a row a second one. A
   * replay keeps its batch's number, and a resend gets a new one.
   */
  async number({ batch, delivery }: Owed): Promise<Delivery> {
    if (delivery.seq !== null) return delivery;
    const seq =
      batch.direction === 'in' && batch.generation > 0 && (await this.oldNumber(delivery));
    if (seq) return this.update(delivery, { seq });
    return atomically(this.store, async (store) => {
      const { last } = await store.db
        .insertInto('counters')
        .values({ key: `${delivery.destination} ${batch.messageClass}`, last: 1 })
        .onConflict((conflict) =>
          conflict.column('key').doUpdateSet((row) => ({ last: row('counters.last', '+', 1) })),
        )
        .returning('last')
        .executeTakeFirstOrThrow();
      return new Deliveries(store).update(delivery, { seq: last });
    });
  }

  /** Ends a batch's unfinished rows, or only one of them. A rejection ends none that passes through. */
  async withdraw({ id, attempt, state }: Batch, only?: Delivery): Promise<void> {
    const passThrough = !only && state === 'rejected' ? 0 : undefined;
    // Hidden names carry the attempt, so it tells which of them to remove.
    const changes = { state: attempt > 0 ? 'withdrawn' : 'dropped', attempt } as const;
    await updateUnfinished(this.store, { batch: id, id: only?.id, passThrough }, changes);
  }

  /** The rows whose hidden files have yet to be removed. */
  withdrawn(destination: string): Promise<Delivery[]> {
    return this.store.db
      .selectFrom('deliveries')
      .selectAll()
      .where('state', '=', sql.lit('withdrawn'))
      .where('destination', '=', destination)
      .execute();
  }

  /** Says that no try at this destination died, where one could not reach the ledger to say so. */
  async clearCrashes(destination: string): Promise<void> {
    await this.store.db
      .updateTable('deliveries')
      .set({ crashes: 0 })
      .where(isOneOf('state', UNFINISHED))
      .where('destination', '=', destination)
      .where('crashes', '>', 0)
      .execute();
  }

  private async oldNumber({ batch, destination }: Delivery): Promise<number | null | undefined> {
    const rows = await this.store.db
      .selectFrom('deliveries')
      .select(['destination', 'seq'])
      .where('batch', '=', batch)
      .execute();
    return rows.find((row) => row.destination === destination && row.seq !== null)?.seq;
  }
}

const selectRows = prepared((db, batch: number, generation: number) =>
  db
    .selectFrom('deliveries')
    .selectAll()
    .where('batch', '=', batch)
    .where('generation', '=', generation)
    .orderBy('position')
    .orderBy('id'),
);

const insertRow = prepared((db, delivery: Insertable<DeliveriesTable>) =>
  db.insertInto('deliveries').values(delivery),
);

const raiseAttempt = prepared((db, batch: number) =>
  db
    .updateTable('batches')
    .set((row) => ({ attempt: row('attempt', '+', 1) }))
    .where('id', '=', batch)
    .returningAll(),
);

const updateRow = prepared((db, was: Partial<Delivery>, changes: DeliveryChanges) =>
  db
    .updateTable('deliveries')
    .set(changes)
    .where((row) => row.and(was))
    .returningAll(),
);

const updateUnfinished = prepared((db, which: Partial<Delivery>, changes: DeliveryChanges) =>
  db
    .updateTable('deliveries')
    .set(changes)
    .where((row) => row.and(which))
    .where('state', 'in', UNFINISHED),
);
