import type { Consignment, Staging } from './delivery.js';
import { stageFiles, sweepFolder } from './files.js';
import type { DeliverySettings, FileSettings, PostgresSettings } from './settings.js';

/** Starts every delivery that takes the payload as it is read. Commands run later, on a file. */
export async function stageAll(
  deliveries: readonly DeliverySettings[],
  consignment: Consignment,
): Promise<Staging[]> {
  const stagings: Staging[] = [];
  try {
    for (const delivery of deliveries) {
      if (delivery.type !== 'command') stagings.push(await stage(delivery, consignment));
    }
    return stagings;
  } catch (error) {
    await discardAll(stagings);
    throw error;
  }
}

async function stage(
  delivery: FileSettings | PostgresSettings,
  consignment: Consignment,
): Promise<Staging> {
  if (delivery.type === 'postgres') {
    // `pg` is slow to load, and most sites never need it.
    const { stagePostgres } = await import('./postgres/load.js');
    return stagePostgres(delivery, consignment);
  }
  if (consignment.attempt > 1) await sweepFolder(delivery.dir, consignment);
  return stageFiles(delivery, consignment);
}

export async function discardAll(stagings: readonly Staging[]): Promise<void> {
  await Promise.all(stagings.map((staging) => staging.discard()));
}
