import type { Store } from './store.js';

/** Things that are said once only, across restarts and hosts. */
export class Notices {
  constructor(private readonly store: Store) {}

  async givenAt(key: string): Promise<number | undefined> {
    return (
      await this.store.db
        .selectFrom('notices')
        .select('at')
        .where('key', '=', key)
        .executeTakeFirst()
    )?.at;
  }

  /** True for the first caller with this key, and never again. */
  async isFirst(key: string): Promise<boolean> {
    if ((await this.givenAt(key)) !== undefined) return false;
    const added = await this.store.db
      .insertInto('notices')
      .values({ key, at: this.store.now() })
      .onConflict((conflict) => conflict.doNothing())
      .returning('key')
      .executeTakeFirst();
    return added !== undefined;
  }
}
