import { DatabaseSession } from './session.js';
import type { PostgresSettings } from './settings.js';

/** Logs in, and changes nothing. Resolves to a line for the operator, or throws what is wrong. */
export async function checkPostgres(settings: PostgresSettings): Promise<string> {
  const session = await DatabaseSession.open(settings);
  try {
    // A load is one transaction, which a pooler in statement mode refuses.
    await session.query('begin');
    const [found] = await session.query<{ login: string; mayCreate: boolean }>(
      `select current_user || ' to the database ' || current_database() as login, coalesce(
         (select has_schema_privilege(oid, 'create') from pg_namespace where nspname = $1::text::name),
         has_database_privilege(current_database(), 'create')) as "mayCreate"`,
      [settings.schema],
    );
    await session.query('rollback');
    const { login, mayCreate } = found!;
    const tls = session.isEncrypted ? 'uses' : 'does not use';
    return `PostgreSQL: logged in as ${login}; ${mayCreate ? 'may' : 'may not'} create tables in ${settings.schema}; the connection ${tls} TLS`;
  } finally {
    await session.close();
  }
}
