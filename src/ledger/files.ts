import type { UpdateQueryBuilder, UpdateResult } from 'kysely';
import { isStillOwed } from './has-row.js';
import { OPEN } from './states.js';
import { type Store, atomically } from './store.js';
import type { ArchivedFile, Batch, NewFile, Tables } from './tables.js';

const PAGE = 500;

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

  async getAll(ids: readonly number[]): Promise<ArchivedFile[]> {
    if (ids.length === 0) return [];
    return this.store.db.selectFrom('files').selectAll().where('id', 'in', ids).execute();
  }

  add(file: NewFile): Promise<ArchivedFile> {
    return this.store.db
      .insertInto('files')
      .values({ ...file, archivedAt: this.store.now() })
      .returningAll()
      .executeTakeFirstOrThrow();
  }

  /** Files that are archived, but may still lie where they came from. */
  async unreleased(origin: string): Promise<ArchivedFile[]> {
    const files = await this.store.db
      .selectFrom('files')
      .selectAll()
      .where('releasedAt', 'is', null)
      .where('origin', '=', origin)
      .execute();
    return files.sort((a, b) => a.id - b.id); // To order by id, SQLite would read the whole table.
  }

  async setForm(id: number, form: ArchivedFile['form']): Promise<void> {
    await this.store.db.updateTable('files').set({ form }).where('id', '=', id).execute();
  }

  async release(id: number): Promise<void> {
    await this.store.db
      .updateTable('files')
      .set({ releasedAt: this.store.now() })
      .where('id', '=', id)
      .execute();
  }

  /** Each file that the archive should hold, once, in the order of its days. */
  async *kept(): AsyncGenerator<ArchivedFile> {
    for (let after = ''; ;) {
      const page = await this.store.db
        .selectFrom('files')
        .selectAll()
        .where('purgedAt', 'is', null)
        .where('path', '>', after)
        .orderBy('path')
        .limit(PAGE)
        .execute();
      if (page.length === 0) return;
      for (const file of page) {
        if (file.path !== after) yield file;
        after = file.path;
      }
    }
  }

  /** Whether a file is still kept. If so, retention cannot take it until the transaction ends. */
  async hold(id: number): Promise<boolean> {
    const { numUpdatedRows } = await this.store.db
      .updateTable('files')
      .set({ condemned: 0 })
      .where('id', '=', id)
      .where('condemned', '=', 0)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0n;
  }

  /** Calls `remove` and records that, unless anything that needs the file is unfinished. */
  async purge(path: string, remove: () => Promise<void>): Promise<boolean> {
    // The verdict is committed first: a host that freezes loses its locks, but still removes.
    if (!(await this.condemn(path))) return false;
    await remove();
    await this.sharing(path).set({ purgedAt: this.store.now() }).execute();
    return true;
  }

  private condemn(path: string): Promise<boolean> {
    return atomically(this.store, async (store) => {
      const sharing = new Files(store).sharing(path);
      const files = await sharing.set({ purgedAt: null }).returningAll().execute(); // Locks them.
      const ids = files.map(({ id }) => id);
      if (ids.length === 0 || files.some(({ releasedAt }) => releasedAt === null)) return false;
      const batches = await store.db
        .selectFrom('batches')
        .select(['state', 'receiptWithinMs', isStillOwed.as('isOwed')])
        .where((row) => row.or([row('file', 'in', ids), row('sourceFile', 'in', ids)]))
        .execute();
      if (batches.some((batch) => batch.isOwed || isUnfinished(batch))) return false;
      await sharing.set({ condemned: 1 }).execute();
      return true;
    });
  }

  private sharing(path: string): UpdateQueryBuilder<Tables, 'files', 'files', UpdateResult> {
    return this.store.db
      .updateTable('files')
      .where('path', '=', path)
      .where('purgedAt', 'is', null);
  }
}

function isUnfinished({
  state,
  receiptWithinMs,
}: Pick<Batch, 'state' | 'receiptWithinMs'>): boolean {
  return OPEN.includes(state) || (state === 'sent' && receiptWithinMs !== null);
}
