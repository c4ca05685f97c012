import type { DeliveryOutput, NameRules } from '../delivery/delivery.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import { holderOf, setHolder } from '../ledger/holders.js';
import type { Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { DAY_MS } from '../system/durations.js';

// A name of the site's choosing can be wanted by many batches, and only one file can have it.

/** How often a taken name is looked at. */
const LOOK_MS = 2000;

const naming = new Map<string, Promise<unknown>>();

/** Only a replay overwrites, and under a chosen name only the very file that its batch left there. */
export function nameRulesOf({ ledger: { store } }: Context, row: Delivery): NameRules {
  const { batch, generation } = row;
  return {
    async mayReplace({ target, stamp }, present) {
      if (generation === 0 || !stamp) return generation > 0;
      const holder = await holderOf(store, target);
      return holder?.batch === batch && holder.generation < generation && holder.stamp === present;
    },
    async hold({ target, stamp }) {
      if (stamp) await setHolder(store, { file: target, batch, generation, stamp });
    },
  };
}

/** No other line may take a name between the look at it and the rename, which would overwrite. */
export function whileNaming(
  { ledger, signal }: Context,
  outputs: readonly DeliveryOutput[],
  publish: () => Promise<void>,
): Promise<void> {
  const chosen = outputs.find(({ stamp }) => stamp);
  if (!chosen) return publish();
  const key = `naming ${chosen.inode}`;
  const earlier = naming.get(key) ?? Promise.resolve();
  const work = earlier.then(() => ledger.exclusively(key, signal, publish));
  naming.set(
    key,
    work.catch(() => undefined),
  );
  return work;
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
    { ...changes, ...waiting, state: 'staged' },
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
