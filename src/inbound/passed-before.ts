import { enabledMailbox } from '../config/site.js';
import type { Owed } from '../ledger/deliveries.js';
import { passedCopyOf } from '../ledger/passed-copy.js';
import type { Context } from '../step/context.js';

/** The batch that brings this one's payload to a `passThrough` delivery. A replay has none. */
export async function passedBefore(context: Context, owed: Owed): Promise<number | undefined> {
  const { batch, delivery } = owed;
  const windowDays = enabledMailbox(context, batch.mailbox)?.duplicateWindowDays;
  if (!delivery.passThrough || batch.generation > 0 || !windowDays) return undefined;
  return passedCopyOf(context.ledger.store, owed, windowDays);
}
