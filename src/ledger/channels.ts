import type { Updateable } from 'kysely';
import type { Entry } from '../log/log.js';
import type { ChannelState, ChannelsTable } from './notification-tables.js';
import { type Store, atomically } from './store.js';

/** Whom the site notifies: how each is doing, and which conditions it knows of. */
export class Channels {
  constructor(private readonly store: Store) {}

  all(): Promise<ChannelState[]> {
    return this.store.db.selectFrom('channels').selectAll().orderBy('id').execute();
  }

  async get(id: string): Promise<ChannelState | undefined> {
    return (await this.all()).find((channel) => channel.id === id);
  }

  async add(id: string): Promise<void> {
    await this.store.db
      .insertInto('channels')
      .values({ id })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  async set(id: string, changes: Updateable<ChannelsTable>): Promise<void> {
    await this.store.db.updateTable('channels').set(changes).where('id', '=', id).execute();
  }

  remove(id: string): Promise<void> {
    return atomically(this.store, async ({ db }) => {
      await db.deleteFrom('notifications').where('channel', '=', id).execute();
      await db.deleteFrom('told').where('channel', '=', id).execute();
      await db.deleteFrom('channels').where('id', '=', id).execute();
    });
  }

  /** By the condition's key. */
  async told(channel: string): Promise<Map<string, Entry>> {
    const rows = await this.store.db
      .selectFrom('told')
      .selectAll()
      .where('channel', '=', channel)
      .execute();
    return new Map(rows.map(({ key, entry }) => [key, JSON.parse(entry) as Entry]));
  }

  async remember(channel: string, key: string, told: Entry): Promise<void> {
    const entry = JSON.stringify(told);
    await this.store.db
      .insertInto('told')
      .values({ channel, key, entry })
      .onConflict((conflict) => conflict.columns(['channel', 'key']).doUpdateSet({ entry }))
      .execute();
  }

  async forget(channel: string, key: string): Promise<void> {
    await this.store.db
      .deleteFrom('told')
      .where('channel', '=', channel)
      .where('key', '=', key)
      .execute();
  }
}
