import type { Compilable, CompiledQuery, Kysely } from 'kysely';
import type { Backend } from './backend.js';
import type { Tables } from './tables.js';

type Db = Kysely<Tables>;

/** Stands for an argument, or for one of its columns, while a query is built. */
class Slot {
  constructor(
    readonly index: number,
    readonly column?: string,
  ) {}
}

/**
 * A query that runs for every batch. To build one takes longer than to run it, so that is done once
 * for each set of columns. An argument is a value, or an object of columns and their values.
 *
 * `build` is given stand-ins for the values: it may put them in the query, but must not look at them.
 */
export function prepared<Args extends unknown[], Row>(
  build: (db: Db, ...args: Args) => Compilable<Row>,
): (store: { db: Db; backend: Backend }, ...args: Args) => Promise<Row[]> {
  const queries = new Map<string, CompiledQuery<Row>>();
  return async ({ db, backend }, ...args) => {
    const columns = args.map(columnsOf);
    const key = `${backend.engine} ${columns.join(' ')}`;
    const query = queries.get(key) ?? build(db, ...(columns.map(slotsOf) as Args)).compile();
    queries.set(key, query);
    const parameters = query.parameters.map((each) =>
      each instanceof Slot ? valueIn(args, each) : each,
    );
    return await backend.rowsOf(db, { ...query, parameters });
  };
}

/** Like Kysely, it leaves out those that are undefined. */
function columnsOf(arg: unknown): string[] | undefined {
  if (typeof arg !== 'object' || arg === null) return undefined;
  return Object.keys(arg).filter((column) => Reflect.get(arg, column) !== undefined);
}

function slotsOf(columns: string[] | undefined, index: number): unknown {
  if (!columns) return new Slot(index);
  return Object.fromEntries(columns.map((column) => [column, new Slot(index, column)]));
}

function valueIn(args: readonly unknown[], { index, column }: Slot): unknown {
  return column === undefined ? args[index] : Reflect.get(args[index] as object, column);
}
