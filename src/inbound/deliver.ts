import { keepErrors } from '../archive/command-errors.js';
import { deliveryKind } from '../delivery/deliveries.js';
import { outputsOf } from '../delivery/delivery.js';
import { unlessSuperseded } from '../ledger/store.js';
import type { Context } from '../step/context.js';
import { DeliveryTry } from './delivery-try.js';
import { isReady } from './readiness.js';
import { sweepTries } from './stage.js';

/** Serves one destination's line in ledger order, until its first row fails or is not ready. */
export async function deliver(context: Context, destination: string): Promise<void> {
  const { deliveries, due } = context.ledger;
  for (const row of await deliveries.withdrawn(destination)) {
    if (context.batchTries.isChecking(row.batch)) continue;
    await sweepTries(context, row, row.attempt);
    if (deliveryKind(row).run) await keepErrors(context.archive, row);
    const outputs = JSON.stringify(outputsOf(row).filter(({ temporary }) => !temporary));
    await deliveries
      .update(row, { state: 'dropped', outputs: outputs === '[]' ? null : outputs })
      .catch(unlessSuperseded);
  }
  while (!context.signal.aborted && context.latest().settings === context.settings) {
    const first = await due.firstInLine(destination);
    if (!first || !(await isReady(context, first)) || !(await DeliveryTry.run(context, first)))
      return;
    context.wake();
  }
}
