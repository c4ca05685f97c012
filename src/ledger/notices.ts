import type { Store } from './store.js';

/** It stands while the last run was a daemon's, which should go on, and not a `run --once`. */
export const RUNS_AS_DAEMON = 'runs as a daemon';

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

  async forget(key: string): Promise<void> {
    await this.store.db.deleteFrom('notices').where('key', '=', key).execute();
  }
}
