import { isDeepStrictEqual } from 'node:util';
import { sql } from 'kysely';
import type { Entry } from '../log/log.js';
import { SET_ASIDE, type State } from './states.js';
import { type Store, atomically, isOneOf, lock, unindexed } from './store.js';

/** The steps that say of a batch, or of a part of it, that it was not accepted. An index lists them too. */
export const REJECTING_STEPS = ['rejected', 'refused', 'response.rejections'];
/** What answers such a step: an operator's command, or a later response that accepts the batch. */
const ANSWERING_STEPS = ['replay', 'resend', 'cancel', 'dismiss', 'acknowledged'];

/** Only the reason of a batch that is held for its damaged file has these words. */
export const SAYS_DAMAGED = 'copy it back from a backup';

/** Alike batches or steps, and the one that stands for them. */
export interface Group {
  readonly id: number;
  readonly batches: number;
}

/** What the ledger knows to be wrong. */
export class Conditions {
  constructor(private readonly store: Store) {}

  /** What one job, or every job, found when it last ran, by key. */
  async found(job?: string): Promise<Map<string, Entry>> {
    const rows = await this.store.db
      .selectFrom('conditions')
      .selectAll()
      .$if(job !== undefined, (query) => query.where('job', '=', job!))
      .orderBy('key')
      .execute();
    return new Map(rows.map(({ key, entry }) => [key, JSON.parse(entry) as Entry]));
  }

  /** Replaces what a job found. It writes nothing where that is the same as before. */
  async record(job: string, found: ReadonlyMap<string, Entry>): Promise<void> {
    const messages = (entries: ReadonlyMap<string, Entry>): Map<string, string> =>
      new Map([...entries].map(([key, { message }]) => [key, message]));
    if (isDeepStrictEqual(messages(found), messages(await this.found(job)))) return;
    await atomically(this.store, async (store) => {
      await lock(store, `conditions of ${job}`);
      await store.db.deleteFrom('conditions').where('job', '=', job).execute();
      for (const [key, entry] of found) {
        const row = { job, key, entry: JSON.stringify(entry) };
        await store.db.insertInto('conditions').values(row).execute();
      }
    });
  }

  /** The batches that wait for the operator, by state, mailbox and class. `id` is the oldest. */
  stopped(): Promise<Group[]> {
    const states: State[] = [...SET_ASIDE, 'uncertain'];
    const isDamaged = sql`coalesce(reason, '') like ${sql.lit(`%${SAYS_DAMAGED}%`)}`;
    return this.store.db
      .selectFrom('batches')
      .select(({ fn }) => [fn.min('id').as('id'), fn.countAll<number>().as('batches')])
      .where('state', 'in', states)
      .groupBy(['state', 'mailbox', 'messageClass', isDamaged])
      .orderBy('id')
      .execute();
  }

  /** The oldest of a mailbox's batches whose check could not be run. */
  async firstFailingCheck(mailbox: string): Promise<number | undefined> {
    const first = await this.store.db
      .selectFrom('batches')
      .select('id')
      .where('state', '=', 'received')
      .where(unindexed('mailbox'), '=', mailbox)
      .where('failures', '>', 0)
      .orderBy('id')
      .limit(1)
      .executeTakeFirst();
    return first?.id;
  }

  /** The rejecting steps that nothing has answered, by mailbox and class. `id` is the latest. */
  rejections(since: number): Promise<Group[]> {
    return (
      this.store.db
        .selectFrom('steps')
        .innerJoin('batches', 'batches.id', 'steps.batch')
        .select(({ fn }) => [fn.max('steps.id').as('id'), fn.countAll<number>().as('batches')])
        .where(isOneOf('steps.step', REJECTING_STEPS))
        .where('steps.at', '>=', since)
        // The good batches of a refused file have no findings. The bad one stands for them.
        .where((row) =>
          row.or([
            row('batches.direction', '=', 'in'),
            row('steps.step', '!=', 'rejected'),
            row('batches.findings', 'is not', null),
          ]),
        )
        .where((row) =>
          row.not(
            row.exists(
              row
                .selectFrom('steps as later')
                .select('later.id')
                .whereRef('later.batch', '=', 'steps.batch')
                .whereRef('later.id', '>', 'steps.id')
                .where('later.step', 'in', ANSWERING_STEPS),
            ),
          ),
        )
        .groupBy(['steps.step', 'batches.direction', 'batches.mailbox', 'batches.messageClass'])
        .orderBy('id')
        .execute()
    );
  }
}
