import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, type QueryResultRow, escapeIdentifier } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { errorCode } from '../../system/errors.js';
import { connectPostgres } from '../../system/postgres-connect.js';
import { postgresUrl, safePostgresError } from '../../system/postgres.js';
import type { PostgresSettings } from './settings.js';

/** The server ends a transaction whose host is silent for so long, and so frees its locks. */
export const SILENCE_MS = 25_000;
const HEARTBEAT_MS = 5_000;
/** Long enough to outlast a frozen host's locks. */
const LOCK_PATIENCE_MS = 45_000;
const ANSWER_MS = 60_000;
const CONNECT_MS = 15_000;
const GOODBYE_MS = 2_000;

const LOCK_NOT_AVAILABLE = '55P03';

// Settings are the transaction's own, which suits a connection pooler. A commit must be durable,
// because a receipt follows it.
const BEGIN = `
  begin isolation level read committed;
  set local idle_in_transaction_session_timeout = ${SILENCE_MS};
  set local statement_timeout = 0;
  set local lock_timeout = '2s';
  select set_config('synchronous_commit', 'on', true)
  where current_setting('synchronous_commit') = 'off'`;

/** One connection. Its calls run in turn, end on abort, and fail with errors that may be logged. */
export class DatabaseSession {
  private readonly heartbeat: NodeJS.Timeout;
  private last: Promise<unknown> = Promise.resolve();
  private calls = 0;
  /** Why the connection is gone. */
  private loss: Error | undefined;

  private constructor(
    private readonly client: Client,
    private readonly settings: PostgresSettings,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.client.on('error', (error) => this.drop(error));
    signal?.addEventListener('abort', this.abort);
    this.heartbeat = setInterval(() => {
      if (this.calls === 0) this.query('select').catch((error: Error) => this.drop(error));
    }, HEARTBEAT_MS).unref();
  }

  static async open(settings: PostgresSettings, signal?: AbortSignal): Promise<DatabaseSession> {
    signal?.throwIfAborted();
    const config = {
      fallback_application_name: 'saigd delivery',
      keepAlive: true,
      keepAliveInitialDelayMillis: SILENCE_MS,
    };
    try {
      const options = { config, deadlineMs: CONNECT_MS, signal };
      return new DatabaseSession(
        await connectPostgres(postgresUrl(settings), options),
        settings,
        signal,
      );
    } catch (error) {
      signal?.throwIfAborted();
      throw safePostgresError(error);
    }
  }

  get isEncrypted(): boolean {
    return Boolean(this.client.ssl);
  }

  get schema(): string {
    return this.settings.schema;
  }

  /** A table of the delivery's schema, quoted for SQL. */
  qualified(table: string): string {
    return `${escapeIdentifier(this.schema)}.${escapeIdentifier(table)}`;
  }

  async query<Result extends QueryResultRow>(
    text: string,
    values?: unknown[],
    deadlineMs = ANSWER_MS,
  ): Promise<Result[]> {
    return (await this.call(() => this.client.query<Result>(text, values), deadlineMs)).rows;
  }

  /** Runs one whole `copy … from stdin`. Resolves to the number of rows. */
  copy(statement: string, pieces: readonly Buffer[]): Promise<number> {
    const send = async (): Promise<number> => {
      const stream = this.client.query(copyFrom(statement));
      const finished = once(stream, 'finish');
      stream.on('error', () => {}); // A failed stream can report more than once.
      // One at a time: the stream throws from a socket's event if it fails with writes queued.
      for (const piece of pieces) {
        await Promise.race([finished, new Promise((resolve) => stream.write(piece, resolve))]);
      }
      stream.end();
      await finished;
      return stream.rowCount;
    };
    return this.call(send, ANSWER_MS);
  }

  /**
   * Begins a transaction with `takeLocks`, and leaves it open. Locks are asked for in short tries,
   * because a request that waits holds up every reader and load behind it.
   */
  async begin<T>(what: string, takeLocks: () => Promise<T>): Promise<T> {
    const giveUpAt = performance.now() + LOCK_PATIENCE_MS;
    do {
      await this.query(BEGIN);
      try {
        const result = await takeLocks();
        await this.query(`set local lock_timeout = '20s'`);
        return result;
      } catch (error) {
        if (errorCode(error) !== LOCK_NOT_AVAILABLE) throw error;
      }
      await this.query('rollback');
      await sleep(500, undefined, { signal: this.signal });
    } while (performance.now() < giveUpAt);
    throw new Error(`PostgreSQL: another session keeps ${what} locked`);
  }

  /** Whatever is not committed is rolled back. Never throws. */
  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    this.signal?.removeEventListener('abort', this.abort);
    if (this.calls === 0) await this.call(() => this.client.end(), GOODBYE_MS).catch(() => {});
    this.drop(new Error('the connection is closed'));
  }

  private call<T>(action: () => Promise<T>, deadlineMs: number): Promise<T> {
    const run = async (): Promise<T> => {
      const expire = (): void => this.drop(new Error(`no answer in ${deadlineMs / 1000} s`));
      const timer = deadlineMs < Infinity ? setTimeout(expire, deadlineMs) : undefined;
      try {
        if (this.loss) throw this.loss;
        return await action();
      } catch (error) {
        this.signal?.throwIfAborted();
        throw safePostgresError(this.loss ?? error);
      } finally {
        clearTimeout(timer);
        this.calls--;
      }
    };
    this.calls++;
    return (this.last = this.last.then(run, run));
  }

  private readonly abort = (): void => this.drop(new Error('stopped'));

  /** Fails the call in hand, and all later ones. */
  private drop(reason: Error): void {
    this.loss ??= reason;
    this.client.connection.stream.destroy();
  }
}
