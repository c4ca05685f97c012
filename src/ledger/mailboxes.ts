import type { Updateable } from 'kysely';
import { prepared } from './prepared.js';
import type { Store } from './store.js';
import type { MailboxState, MailboxesTable } from './tables.js';

/** No host's clock is thought to be further from another's. */
const LONGEST_QUIET_MS = 60_000;

/** A delivery's server has a row too, as `user@host:port`, for the guard against lock-outs. */
const SERVER = '%@%';

/** What is known of each mailbox between polls. */
export class Mailboxes {
  constructor(private readonly store: Store) {}

  all(): Promise<MailboxState[]> {
    return this.store.db
      .selectFrom('mailboxes')
      .selectAll()
      .where('id', 'not like', SERVER)
      .execute();
  }

  /** Lets a refused log-in to a delivery's server be tried again. */
  async forgetServers(): Promise<void> {
    await this.store.db.deleteFrom('mailboxes').where('id', 'like', SERVER).execute();
  }

  async get(id: string): Promise<MailboxState | undefined> {
    return (await selectMailbox(this.store, id))[0];
  }

  async set(id: string, changes: Updateable<MailboxesTable>): Promise<void> {
    await this.store.db
      .insertInto('mailboxes')
      .values({ ...changes, id })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(changes))
      .execute();
  }

  /** True for one caller after each `saigd poll`. */
  async takePollRequest(id: string): Promise<boolean> {
    const { numUpdatedRows } = await this.store.db
      .updateTable('mailboxes')
      .set({ pollRequested: 0 })
      .where('id', '=', id)
      .where('pollRequested', '=', 1)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0n;
  }

  /** True for the first of the hosts on which a schedule ticks `at` a time, by their own clocks. */
  async takeTick(id: string, at: number, nextAt: number): Promise<boolean> {
    const quietUntil = Math.min(nextAt, at + LONGEST_QUIET_MS);
    const taken = await this.store.db
      .insertInto('mailboxes')
      .values({ id, quietUntil })
      .onConflict((conflict) =>
        conflict
          .column('id')
          .doUpdateSet({ quietUntil })
          .where((row) =>
            row.or([
              row('mailboxes.quietUntil', '<=', at),
              // A clock that was far ahead must not silence the schedule until then.
              row('mailboxes.quietUntil', '>', at + 2 * LONGEST_QUIET_MS),
            ]),
          ),
      )
      .returning('id')
      .executeTakeFirst();
    return taken !== undefined;
  }
}

const selectMailbox = prepared((db, id: string) =>
  db.selectFrom('mailboxes').selectAll().where('id', '=', id),
);
