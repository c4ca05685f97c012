import { sql } from 'kysely';
import { DAY_MS } from '../system/durations.js';
import { describeBatch } from './describe.js';
import { type Direction, OPEN, STATES, type State } from './states.js';
import { type Store, unindexed } from './store.js';
import type { Batch, Step } from './tables.js';

const PAGE = 500;

export interface HistoryFilter {
  readonly mailbox?: string;
  /** A class or a glob. */
  readonly messageClass?: string;
  /** Whether batches with no class pass `messageClass` too. */
  readonly orNoClass?: boolean;
  readonly state?: State;
  readonly direction?: 'in' | 'out';
  readonly since?: number;
  readonly until?: number;
  /** Only the latest so many. */
  readonly limit?: number;
}

export interface OpenCount {
  readonly mailbox: string;
  readonly state: State;
  readonly batches: number;
  readonly failing: number;
}

/** Questions that operators and the watch ask. None changes anything. */
export class Reports {
  constructor(private readonly store: Store) {}

  /** Oldest first, a page at a time. */
  async *history(filter: HistoryFilter): AsyncGenerator<Batch> {
    const { mailbox, messageClass, state, direction, since, until, limit } = filter;
    let query = this.store.db.selectFrom('batches');
    if (mailbox) query = query.where(unindexed('mailbox'), '=', mailbox);
    if (messageClass) {
      const pattern = messageClass.toUpperCase().replaceAll('*', '%').replaceAll('?', '_');
      query = query.where((where) => {
        const fits = where('messageClass', 'like', pattern);
        return filter.orNoClass ? fits.or('messageClass', 'is', null) : fits;
      });
    }
    if (state) query = query.where('state', '=', state);
    if (direction) query = query.where('direction', '=', direction);
    if (since !== undefined) query = query.where('createdAt', '>=', since);
    if (until !== undefined) query = query.where('createdAt', '<', until);

    const omitted = limit
      ? await query.select('id').orderBy('id', 'desc').limit(1).offset(limit).executeTakeFirst()
      : undefined;
    for (let after = omitted?.id ?? 0; ;) {
      const page = await query
        .selectAll()
        .where('id', '>', after)
        .orderBy('id')
        .limit(PAGE)
        .execute();
      yield* page;
      const last = page[PAGE - 1];
      if (!last) return;
      after = last.id;
    }
  }

  stepsOf(batch: number): Promise<Step[]> {
    return this.store.db
      .selectFrom('steps')
      .selectAll()
      .where('batch', '=', batch)
      .orderBy('id')
      .execute();
  }

  step(id: number): Promise<Step> {
    return this.store.db
      .selectFrom('steps')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirstOrThrow();
  }

  async batchesNumbered(ids: readonly number[]): Promise<Map<number, Batch>> {
    const query = this.store.db.selectFrom('batches').selectAll().where('id', 'in', ids);
    return new Map((ids.length > 0 ? await query.execute() : []).map((batch) => [batch.id, batch]));
  }

  /** The last thing that an operator did to a mailbox as a whole, or the last with this name. */
  lastCommand(mailbox: string, name?: string): Promise<Step | undefined> {
    return this.store.db
      .selectFrom('steps')
      .selectAll()
      .where('batch', 'is', null)
      .where('mailbox', '=', mailbox)
      .$if(name !== undefined, (query) => query.where('step', '=', name!))
      .orderBy('id', 'desc')
      .limit(1)
      .executeTakeFirst();
  }

  receiptsFor(batch: number): Promise<Batch[]> {
    return this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('receiptFor', '=', batch)
      .orderBy('id')
      .execute();
  }

  openCounts(): Promise<OpenCount[]> {
    return this.store.db
      .selectFrom('batches')
      .select(({ fn }) => [
        'mailbox',
        'state',
        fn.countAll<number>().as('batches'),
        sql<number>`count(nullif(failures, 0))`.as('failing'),
      ])
      .where('state', 'in', OPEN)
      .groupBy(['state', 'mailbox'])
      .execute();
  }

  /** Sent batches whose receipts have not come. */
  unacknowledged(): Promise<Batch[]> {
    return this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('state', '=', 'sent')
      .where('receiptWithinMs', 'is not', null)
      .where('receiptStatus', 'is', null)
      .orderBy('mailbox')
      .execute();
  }

  /**
   * The numbers of the latest batches each way, newest first. No index has the direction, so it
   * looks among the latest of each state, where a flood one way hides little of the other.
   */
  async latest(limit: number): Promise<Record<Direction, number[]>> {
    const found: Pick<Batch, 'id' | 'direction'>[] = [];
    for (const state of STATES) {
      const rows = await this.store.db
        .selectFrom('batches')
        .select(['id', 'direction'])
        // With `=`, PostgreSQL may walk back through the whole table instead.
        .where((row) => row.between('state', state, state))
        .orderBy('state', 'desc')
        .orderBy('id', 'desc')
        .limit(10 * limit)
        .execute();
      found.push(...rows);
    }
    found.sort((a, b) => b.id - a.id);
    const going = (way: Direction): number[] =>
      found.flatMap(({ id, direction }) => (direction === way ? id : [])).slice(0, limit);
    return { in: going('in'), out: going('out') };
  }
}

export function overdueMessage(batch: Batch, awaited = 'answer'): string {
  const sent = new Date(batch.changedAt).toISOString();
  return `${describeBatch(batch)}, sent ${sent}, has had no ${awaited} from ${batch.peer}`;
}

export function isOverdue({ changedAt, receiptWithinMs }: Batch, now: number): boolean {
  const clockWentBack = changedAt > now + DAY_MS; // How long it has waited is then unknown.
  return receiptWithinMs !== null && (now >= changedAt + receiptWithinMs || clockWentBack);
}
