import type { Store } from './store.js';
import type { ArchivedFile, NewFile } from './tables.js';

/** The files in the archive. */
export class Files {
  constructor(private readonly store: Store) {}

  get(id: number): Promise<ArchivedFile> {
    return this.store.db
      .selectFrom('files')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
  }

  add(file: NewFile): Promise<ArchivedFile> {
    return this.store.db
      .insertInto('files')
      .values({ ...file, archivedAt: this.store.now() })
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  /** Files that are archived, but may still lie where they came from. */
  unreleased(mailbox: string, origin: string): Promise<ArchivedFile[]> {
    return this.store.db
      .selectFrom('files')
      .selectAll()
      .where('releasedAt', 'is', null)
      .where('mailbox', '=', mailbox)
      .where('origin', '=', origin)
      .execute();
  }

  async release(id: number): Promise<void> {
    await this.store.db
      .updateTable('files')
      .set({ releasedAt: this.store.now() })
      .where('id', '=', id)
      .execute();
  }
}
