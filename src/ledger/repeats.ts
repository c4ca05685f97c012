import { type SelectQueryBuilder, sql } from 'kysely';
import { DAY_MS } from '../system/durations.js';
import { prepared } from './prepared.js';
import type { State } from './states.js';
import { type Store, unindexed } from './store.js';
import type { Batch, NewBatch, Tables } from './tables.js';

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
  const { sha256, batchId, direction, peer } = batch;
  if (direction === 'out' && !peer) return undefined;
  const same = {
    ...placeOf(batch),
    sha256: sha256 ?? null,
    batchId,
    peer: direction === 'out' ? peer : undefined,
  };
  const since = store.now() - Math.round(windowDays * DAY_MS);
  return (await originalSince(store, same, since))[0]?.id;
}

/** Another batch of the same peer and class with the same File ID or batch number, of any age. */
export async function firstUseOf(
  store: Store,
  batch: Identity,
  before = Number.MAX_SAFE_INTEGER,
): Promise<number | undefined> {
  if (!batch.uniqueId) return undefined;
  const same = { ...placeOf(batch), uniqueId: batch.uniqueId };
  return (await originalBefore(store, same, batch.peer ?? '', before))[0]?.id;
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

function placeOf({ direction, mailbox, messageClass }: Identity): Partial<Batch> {
  return { direction, mailbox, messageClass: messageClass ?? null };
}

const originalSince = prepared((db, same: Partial<Batch>, since: number) =>
  originals(db, same).where('createdAt', '>', since),
);

const originalBefore = prepared((db, same: Partial<Batch>, peer: string, before: number) =>
  originals(db, same)
    .where(sql`coalesce(peer, '')`, '=', peer)
    .where(sql`id + 0`, '<', before),
);

function originals(
  db: Store['db'],
  { direction, messageClass, ...same }: Partial<Batch>,
): SelectQueryBuilder<Tables, 'batches', { id: number }> {
  return db
    .selectFrom('batches')
    .select('id')
    .where('duplicateOf', 'is', null)
    .where(unindexed('state'), 'not in', NO_ORIGINAL)
    .where(unindexed('direction'), '=', direction)
    .where(unindexed('messageClass'), '=', messageClass)
    .where((row) => row.and(same))
    .limit(1);
}
