import { type DeliverySettings, deliveryKind } from '../delivery/deliveries.js';
import {
  type DeliveryOutput,
  type IntoFolder,
  type Staging,
  outputsOf,
} from '../delivery/delivery.js';
import { nameOf } from '../ledger/describe.js';
import type { Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { envelopeOf } from './envelope-of.js';
import { folderFor, folderOf } from './folders.js';
import { sweepPayloadFiles } from './payload-file.js';
import type { Reading } from './payload-pass.js';

/** Starts a try at a delivery that takes the payload as it is read. */
export function openStaging(
  context: Context,
  { batch, file, layout }: Reading,
  row: Delivery,
  settings: DeliverySettings,
): Promise<Staging> {
  const { ledger, signal } = context;
  const into = (): IntoFolder => ({
    folder: folderFor(context, settings),
    row: row.id,
    facts: {
      messageClass: batch.messageClass!,
      mailbox: batch.mailbox,
      number: batch.id,
      batchId: batch.batchId,
      at: batch.createdAt,
      timeZone: context.settings.timeZone,
      seq: row.seq,
    },
    envelope: () => envelopeOf(context, batch, file),
  });
  const toDeliver = {
    name: nameOf(batch),
    ledgerId: ledger.id,
    batch: batch.id,
    generation: batch.generation,
    owedSince: row.createdAt,
    attempt: batch.attempt,
    sha256: batch.sha256 ?? '',
    layout,
    signal,
  };
  return deliveryKind(settings).stage!(settings, toDeliver, into);
}

/** What the ledger records of a sealed staging. Files that an earlier try published stay so. */
export function sealedRow(
  row: Delivery,
  sealed: readonly DeliveryOutput[],
): Pick<Delivery, 'state' | 'outputs'> {
  const earlier = outputsOf(row).filter(({ temporary }) => temporary === undefined);
  const rest = [...sealed];
  for (const { target } of earlier) {
    const first = rest.findIndex((output) => output.target === target); // Two may share a name.
    if (first >= 0) rest.splice(first, 1);
  }
  const state = deliveryKind(row).hiddenFiles ? 'staged' : 'done';
  return { state, outputs: JSON.stringify([...earlier, ...rest]) };
}

/** Removes the hidden and working files of a row's tries up to and including `attempt`. */
export async function sweepTries(context: Context, row: Delivery, attempt: number): Promise<void> {
  const kind = deliveryKind(row);
  const { hiddenFiles } = kind;
  const { id, batch, generation } = row;
  const current = { ledgerId: context.ledger.id, batch, generation, row: id, attempt: attempt + 1 };
  const sweeping = kind.run
    ? sweepPayloadFiles(context, row, attempt)
    : hiddenFiles && folderOf(context, row).then((folder) => hiddenFiles.sweep(folder, current));
  // The place may be gone for good, and a leftover must not hold anything up.
  await sweeping?.catch(() => undefined);
}
