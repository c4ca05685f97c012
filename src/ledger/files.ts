import type { UpdateQueryBuilder, UpdateResult } from 'kysely';
import { isStillOwed } from './has-row.js';
import { prepared } from './prepared.js';
import { OPEN } from './states.js';
import { ALL_MAILBOXES, addStep } from './steps.js';
import { type Store, atomically } from './store.js';
import type { ArchivedFile, Batch, NewFile, Tables } from './tables.js';

const PAGE = 500;

/** Who the audit trail says removed a file. */
const RETENTION = 'retention';

/** A file in the archive, with what every row that shares it holds. */
export interface FileContents extends Pick<ArchivedFile, 'path' | 'size'> {
  readonly isCondemned: boolean;
  readonly contents: {
    mailbox: string;
    direction: Batch['direction'] | null;
    messageClass: string | null;
  }[];
}

/** The files in the archive. */
export class Files {
  constructor(private readonly store: Store) {}

  async get(id: number): Promise<ArchivedFile> {
    const [file] = await selectFile(this.store, id);
    if (!file) throw new Error(`the ledger has no file ${id}`);
    return file;
  }

  async getAll(ids: readonly number[]): Promise<ArchivedFile[]> {
    if (ids.length === 0) return [];
    return this.store.db.selectFrom('files').selectAll().where('id', 'in', ids).execute();
  }

  at(path: string): Promise<ArchivedFile | undefined> {
    const files = this.store.db.selectFrom('files').selectAll().where('purgedAt', 'is', null);
    return files.where('path', '=', path).limit(1).executeTakeFirst();
  }

  async add(file: NewFile): Promise<ArchivedFile> {
    return (await insertFile(this.store, file, this.store.now()))[0]!;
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
    await updateFile(this.store, id, { form });
  }

  async release(id: number): Promise<void> {
    await atomically(this.store, (store) => updateFile(store, id, { releasedAt: store.now() }));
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

  /** The kept files of the days before this one, in pages. */
  async *contentsBefore(day: string): AsyncGenerator<FileContents[]> {
    for (let after = ''; ;) {
      const kept = this.store.db
        .selectFrom('files')
        .where('purgedAt', 'is', null)
        .where('path', '>', after);
      const paths = kept.select('path').where('path', '<', day).orderBy('path').limit(PAGE);
      const last = (await paths.execute()).at(-1);
      if (!last) return;
      const rows = await kept
        .leftJoin('batches', (join) =>
          join.on((row) =>
            row.or([
              row('batches.file', '=', row.ref('files.id')),
              row('batches.sourceFile', '=', row.ref('files.id')),
            ]),
          ),
        )
        .select(['path', 'size', 'condemned', 'files.mailbox', 'direction', 'messageClass'])
        .where('path', '<=', last.path)
        .execute();
      const page = new Map<string, FileContents>();
      for (const row of rows) {
        const { path, size, condemned } = row;
        if (!page.has(path))
          page.set(path, { path, size, isCondemned: condemned > 0, contents: [] });
        page.get(path)!.contents.push(row);
      }
      yield [...page.values()];
      after = last.path;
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
  async purge(path: string, remove: () => Promise<void>, why = 'past its time'): Promise<boolean> {
    // The verdict is committed first: a host that freezes loses its locks, but still removes.
    if (!(await this.condemn(path))) return false;
    await remove();
    await atomically(this.store, (store) => new Files(store).recordPurge(path, why));
    return true;
  }

  /** For a backup's copy of the ledger, where retention took the file before it was copied. */
  async markPurged(path: string): Promise<void> {
    await this.sharing(path).set({ condemned: 1, purgedAt: this.store.now() }).execute();
  }

  /** The paths that retention has removed. */
  async *purged(): AsyncGenerator<string> {
    for (let after = 0; ;) {
      const page = await this.store.db
        .selectFrom('files')
        .select(['id', 'path'])
        .where('purgedAt', 'is not', null)
        .where('id', '>', after)
        .orderBy('id')
        .limit(PAGE)
        .execute();
      if (page.length === 0) return;
      yield* page.map(({ path }) => path);
      after = page.at(-1)!.id;
    }
  }

  /** Each batch of the file gets an entry in the audit trail. */
  private async recordPurge(path: string, why: string): Promise<void> {
    const { db, now } = this.store;
    const files = await this.sharing(path).set({ purgedAt: now() }).returning('id').execute();
    const ids = files.map(({ id }) => id);
    if (ids.length === 0) return;
    const batches = await db
      .selectFrom('batches')
      .select(['id as batch', 'mailbox'])
      .where((row) => row.or([row('file', 'in', ids), row('sourceFile', 'in', ids)]))
      .execute();
    const step = { step: 'purge', detail: `${path}, ${why}`, actor: RETENTION };
    for (const about of batches.length > 0 ? batches : [{ mailbox: ALL_MAILBOXES }])
      await addStep(this.store, { ...step, ...about });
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

const selectFile = prepared((db, id: number) =>
  db.selectFrom('files').selectAll().where('id', '=', id),
);

const insertFile = prepared((db, file: NewFile, archivedAt: number) =>
  db
    .insertInto('files')
    .values({ ...file, archivedAt })
    .returningAll(),
);

const updateFile = prepared((db, id: number, changes: Partial<ArchivedFile>) =>
  db.updateTable('files').set(changes).where('id', '=', id),
);

function isUnfinished({
  state,
  receiptWithinMs,
}: Pick<Batch, 'state' | 'receiptWithinMs'>): boolean {
  return OPEN.includes(state) || (state === 'sent' && receiptWithinMs !== null);
}
