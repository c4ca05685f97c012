import { EventEmitter } from 'node:events';
import { type Client, type ClientConfig, Pool, type PoolConfig } from 'pg';
import { connectPostgres } from '../system/postgres-connect.js';
import { postgresUrl } from '../system/postgres.js';
import { requireOwnSession } from './postgres-pooler.js';
import type { PostgresLedgerSettings } from './settings.js';

/** What pg's `query_timeout` fails with. */
const NO_ANSWER = 'Query read timeout';

export interface PoolOptions extends Pick<PoolConfig, 'max' | 'types'> {
  /** For a connection, and for the answer to each statement. */
  readonly deadlineMs: number;
}

type Connect = (signal: AbortSignal) => Promise<Client>;

/** How long the server keeps the transaction, and so the locks, of a host that has gone silent. */
export function idleTransactionMs({ takeoverSeconds }: PostgresLedgerSettings): number {
  return Math.max(2000, Math.round((takeoverSeconds * 1000) / 3));
}

/** Connections to the ledger's schema. One that breaks fails its next statement, and no more. */
export function openPool(
  settings: PostgresLedgerSettings,
  { deadlineMs, max, types }: PoolOptions,
): Pool {
  const config: ClientConfig = {
    types,
    fallback_application_name: 'saigd',
    keepAlive: true,
    query_timeout: deadlineMs,
  };
  let url = postgresUrl(settings);
  const connect: Connect = async (signal) => {
    try {
      url = postgresUrl(settings); // A changed password needs no restart.
    } catch {
      // The file is being replaced.
    }
    return hangingUp(await connectPostgres(url, { config, deadlineMs, signal }));
  };
  const pool = new Pool({
    max,
    Client: clientClass(connect),
    // A little longer than `connect` takes to fail, so that its reason is the one that is told.
    connectionTimeoutMillis: deadlineMs + 500,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it.
    async onConnect(client) {
      await requireOwnSession(client, url, () => connectPostgres(url, { config, deadlineMs }));
      await client.query(`
        set search_path = ${client.escapeIdentifier(settings.schema)};
        set statement_timeout = ${deadlineMs};
        set idle_in_transaction_session_timeout = ${idleTransactionMs(settings)};
        set default_transaction_isolation = 'read committed';
        -- A file leaves its mailbox on the strength of a commit.
        select set_config('synchronous_commit', 'on', false)
          where current_setting('synchronous_commit') = 'off'`);
    },
  });
  // graphile-worker takes the want of either listener for a pool that could crash the process.
  return pool.on('error', ignore).on('connect', ignore);
}

/**
 * A pool makes a client and then connects it, but a pg client can try only one server in one way.
 * So the pool gets a proxy, which becomes whichever client `connect` arrives at.
 */
function clientClass(connect: Connect): PoolConfig['Client'] {
  return function PooledClient(): object {
    const giveUp = new AbortController();
    let current: object = Object.assign(new EventEmitter(), {
      isConnected: () => false,
      end: () => giveUp.abort(),
      connect(done: (error?: unknown) => void): void {
        connect(giveUp.signal).then((client) => {
          current = client;
          done();
        }, done);
      },
    });
    return new Proxy(current, {
      get: (_target, key): unknown => Reflect.get(current, key),
      set: (_target, key, value) => Reflect.set(current, key, value),
      has: (_target, key) => Reflect.has(current, key),
    });
  } as unknown as PoolConfig['Client'];
}

/** pg would hand out again a connection that still waits for an answer which will never come. */
function hangingUp(client: Client): Client {
  const query = client.query.bind(client) as (...args: unknown[]) => Promise<unknown> | undefined;
  client.query = ((...args: unknown[]) =>
    query(...args)?.catch((error: Error) => {
      if (error.message !== NO_ANSWER) throw error;
      void client.end();
      throw new Error('PostgreSQL did not answer in time');
    })) as Client['query'];
  return client;
}

function ignore(): void {}
