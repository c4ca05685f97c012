import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Pool, PoolClient } from 'pg';
import { safePostgresError } from '../system/postgres.js';

const RETRY_MS = 100;

/** Locks that hold among all hosts. However many this host has or awaits, they take one connection. */
export class AdvisoryLocks {
  /** The server would grant a session the lock that it already has. */
  private readonly taken = new Set<string>();
  private session: LockSession | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly heartbeatMs: number,
  ) {}

  async holding<T>(name: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    while (this.taken.has(name)) await sleep(RETRY_MS, undefined, { signal });
    this.taken.add(name);
    if (!this.session?.isOpen) this.session = new LockSession(this.pool, this.heartbeatMs);
    const { session } = this;
    session.join();
    try {
      while (!(await session.call('pg_try_advisory_lock', name)))
        await sleep(RETRY_MS, undefined, { signal });
      // If the unlocking fails, the session ends, and its locks with it.
      return await work().finally(() =>
        session.call('pg_advisory_unlock', name).catch(() => undefined),
      );
    } finally {
      this.taken.delete(name);
      await session.leave();
    }
  }
}

/** It stays in a transaction, so that the server ends it, and its locks, if this host freezes. */
class LockSession {
  isOpen = true;
  private users = 0;
  private client: PoolClient | undefined;
  private loss: Error | undefined;
  private readonly inTurn = pLimit(1);
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    private readonly pool: Pool,
    heartbeatMs: number,
  ) {
    this.heartbeat = setInterval(() => {
      if (this.inTurn.activeCount === 0) this.query('select').catch(() => undefined);
    }, heartbeatMs);
  }

  join(): void {
    this.users++;
  }

  async call(lockFunction: string, name: string): Promise<boolean> {
    const [row] = await this.query(`select ${lockFunction}(hashtextextended($1, 0)) as done`, [
      name,
    ]);
    return row?.done === true;
  }

  async leave(): Promise<void> {
    if (--this.users > 0) return;
    this.isOpen = false;
    clearInterval(this.heartbeat);
    await this.query('rollback').then(
      () => this.release(false),
      () => undefined,
    );
  }

  private query(text: string, values?: unknown[]): Promise<{ done?: boolean }[]> {
    return this.inTurn(async () => {
      if (this.loss) throw this.loss;
      try {
        if (!this.client) {
          this.client = (await this.pool.connect()).on('error', this.lose);
          await this.client.query('begin');
        }
        return (await this.client.query<{ done?: boolean }>(text, values)).rows;
      } catch (error) {
        throw this.lose(error);
      }
    });
  }

  private readonly lose = (error: unknown): Error => {
    this.isOpen = false;
    clearInterval(this.heartbeat);
    this.release(true);
    return (this.loss ??= safePostgresError(error));
  };

  private release(broken: boolean): void {
    this.client?.off('error', this.lose).release(broken);
    this.client = undefined;
  }
}
