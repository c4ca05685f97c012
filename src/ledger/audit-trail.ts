import { sql } from 'kysely';
import { type Store, atomically } from './store.js';
import type { Step } from './tables.js';

const PAGE = 500;

/** The steps that have an actor, oldest first, in pages. `until` is not included. */
export async function* auditPages(
  { db }: Store,
  since = 0,
  until?: number,
): AsyncGenerator<Step[]> {
  for (let after = { at: since, id: 0 }; ;) {
    const page = await db
      .selectFrom('steps')
      .selectAll()
      .where('actor', 'is not', null)
      .where(sql<boolean>`(at, id) > (${after.at}, ${after.id})`)
      .$if(until !== undefined, (query) => query.where('at', '<', until!))
      .orderBy('at')
      .orderBy('id')
      .limit(PAGE)
      .execute();
    if (page.length === 0) return;
    yield page;
    after = page.at(-1)!;
  }
}

/**
 * Hands a page of the entries that no daemon has logged to `write`, and resolves to whether there
 * may be more. The marks are committed afterwards, so a kill can repeat an entry, but not lose one.
 */
export async function takeUnlogged(store: Store, write: (step: Step) => void): Promise<boolean> {
  const waiting = await store.db
    .selectFrom('steps')
    .select('id')
    .where('unlogged', '>', sql.lit(0))
    .orderBy('id')
    .limit(PAGE)
    .execute();
  if (waiting.length === 0) return false;
  const ids = waiting.map(({ id }) => id);
  await atomically(store, async ({ db }) => {
    const taken = await db
      .updateTable('steps')
      .set({ unlogged: 0 })
      .where('id', 'in', ids)
      .where('unlogged', '=', 1) // Another host may have come first.
      .returningAll()
      .execute();
    taken.sort((a, b) => a.id - b.id).forEach(write);
  });
  return waiting.length === PAGE;
}
