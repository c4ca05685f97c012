import { Client, Pool, type PoolConfig } from 'pg';
import { postgresUrl } from '../system/postgres.js';
import type { PostgresLedgerSettings } from './settings.js';

/** What pg's `query_timeout` fails with. */
const NO_ANSWER = 'Query read timeout';

export interface PoolOptions extends Pick<PoolConfig, 'max' | 'types'> {
  /** For a connection, and for the answer to each statement. */
  readonly deadlineMs: number;
}

/** How long the server keeps the transaction, and so the locks, of a host that has gone silent. */
export function idleTransactionMs({ takeoverSeconds }: PostgresLedgerSettings): number {
  return Math.max(2000, Math.round((takeoverSeconds * 1000) / 3));
}

/** Connections to the ledger's schema. One that breaks fails its next statement, and no more. */
export function openPool(
  settings: PostgresLedgerSettings,
  { deadlineMs, ...options }: PoolOptions,
): Pool {
  let url = postgresUrl(settings);
  class CurrentClient extends HangingUpClient {
    constructor(config?: PoolConfig) {
      try {
        url = postgresUrl(settings); // A changed password needs no restart.
      } catch {
        // The file is being replaced, and the pool could not take an error here.
      }
      super({ ...config, connectionString: url });
    }
  }
  const pool = new Pool({
    ...options,
    Client: CurrentClient,
    fallback_application_name: 'saigd',
    keepAlive: true,
    connectionTimeoutMillis: deadlineMs,
    query_timeout: deadlineMs,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it.
    onConnect: (client) =>
      client.query(`
        set search_path = ${client.escapeIdentifier(settings.schema)};
        set statement_timeout = ${deadlineMs};
        set idle_in_transaction_session_timeout = ${idleTransactionMs(settings)};
        set default_transaction_isolation = 'read committed';
        -- A file leaves its mailbox on the strength of a commit.
        select set_config('synchronous_commit', 'on', false)
          where current_setting('synchronous_commit') = 'off'`),
  });
  // graphile-worker takes the want of either listener for a pool that could crash the process.
  return pool.on('error', ignore).on('connect', ignore);
}

/** pg would hand out again a connection that still waits for an answer which will never come. */
class HangingUpClient extends Client {
  constructor(config?: PoolConfig) {
    super(config);
    this.on('error', ignore);
    const query = this.query.bind(this) as (...args: unknown[]) => Promise<unknown> | undefined;
    this.query = ((...args: unknown[]) =>
      query(...args)?.catch((error: Error) => {
        if (error.message !== NO_ANSWER) throw error;
        void this.end();
        throw new Error('PostgreSQL did not answer in time');
      })) as Client['query'];
  }
}

function ignore(): void {}
