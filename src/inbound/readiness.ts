import { deliveryKind } from '../delivery/deliveries.js';
import type { FirstInLine } from '../ledger/due-work.js';
import { UNFINISHED, mayDeliver } from '../ledger/states.js';
import type { Context } from '../step/context.js';

/** Whether the first row of a delivery's line can be worked on now. */
export async function isReady(context: Context, first: FirstInLine): Promise<boolean> {
  const { batchState: state, batchFailures: failures, batchCrashes: crashes } = first;
  if (!mayDeliver({ state, failures, crashes }, first) || !first.planned) return false;
  if (!context.ledger.due.isDue(first, context.retries)) return false;
  return !deliveryKind(first).run || !(await commandMustWait(context, first));
}

/**
 * A command may read its route's files, so it always waits for them. It also follows the route's
 * databases and earlier commands, but not while those are failing. One that passes a batch through
 * waits only for others that do.
 */
async function commandMustWait({ ledger }: Context, command: FirstInLine): Promise<boolean> {
  for (const row of await ledger.deliveries.of({
    id: command.batch,
    generation: command.generation,
  })) {
    const kind = deliveryKind(row);
    if (command.passThrough && !row.passThrough) continue;
    if (!UNFINISHED.includes(row.state) || (kind.run && row.position >= command.position)) continue;
    if (kind.hiddenFiles || !(await ledger.due.firstInLine(row.destination))?.failures) return true;
  }
  return false;
}
