import type { Updateable } from 'kysely';
import type { Entry } from '../log/log.js';
import type { ChannelState, ChannelsTable, ToldTable } from './notification-tables.js';
import { type Store, atomically } from './store.js';

/** An entry of `notify`, as much as the ledger knows it by. */
type Described = Pick<ChannelsTable, 'name' | 'traits'>;

export type Identified<Channel> = Channel & { readonly id: string };

/** What a channel has heard of a condition. */
export type Told = Pick<ToldTable, 'phase' | 'since'> & { readonly entry: Entry };

/** Whom the site notifies: how each is doing, and which conditions it knows of. */
export class Channels {
  constructor(private readonly store: Store) {}

  all(): Promise<ChannelState[]> {
    return this.store.db.selectFrom('channels').selectAll().orderBy('name').execute();
  }

  async get(id: string): Promise<ChannelState | undefined> {
    return (await this.all()).find((channel) => channel.id === id);
  }

  /**
   * Gives each entry the id of the row that is most like it, or else a new one. So an entry keeps
   * what waits for it when the list is reordered, and when its address is corrected.
   */
  async identify<Channel extends Described>(
    channels: readonly Channel[],
  ): Promise<Identified<Channel>[]> {
    const rows = await this.all();
    const ids: (string | undefined)[] = channels.map(() => undefined);
    for (const words of [3, 2, 1]) {
      const start = ({ traits }: Described): string => traits.split(' ', words).join();
      for (const [index, channel] of channels.entries())
        ids[index] ??= rows.find(
          (row) => start(row) === start(channel) && !ids.includes(row.id),
        )?.id;
    }
    return channels.map((channel, index) => {
      let id = channel.traits;
      while (ids.includes(id) || rows.some((row) => row.id === id)) id += '+';
      return { ...channel, id: (ids[index] ??= id) };
    });
  }

  async add({ id, name, traits }: Identified<Described>): Promise<void> {
    await this.store.db
      .insertInto('channels')
      .values({ id, name, traits })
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
  async told(channel: string): Promise<Map<string, Told>> {
    const rows = await this.store.db
      .selectFrom('told')
      .selectAll()
      .where('channel', '=', channel)
      .execute();
    return new Map(
      rows.map(({ key, phase, since, entry }) => [
        key,
        { phase, since, entry: JSON.parse(entry) as Entry },
      ]),
    );
  }

  async remember(channel: string, key: string, told: Told): Promise<void> {
    const values = { ...told, entry: JSON.stringify(told.entry) };
    await this.store.db
      .insertInto('told')
      .values({ channel, key, ...values })
      .onConflict((conflict) => conflict.columns(['channel', 'key']).doUpdateSet(values))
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
