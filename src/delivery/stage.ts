import type { Consignment, Staging } from './delivery.js';
import { stageFiles, sweepFolder } from './files.js';
import type { DeliverySettings } from './settings.js';

/** Starts every delivery that takes the payload as it is read. Commands run later, on a file. */
export async function stageAll(
  deliveries: readonly DeliverySettings[],
  consignment: Consignment,
): Promise<Staging[]> {
  const stagings: Staging[] = [];
  try {
    for (const delivery of deliveries) {
      if (delivery.type === 'command' || delivery.type === 'postgres') continue;
      if (consignment.attempt > 1) await sweepFolder(delivery.dir, consignment);
      stagings.push(await stageFiles(delivery, consignment));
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
