import { batchLog, describeBatch } from '../ledger/describe.js';
import type { Delivery, DeliveryChanges } from '../ledger/tables.js';
import { DAY_MS } from '../system/durations.js';
import type { Context } from './context.js';

// A name of the site's choosing can be wanted by many batches, and only one file can have it.

/** How often a taken name is looked at. */
export const LOOK_MS = 2000;

/** No other line may take a name between the look at it and the rename, which would overwrite. */
export function aloneAtName(
  { ledger, signal }: Context,
  place: string,
  publish: () => Promise<void>,
): Promise<void> {
  return ledger.exclusively(`naming ${place}`, signal, publish);
}

/** Leaves a row first in its line until the next look. That is no failure, and ends any. */
export async function waitForName(
  { batchTries, ledger, log, now }: Context,
  row: Delivery,
  file: string,
  changes: DeliveryChanges = {},
): Promise<Delivery> {
  const waitingSince = row.waitingSince ?? now();
  const reason = `waits until the reader has removed ${file}`;
  const waiting = { waitingSince, reason, retryAt: now() + LOOK_MS, failures: 0, crashes: 0 };
  const { batch, delivery } = await batchTries.record(
    { delivery: row },
    { ...waiting, state: 'staged', ...changes },
  );
  const about = { file };
  if (row.waitingSince === null) {
    batchLog(log, batch).event('delivery.waiting', `${describeBatch(batch)} ${reason}`, about);
  } else if (
    now() - waitingSince >= DAY_MS &&
    (await ledger.notices.isFirst(`waiting ${row.id} ${waitingSince}`))
  ) {
    const message = `${describeBatch(batch)} has waited a day for the reader to remove ${file}, and later batches wait behind it; see that the reader runs`;
    batchLog(log, batch).event('delivery.stalled', message, about);
  }
  return delivery;
}
