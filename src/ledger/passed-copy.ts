import { DAY_MS } from '../system/durations.js';
import type { Owed } from './deliveries.js';
import { type Store, unindexed } from './store.js';

/**
 * An earlier batch with the same payload that is passed through to the same destination, or is yet
 * to be. The repeat of a rejected or cancelled batch is no duplicate, but must not pass again.
 */
export async function passedCopyOf(
  { db }: Store,
  { batch, delivery }: Owed,
  windowDays: number,
): Promise<number | undefined> {
  const copy = await db
    .selectFrom('batches')
    .select('id')
    .where('sha256', '=', batch.sha256)
    .where('batchId', '=', batch.batchId)
    .where(unindexed('mailbox'), '=', batch.mailbox)
    .where(unindexed('messageClass'), '=', batch.messageClass)
    .where('createdAt', '>', batch.createdAt - Math.round(windowDays * DAY_MS))
    .where('id', '<', batch.id)
    .where((row) =>
      row.exists(
        row
          .selectFrom('deliveries')
          .select('batch')
          .whereRef('deliveries.batch', '=', 'batches.id')
          .where('destination', '=', delivery.destination)
          .where('passThrough', '=', 1)
          .where('deliveries.state', 'not in', ['withdrawn', 'dropped']),
      ),
    )
    .limit(1)
    .executeTakeFirst();
  return copy?.id;
}
