import type Database from 'better-sqlite3';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type IdentifierNode,
  type Kysely,
  type LimitNode,
  type QueryCompiler,
  SqliteDialect,
  SqliteQueryCompiler,
  type SqliteStatement,
  ValueNode,
} from 'kysely';
import type { Backend } from './backend.js';
import type { Tables } from './tables.js';

const STATEMENTS_KEPT = 500;

/**
 * Kysely's dialect, with each statement prepared once. It also turns `messageClass` into
 * `message_class` and back, for which `CamelCasePlugin` takes longer than SQLite does for the query.
 */
export class LedgerDialect extends SqliteDialect {
  private readonly statements = new Map<string, SqliteStatement>();

  constructor(private readonly database: Database.Database) {
    super({ database: { prepare: (sql) => this.prepare(sql), close: () => database.close() } });
  }

  /** Only a caller outside the open transaction has to wait for the connection. */
  readonly rowsOf: Backend['rowsOf'] = async <Row>(
    db: Kysely<Tables>,
    query: CompiledQuery<Row>,
  ) => {
    if (!this.database.open || db.isTransaction !== this.database.inTransaction)
      return (await db.executeQuery(query)).rows;
    const statement = this.prepare(query.sql);
    if (statement.reader) return statement.all(query.parameters) as Row[];
    statement.run(query.parameters);
    return [];
  };

  override createQueryCompiler(): QueryCompiler {
    return new SnakeCaseCompiler();
  }

  override createDriver(): Driver {
    const driver = super.createDriver();
    // A transaction that reads first fails at once if another process writes meanwhile. This waits.
    driver.beginTransaction = async (connection: DatabaseConnection): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw('begin immediate'));
    };
    // On a full disk SQLite rolls back by itself, and a second rollback would hide the cause.
    driver.rollbackTransaction = async (connection: DatabaseConnection): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw('rollback')).catch(() => undefined);
    };
    return driver;
  }

  private prepare(sql: string): SqliteStatement {
    const { statements, database } = this;
    if (statements.size >= STATEMENTS_KEPT) statements.clear();
    const statement = statements.get(sql) ?? inCamelCase(database.prepare(sql));
    statements.set(sql, statement);
    return statement;
  }
}

class SnakeCaseCompiler extends SqliteQueryCompiler {
  protected override compileUnwrappedIdentifier({ name }: IdentifierNode): void {
    const snakeCase = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    this.append(this.sanitizeIdentifier(snakeCase));
  }

  /** SQLite prepares a statement anew at each run where its limit is a parameter. */
  protected override visitLimit(node: LimitNode): void {
    const { limit } = node;
    super.visitLimit(
      ValueNode.is(limit) ? { ...node, limit: ValueNode.createImmediate(limit.value) } : node,
    );
  }
}

function inCamelCase(statement: Database.Statement): SqliteStatement {
  const { reader } = statement;
  if (reader) statement.raw();
  let names: string[] = [];
  let blank: Record<string, unknown> = {};

  const rowOf = (values: unknown): unknown => {
    const { length } = values as unknown[];
    // A migration can widen `select *`.
    if (length !== names.length) {
      names = statement.columns().map(({ name }) => camelCase(name));
      blank = Object.fromEntries(names.map((name) => [name, null]));
    }
    const row = { ...blank };
    for (let i = 0; i < length; i++) row[names[i]!] = (values as unknown[])[i];
    return row;
  };
  return {
    reader,
    run: (parameters) => statement.run(parameters),
    all: (parameters) => statement.all(parameters).map(rowOf),
    *iterate(parameters) {
      for (const values of statement.iterate(parameters)) yield rowOf(values);
    },
  };
}

function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}
