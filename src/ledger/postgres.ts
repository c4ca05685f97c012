import {
  CamelCasePlugin,
  PostgresDialect,
  type PostgresPool,
  type PostgresPoolClient,
  sql,
} from 'kysely';
import { type Pool, TypeOverrides, types } from 'pg';
import { safePostgresError } from '../system/postgres.js';
import type { Backend } from './backend.js';
import { AdvisoryLocks } from './postgres-locks.js';
import { idleTransactionMs, openPool } from './postgres-pool.js';
import type { PostgresLedgerSettings } from './settings.js';

/** Beyond the longest wait for a frozen host's locks. */
const STATEMENT_MS = 30_000;
const CONNECTIONS = 6;

export function postgresBackend(settings: PostgresLedgerSettings): Backend {
  const { schema } = settings;
  const idleMs = idleTransactionMs(settings);
  const deadlineMs = idleMs + STATEMENT_MS;
  const numbers = new TypeOverrides();
  numbers.setTypeParser(types.builtins.INT8, Number); // Sizes and times stay far below 2^53.
  const pool = openPool(settings, { max: CONNECTIONS, types: numbers, deadlineMs });
  const lockPool = openPool(settings, { max: 1, deadlineMs });
  const locks = new AdvisoryLocks(lockPool, idleMs / 4);
  const queries: PostgresPool = {
    connect: () => connect(pool),
    end: async () => void (await Promise.all([pool.end(), lockPool.end()])),
  };

  return {
    engine: 'postgres',
    kysely: { dialect: new PostgresDialect({ pool: queries }), plugins: [new CamelCasePlugin()] },
    rowsOf: async (db, query) => (await db.executeQuery(query)).rows,

    async beforeMigrating(tx) {
      await sql`select pg_advisory_xact_lock(hashtextextended(${schema}, 0))`.execute(tx);
      const { rows } = await sql`select 1 from pg_namespace where nspname = ${schema}`.execute(tx);
      if (rows.length === 0) await sql`create schema ${sql.raw(`"${schema}"`)}`.execute(tx);
    },

    exclusively: (name, signal, work) => locks.holding(`${schema} ${name}`, signal, work),
  };
}

async function connect(pool: Pool): Promise<PostgresPoolClient> {
  const client = await pool.connect().catch((error: unknown) => {
    throw new Error("the ledger's database cannot be reached", { cause: safePostgresError(error) });
  });
  let broken = false;
  const query = (text: string, values: readonly unknown[]): Promise<unknown> =>
    client.query(text, values.map(storable)).catch((error: unknown) => {
      if (text !== 'rollback') throw safePostgresError(error);
      // The transaction ends with the connection, and this error would hide the cause.
      broken = true;
      return { command: 'ROLLBACK' };
    });
  return { query: query as PostgresPoolClient['query'], release: () => client.release(broken) };
}

/** PostgreSQL's text holds no NUL, but a damaged envelope can. */
function storable(value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value;
}
