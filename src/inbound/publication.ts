import { deliveryKind } from '../delivery/deliveries.js';
import { type DeliveryOutput, outputsOf } from '../delivery/delivery.js';
import { madeWith } from '../delivery/files/settings.js';
import type { Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { folderOf } from './folders.js';
import { routeOf, settingsOf } from './routing-of.js';
import { nameRulesOf, whileNaming } from './taking-turns.js';

/** What a look at a row's hidden files and their names has found. */
export type Sight =
  | { readonly kind: 'ready' | 'unusable' }
  | { readonly kind: 'taken'; readonly file: string }
  | { readonly kind: 'failed'; readonly cause: unknown };

/** While files wait for their turn, a cleaner may remove them, or their settings may change. */
export async function lookAtStaged(context: Context, row: Delivery): Promise<Sight> {
  try {
    const folder = await folderOf(context, row);
    const areThere = await deliveryKind(row).hiddenFiles!.areThere(folder, outputsOf(row));
    if (!areThere || (await isOutdated(context, row))) return { kind: 'unusable' };
    const file = await takenName(context, row, outputsOf(row));
    return file === undefined ? { kind: 'ready' } : { kind: 'taken', file };
  } catch (cause) {
    return { kind: 'failed', cause };
  }
}

/** A batch of which some files are in place is finished as it began. */
async function isOutdated(context: Context, row: Delivery): Promise<boolean> {
  const batch = (await context.ledger.batches.get(row.batch))!;
  const route = routeOf(context, batch);
  const settings = route && settingsOf(route, batch, row);
  if (!settings || !('dir' in settings)) return false;
  const outputs = outputsOf(row);
  const current = madeWith(settings);
  return outputs.length > 0 && outputs.every((file) => file.madeWith && file.madeWith !== current);
}

/** A batch's files wait until all their names are free, so that they never mix with another's. */
export async function takenName(
  context: Context,
  row: Delivery,
  outputs: readonly DeliveryOutput[],
): Promise<string | undefined> {
  const folder = await folderOf(context, row);
  return deliveryKind(row).hiddenFiles!.firstTaken(folder, outputs, nameRulesOf(context, row));
}

export async function publishFiles(
  context: Context,
  row: Delivery,
  mayHaveRun: boolean,
): Promise<void> {
  const [folder, outputs] = [await folderOf(context, row), outputsOf(row)];
  const how = { mayHaveRun, rules: nameRulesOf(context, row) };
  await whileNaming(context, outputs, () =>
    deliveryKind(row).hiddenFiles!.publish(folder, outputs, how),
  );
}
