import type { Updateable } from 'kysely';
import type { Store } from './store.js';
import type { MailboxState, MailboxesTable } from './tables.js';

/** What is known of each mailbox between polls. */
export class Mailboxes {
  constructor(private readonly store: Store) {}

  all(): Promise<MailboxState[]> {
    return this.store.db.selectFrom('mailboxes').selectAll().execute();
  }

  get(id: string): Promise<MailboxState | undefined> {
    return this.store.db
      .selectFrom('mailboxes')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
  }

  async set(id: string, changes: Updateable<MailboxesTable>): Promise<void> {
    await this.store.db
      .insertInto('mailboxes')
      .values({ ...changes, id })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(changes))
      .execute();
  }
}
