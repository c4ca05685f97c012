import type { SelectQueryBuilder } from 'kysely';
import { DAY_MS } from '../system/durations.js';
import type { State } from './states.js';
import { type Store, unindexed } from './store.js';
import type { NewBatch, Tables } from './tables.js';

/** Nothing came of these, so their repeat is treated as new. */
const NO_ORIGINAL: readonly State[] = ['cancelled', 'rejected', 'refused'];

type Identity = Pick<NewBatch, 'direction' | 'mailbox' | 'peer' | 'messageClass' | 'uniqueId'>;
type Content = Identity & Pick<NewBatch, 'batchId' | 'sha256'>;

/** A format's `Answering`, as far as it bears on repeats. */
export interface RepeatRule {
  readonly idsAreUnique?: boolean;
}

/** The earlier batch that makes this one a duplicate. A window of 0 turns both checks off. */
export async function repeatOf(
  store: Store,
  batch: NewBatch,
  windowDays: number,
  { idsAreUnique = false }: RepeatRule = {},
): Promise<{ duplicateOf: number; reason: string } | undefined> {
  if (!batch.sha256 || windowDays === 0) return undefined;
  const same = await sameAs(store, batch, windowDays);
  if (same !== undefined) return { duplicateOf: same, reason: `the same as batch ${same}` };

  const duplicateOf = await (idsAreUnique ? firstSendOf : firstUseOf)(store, batch);
  if (duplicateOf === undefined) return undefined;
  const reason = `numbered ${batch.uniqueId}, as batch ${duplicateOf} was`;
  return { duplicateOf, reason: idsAreUnique ? `${reason}, and needs a new id` : reason };
}

/** The sent batch that used up this one's id, unless this one is only a copy of a good batch. */
export async function spentIdOf(
  store: Store,
  batch: Content,
  windowDays: number,
): Promise<number | undefined> {
  const isCopy = (await sameAs(store, batch, windowDays)) !== undefined;
  return isCopy ? undefined : firstSendOf(store, batch);
}

async function sameAs(
  store: Store,
  batch: Content,
  windowDays: number,
): Promise<number | undefined> {
  const same = await originals(store, batch)
    .where('sha256', '=', batch.sha256!)
    .where('batchId', '=', batch.batchId)
    .where('createdAt', '>', store.now() - Math.round(windowDays * DAY_MS))
    .$if(batch.direction === 'out', (query) => query.where('peer', '=', batch.peer ?? null))
    .executeTakeFirst();
  return same?.id;
}

/** An earlier batch of the same peer and class with the same File ID or batch number, of any age. */
export async function firstUseOf(
  store: Store,
  batch: Identity,
  before?: number,
): Promise<number | undefined> {
  if (!batch.uniqueId) return undefined;
  const first = await originals(store, batch)
    .where('uniqueId', '=', batch.uniqueId)
    .where('peer', batch.peer ? '=' : 'is', batch.peer ?? null)
    .$if(before !== undefined, (query) => query.where('id', '<', before!))
    .executeTakeFirst();
  return first?.id;
}

/** An earlier batch with the same id, of any class and peer, that has left or is on its way. */
async function firstSendOf({ db }: Store, batch: Identity): Promise<number | undefined> {
  if (!batch.uniqueId) return undefined;
  const uses = await db
    .selectFrom('batches')
    .select('id')
    .where('uniqueId', '=', batch.uniqueId)
    .where('mailbox', '=', batch.mailbox)
    .where('direction', '=', 'out')
    .where((row) =>
      row.or([
        row(unindexed('state'), 'not in', ['cancelled', 'rejected', 'duplicate']),
        // What was cancelled may be only its resend.
        row.exists(
          row
            .selectFrom('steps')
            .select('step')
            .whereRef('steps.batch', '=', 'batches.id')
            .where('step', 'in', ['sent', 'acknowledged', 'refused']),
        ),
      ]),
    )
    .execute();
  return uses.length > 0 ? Math.min(...uses.map(({ id }) => id)) : undefined;
}

function originals(
  { db }: Store,
  { direction, mailbox, messageClass }: Identity,
): SelectQueryBuilder<Tables, 'batches', { id: number }> {
  return db
    .selectFrom('batches')
    .select('id')
    .where('duplicateOf', 'is', null)
    .where(unindexed('state'), 'not in', NO_ORIGINAL)
    .where('direction', '=', direction)
    .where('mailbox', '=', mailbox)
    .where(unindexed('messageClass'), '=', messageClass)
    .limit(1);
}
