import { escapeIdentifier } from 'pg';
import { MARKERS, MARKER_COLUMNS } from './marker.js';
import type { DatabaseSession } from './session.js';
import { type Column, ORIGIN, type Table } from './tables.js';

interface ExistingColumn extends Column {
  readonly table: string;
  /** By a default, an identity or an expression. */
  readonly fillsItself: boolean;
}

/** The statement that a table still needs, given the columns that it has. */
type Change = (existing: readonly ExistingColumn[]) => string | undefined;

/**
 * Creates the schema and tables, and adds columns. Each change is a short transaction of its own,
 * so it cannot deadlock with a load, and no load holds a table's exclusive lock.
 */
export async function prepareSchema(
  session: DatabaseSession,
  tables: readonly Table[],
): Promise<void> {
  const changes = new Map<string, Change>([
    [MARKERS, (existing) => markerChange(session, existing)],
  ]);
  for (const table of tables) {
    changes.set(table.name, (existing) => tableChange(session, table, existing));
  }
  // A mismatch in any table is thrown here, before another is changed.
  const existing = await readColumns(session, [...changes.keys()]);
  const due = [...changes].filter(([name, change]) =>
    change(existing.filter(({ table }) => table === name)),
  );

  for (const [name, change] of due) {
    await session.begin(`the table ${session.schema}.${name}`, async () => {
      // `if not exists` is not safe against another host that does the same.
      await session.query(`select pg_advisory_xact_lock(hashtext('saigd tables'), hashtext($1))`, [
        session.schema,
      ]);
      await createSchema(session);
      const statement = change(await readColumns(session, [name]));
      if (statement) await session.query(statement);
    });
    await session.query('commit');
  }
}

/** It looks first, because `if not exists` needs the right to create schemas all the same. */
async function createSchema(session: DatabaseSession): Promise<void> {
  const found = await session.query('select from pg_namespace where nspname = $1::text::name', [
    session.schema,
  ]);
  if (found.length === 0) await session.query(`create schema ${escapeIdentifier(session.schema)}`);
}

function readColumns(
  session: DatabaseSession,
  tables: readonly string[],
): Promise<ExistingColumn[]> {
  return session.query<ExistingColumn>(
    `select relname as "table", attname as name, format_type(atttypid, atttypmod) as type,
       atthasdef or attidentity <> '' as "fillsItself"
     from pg_attribute join pg_class c on c.oid = attrelid join pg_namespace n on n.oid = relnamespace
     where nspname = $1::text::name and relname = any($2) and attnum > 0 and not attisdropped
     order by attnum`,
    [session.schema, tables],
  );
}

function markerChange(
  session: DatabaseSession,
  existing: readonly ExistingColumn[],
): string | undefined {
  if (existing.length > 0) return undefined;
  return `create table ${session.qualified(MARKERS)} (${MARKER_COLUMNS})`;
}

function tableChange(
  session: DatabaseSession,
  { name, columns, unfilled }: Table,
  existing: readonly ExistingColumn[],
): string | undefined {
  const table = session.qualified(name);
  const define = (column: Column): string => `${escapeIdentifier(column.name)} ${column.type}`;
  if (existing.length === 0) {
    // A wide row of short values gains nothing from compression. The index lets a replay find its
    // rows, and costs a load next to nothing.
    return `create table ${table} (${columns.map(define).join(', ')}) with (toast_tuple_target = 8160);
      create index on ${table} using brin (batch)`;
  }

  const present = new Set(existing.map((column) => column.name));
  const missing = columns.filter((column) => !present.has(column.name));
  const faults = [
    ...missing.filter((column) => ORIGIN.includes(column)).map(({ name }) => `${name} is missing`),
    ...mismatches(
      columns,
      existing.filter((column) => !unfilled.includes(column.name)),
    ),
  ];
  if (faults.length > 0) {
    const more = faults.length > 5 ? `, and ${faults.length - 5} more` : '';
    throw new Error(
      `the table ${session.schema}.${name} does not match its layout: ${faults.slice(0, 5).join(', ')}${more}; alter the table, or rename it to have a new one made`,
    );
  }
  if (missing.length === 0) return undefined;
  return `alter table ${table} ${missing.map((column) => `add ${define(column)}`).join(', ')}`;
}

function mismatches(columns: readonly Column[], existing: readonly ExistingColumn[]): string[] {
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  return existing.flatMap(({ name, type, fillsItself }) => {
    const wanted = types.get(name);
    if (wanted === undefined) return fillsItself ? [] : `${name} is not in the layout`;
    return wanted === type ? [] : `${name} is ${type} and should be ${wanted}`;
  });
}
