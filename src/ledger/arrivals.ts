import { setImmediate } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Store } from './store.js';
import type { Batch } from './tables.js';

const CLASSES_AT_ONCE = 50;

/** From the first time up to, but not including, the second. */
export type Span = readonly [from: number, to: number];

/** What came in, by class. Each answer is found through one index, however large the ledger. */
export class Arrivals {
  constructor(private readonly store: Store) {}

  /** Every class that a mailbox has seen, in either direction. */
  async classesOf(mailbox: string): Promise<string[]> {
    const classes: string[] = [];
    for (;;) {
      const next = await this.store.db
        .selectFrom('batches')
        .select('messageClass')
        .where('mailbox', '=', mailbox)
        .where('messageClass', '>', classes.at(-1) ?? '')
        .orderBy('messageClass')
        .limit(1)
        .executeTakeFirst();
      if (!next?.messageClass) return classes;
      classes.push(next.messageClass);
    }
  }

  /** The first batches of a class since a time. */
  since(
    mailbox: string,
    messageClass: string,
    since: number,
    limit: number,
  ): Promise<Pick<Batch, 'batchId' | 'state' | 'skipped' | 'createdAt'>[]> {
    return this.store.db
      .selectFrom('batches')
      .select(['batchId', 'state', 'skipped', 'createdAt'])
      .where('mailbox', '=', mailbox)
      .where('messageClass', '=', messageClass)
      .where('direction', '=', 'in')
      .where('createdAt', '>=', since)
      .orderBy('createdAt')
      .limit(limit)
      .execute();
  }

  /** How many batches of each class came in each span. A class with none at all is left out. */
  async counts(
    mailbox: string,
    classes: readonly string[],
    spans: readonly Span[],
  ): Promise<Map<string, number[]>> {
    const counts = new Map<string, number[]>();
    const times = spans.map(([from, to], place) => `(${place}, ${from}, ${to})`).join(', ');
    for (let first = 0; first < classes.length && spans.length > 0; first += CLASSES_AT_ONCE) {
      const names = classes.slice(first, first + CLASSES_AT_ONCE).map((name) => sql`(${name})`);
      const { rows } = await sql<{ name: string; place: number; count: number }>`
        with classes (name) as (values ${sql.join(names)}),
          spans (place, starts, ends) as (values ${sql.raw(times)}),
          counts as materialized (
            select name, place, (
              select count(*) from batches
              where mailbox = ${mailbox} and message_class = name and direction = 'in'
                and created_at >= starts and created_at < ends
            ) as count
            from classes, spans
          )
        select name, place, count from counts where count > 0`.execute(this.store.db);
      for (const { name, place, count } of rows) {
        if (!counts.has(name)) counts.set(name, new Array<number>(spans.length).fill(0));
        counts.get(name)![place] = count;
      }
      await setImmediate(); // SQLite never yields to other work by itself.
    }
    return counts;
  }
}
