import { Kysely } from 'kysely';
import { Arrivals } from './arrivals.js';
import type { Backend } from './backend.js';
import { Batches } from './batches.js';
import { Channels } from './channels.js';
import { Conditions } from './conditions.js';
import { Deliveries } from './deliveries.js';
import { DueWork } from './due-work.js';
import { Files } from './files.js';
import { GroupCommit } from './group-commit.js';
import { Mailboxes } from './mailboxes.js';
import { migrate } from './migrations.js';
import { Notices } from './notices.js';
import { Notifications } from './notifications.js';
import { Receipts } from './receipts.js';
import { Reloads } from './reloads.js';
import { Reports } from './reports.js';
import { Sources } from './sources.js';
import { type Store, atomically } from './store.js';
import type { Tables } from './tables.js';

/** The record of every step. All work is taken from it, so recovery is the normal path. */
export class Ledger {
  readonly due: DueWork;
  readonly arrivals: Arrivals;
  readonly batches: Batches;
  readonly channels: Channels;
  readonly conditions: Conditions;
  readonly deliveries: Deliveries;
  readonly files: Files;
  readonly mailboxes: Mailboxes;
  readonly notices: Notices;
  readonly notifications: Notifications;
  readonly receipts: Receipts;
  readonly reloads: Reloads;
  readonly reports: Reports;
  readonly sources: Sources;

  private constructor(
    readonly id: string,
    readonly store: Store,
  ) {
    this.due = new DueWork(store);
    this.arrivals = new Arrivals(store);
    this.batches = new Batches(store);
    this.channels = new Channels(store);
    this.conditions = new Conditions(store);
    this.deliveries = new Deliveries(store);
    this.files = new Files(store);
    this.mailboxes = new Mailboxes(store);
    this.notices = new Notices(store);
    this.notifications = new Notifications(store);
    this.receipts = new Receipts(store);
    this.reloads = new Reloads(store);
    this.reports = new Reports(store);
    this.sources = new Sources(store);
  }

  static async open(backend: Backend, now: () => number): Promise<Ledger> {
    const db = new Kysely<Tables>(backend.kysely);
    // PostgreSQL groups the commits of its connections by itself.
    const group = backend.engine === 'sqlite' ? new GroupCommit(db, backend) : undefined;
    try {
      return new Ledger(await migrate(db, backend), { db, backend, now, group });
    } catch (error) {
      await db.destroy();
      throw error;
    }
  }

  /** `work` must use the ledger that it is handed: SQLite's one connection is taken. */
  transaction<T>(work: (ledger: Ledger) => Promise<T>): Promise<T> {
    return atomically(this.store, (store) => work(new Ledger(this.id, store)));
  }

  /** Runs `work` while no other work of that name runs. Among hosts it is a courtesy, and no fence. */
  exclusively<T>(name: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    return this.store.backend.exclusively(name, signal, work);
  }

  close(): Promise<void> {
    return this.store.db.destroy();
  }
}
