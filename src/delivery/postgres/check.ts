import { DatabaseSession } from './session.js';
import type { PostgresSettings } from './settings.js';

/** Logs in, and changes nothing. Resolves to a line for the operator, or throws what is wrong. */
export async function checkPostgres(settings: PostgresSettings): Promise<string> {
  const session = await DatabaseSession.open(settings);
  try {
    const [found] = await session.query<{ login: string; mayCreate: boolean }>(
      `select current_user || ' to the database ' || current_database() as login, coalesce(
         (select has_schema_privilege(oid, 'create') from pg_namespace where nspname = $1::text::name),
         has_database_privilege(current_database(), 'create')) as "mayCreate"`,
      [settings.schema],
    );
    const { login, mayCreate } = found!;
    return `PostgreSQL: logged in as ${login}; ${mayCreate ? 'may' : 'may not'} create tables in ${settings.schema}`;
  } finally {
    await session.close();
  }
}
