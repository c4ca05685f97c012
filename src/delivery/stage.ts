import { type DeliverySettings, deliveryKind } from './deliveries.js';
import type { BatchToDeliver, Staging } from './delivery.js';

/** Starts every delivery that takes the payload as it is read. Commands run later, on a file. */
export async function stageAll(
  deliveries: readonly DeliverySettings[],
  toDeliver: BatchToDeliver,
): Promise<Staging[]> {
  const stagings: Staging[] = [];
  try {
    for (const delivery of deliveries) {
      const staging = await deliveryKind(delivery).stage?.(delivery, toDeliver);
      if (staging) stagings.push(staging);
    }
    return stagings;
  } catch (error) {
    await discardAll(stagings);
    throw error;
  }
}

export async function discardAll(stagings: readonly Staging[]): Promise<void> {
  await Promise.all(stagings.map((staging) => staging.discard()));
}
