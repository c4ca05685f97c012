import { type DeliverySettings, deliveryKind } from '../delivery/deliveries.js';
import { type DeliveryOutput, type Staging, outputsOf } from '../delivery/delivery.js';
import { nameOf } from '../ledger/describe.js';
import type { Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { sweepPayloadFiles } from './payload-file.js';
import type { Reading } from './payload-pass.js';

/** Starts a try at a delivery that takes the payload as it is read. */
export function openStaging(
  { ledger, signal }: Context,
  { batch, layout }: Reading,
  row: Delivery,
  settings: DeliverySettings,
): Promise<Staging> {
  return deliveryKind(settings).stage!(settings, {
    name: nameOf(batch),
    ledgerId: ledger.id,
    batch: batch.id,
    generation: batch.generation,
    owedSince: row.createdAt,
    attempt: batch.attempt,
    sha256: batch.sha256 ?? '',
    layout,
    signal,
  });
}

/** What the ledger records of a sealed staging. Files that an earlier try published stay so. */
export function sealedRow(row: Delivery, sealed: readonly DeliveryOutput[]): DeliveryChanges {
  const earlier = outputsOf(row).filter(({ temporary }) => temporary === undefined);
  const rest = sealed.filter(({ target }) => !earlier.some((output) => output.target === target));
  const state = deliveryKind(row).hiddenFiles ? 'staged' : 'done';
  return { state, outputs: JSON.stringify([...earlier, ...rest]) };
}

/** Removes the hidden and working files of a row's tries up to and including `attempt`. */
export async function sweepTries(context: Context, row: Delivery, attempt: number): Promise<void> {
  const kind = deliveryKind(row);
  const current = { ledgerId: context.ledger.id, batch: row.batch, attempt: attempt + 1 };
  const sweeping = kind.run
    ? sweepPayloadFiles(context, row, attempt)
    : kind.hiddenFiles?.sweep(row.place!, current);
  // The place may be gone for good, and a leftover must not hold anything up.
  await sweeping?.catch(() => undefined);
}
