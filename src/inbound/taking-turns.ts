import type { DeliveryOutput, NameRules } from '../delivery/delivery.js';
import { holderOf, setHolder } from '../ledger/holders.js';
import type { Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { aloneAtName } from '../step/waiting-for-name.js';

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

export function whileNaming(
  context: Context,
  outputs: readonly DeliveryOutput[],
  publish: () => Promise<void>,
): Promise<void> {
  const chosen = outputs.find(({ stamp }) => stamp);
  return chosen ? aloneAtName(context, `${chosen.inode}`, publish) : publish();
}
