import { sql } from 'kysely';
import type { Entry } from '../log/log.js';
import type { Notification } from './notification-tables.js';
import { type Store, atomically } from './store.js';
import type { Step } from './tables.js';

/** So many of one event may wait for a channel. The rest are only counted. */
const MOST_WAITING = 100;

/** What each channel has yet to be sent. */
export class Notifications {
  constructor(private readonly store: Store) {}

  /** A mark on each step, and not a position among them: on PostgreSQL they commit out of order. */
  untoldSteps(limit: number): Promise<Step[]> {
    return this.store.db
      .selectFrom('steps')
      .selectAll()
      .where('untold', '>', sql.lit(0))
      .orderBy('id')
      .limit(limit)
      .execute();
  }

  async markTold(steps: readonly Step[]): Promise<void> {
    const ids = steps.map(({ id }) => id);
    if (ids.length > 0)
      await this.store.db.updateTable('steps').set({ untold: 0 }).where('id', 'in', ids).execute();
  }

  add(channel: string, entries: readonly Entry[], most = MOST_WAITING): Promise<void> {
    if (entries.length === 0) return Promise.resolve();
    return atomically(this.store, async (store) => {
      const counts = new Map<string, number>();
      for (const { event } of await new Notifications(store).waiting(channel))
        counts.set(event, (counts.get(event) ?? 0) + 1);

      const rest = new Map<string, number>();
      for (const entry of entries) {
        const { event } = entry;
        const place = (counts.get(event) ?? 0) + 1;
        counts.set(event, place);
        if (place > most) rest.set(event, (rest.get(event) ?? 0) + 1);
        else await insert(store, { channel, event, entry: JSON.stringify(entry), count: 1 });
      }
      for (const [event, count] of rest) await countMore(store, channel, event, count);
    });
  }

  /** Oldest first. */
  waiting(channel: string): Promise<Notification[]> {
    return this.store.db
      .selectFrom('notifications')
      .selectAll()
      .where('channel', '=', channel)
      .orderBy('id')
      .execute();
  }

  /** What a row has counted since it was read stays. */
  markSent(sent: readonly Notification[]): Promise<void> {
    return atomically(this.store, async ({ db }) => {
      for (const { id, count } of sent) {
        await db
          .updateTable('notifications')
          .set((row) => ({ count: row('count', '-', count) }))
          .where('id', '=', id)
          .execute();
        await db.deleteFrom('notifications').where('id', '=', id).where('count', '<=', 0).execute();
      }
    });
  }
}

async function insert(store: Store, row: Omit<Notification, 'id' | 'createdAt'>): Promise<void> {
  await store.db
    .insertInto('notifications')
    .values({ ...row, createdAt: store.now() })
    .execute();
}

async function countMore(
  store: Store,
  channel: string,
  event: string,
  count: number,
): Promise<void> {
  const counter = store.db
    .selectFrom('notifications')
    .select(({ fn }) => fn.max('id').as('id'))
    .where('channel', '=', channel)
    .where('event', '=', event)
    .where('entry', 'is', null);
  const { numUpdatedRows } = await store.db
    .updateTable('notifications')
    .set((row) => ({ count: row('count', '+', count), createdAt: store.now() }))
    .where('id', 'in', counter)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) await insert(store, { channel, event, entry: null, count });
}
