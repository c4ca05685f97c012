import { setImmediate } from 'node:timers/promises';
import { CompiledQuery, type Kysely } from 'kysely';
import type { Backend } from './backend.js';
import type { Tables } from './tables.js';

type Db = Kysely<Tables>;

interface Member {
  readonly work: (tx: Db) => Promise<unknown>;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** Turns of the event loop in which others may join. They take no time unless there is work in them. */
const GATHER_TURNS = 4;

const SAVE = CompiledQuery.raw('savepoint member');
const UNDO = CompiledQuery.raw('rollback to member');
const RELEASE = CompiledQuery.raw('release member');

/**
 * Runs the transactions that are asked for at about the same time one after another, and
 * commits them with one sync. No caller hears anything before that, and one that throws undoes only
 * its own writes. Where the commit fails, as on a full disk, they all fail.
 */
export class GroupCommit {
  private readonly waiting: Member[] = [];

  constructor(
    private readonly db: Db,
    private readonly backend: Backend,
  ) {}

  run<T>(work: (tx: Db) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const member = { work, resolve: resolve as Member['resolve'], reject };
      if (this.waiting.push(member) === 1) void this.commit();
    });
  }

  private async commit(): Promise<void> {
    for (let turn = 0; turn < GATHER_TURNS; turn++) await setImmediate();
    const members = this.waiting.splice(0);
    try {
      const answers = await this.db.transaction().execute((tx) => this.runEach(tx, members));
      for (const answer of answers) answer();
    } catch (error) {
      for (const { reject } of members) reject(error);
    }
  }

  /** Resolves to what each member is to hear once the transaction is committed. */
  private async runEach(tx: Db, members: readonly Member[]): Promise<(() => void)[]> {
    const { rowsOf: execute } = this.backend;
    const answers: (() => void)[] = [];
    const isAlone = members.length === 1;
    for (const { work, resolve, reject } of members) {
      if (!isAlone) await execute(tx, SAVE);
      try {
        const result = await work(tx);
        answers.push(() => resolve(result));
      } catch (error) {
        if (isAlone) throw error;
        // Without the savepoint, SQLite has rolled everything back because of this error.
        await execute(tx, UNDO).catch(() => Promise.reject(error as Error));
        answers.push(() => reject(error));
      }
      if (!isAlone) await execute(tx, RELEASE);
    }
    return answers;
  }
}
