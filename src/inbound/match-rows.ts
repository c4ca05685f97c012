import type { Route } from '../config/route.js';
import { deliveryKind, passesThrough } from '../delivery/deliveries.js';
import { outputsOf } from '../delivery/delivery.js';
import type { Ledger } from '../ledger/ledger.js';
import { SET_ASIDE, TO_DELIVER, UNFINISHED } from '../ledger/states.js';
import type { Batch, Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { SameFolders } from '../system/real-path.js';
import { destinationFor } from './routing-of.js';

interface Wanted {
  readonly type: string;
  readonly place: string;
  readonly destination: string;
  readonly position: number;
  readonly passThrough: number;
}

/**
 * Gives a batch a row for each delivery of its route, and ends the rows that the route has lost.
 * A batch that is rejected or set aside gains only those that pass it through.
 */
export async function matchRows(
  { deliveries }: Ledger,
  batch: Batch,
  route: Route | undefined,
  folders: SameFolders,
): Promise<void> {
  const wanted = (route?.deliver ?? []).map((settings, position) => ({
    type: settings.type,
    place: deliveryKind(settings).place(settings),
    destination: destinationFor(settings, batch),
    position,
    passThrough: Number(passesThrough(settings)),
  }));
  const rows = await deliveries.of(batch);
  const isWanted = (row: Delivery): boolean =>
    wanted.some(({ destination }) => destination === row.destination);
  const unmatched = new Set(rows.filter((row) => !isWanted(row)));
  const notNow: Delivery[] = [];

  for (const want of wanted) {
    const row =
      rows.find(({ destination }) => destination === want.destination) ??
      (await findChanged([...unmatched], want, folders));
    if (row) unmatched.delete(row);
    if (!want.passThrough && !TO_DELIVER.includes(batch.state)) {
      if (row) notNow.push(row);
    } else if (row) {
      await deliveries.update(row, { ...want, ...goingOn(row, want) });
    } else {
      await deliveries.add(batch, want);
    }
  }
  for (const row of [...unmatched, ...notNow].filter(({ state }) => UNFINISHED.includes(state))) {
    // Renames that have begun are finished where they began. A failure there ends the row.
    const begun = row.state === 'publishing' && deliveryKind(row).hiddenFiles;
    if (!route || SET_ASIDE.includes(batch.state)) await deliveries.update(row, { passThrough: 0 });
    else if (!begun) await deliveries.withdraw(batch, row);
  }
}

function goingOn(row: Delivery, want: Wanted): DeliveryChanges {
  const fresh = { failures: 0, crashes: 0, retryAt: 0, reason: null, waitingSince: null };
  const outputs = outputsOf(row);
  if (row.state === 'withdrawn' || row.state === 'dropped') {
    const inDoubt = row.state === 'dropped' && outputs.some(({ temporary }) => temporary);
    return { ...fresh, state: inDoubt ? 'publishing' : 'owed' };
  }
  // Its `name` may be new, so it is written anew, unless some of its files are already in place.
  const isChanged = row.state === 'staged' && row.destination !== want.destination;
  return isChanged && outputs.every(({ temporary }) => temporary)
    ? { ...fresh, state: 'owed' }
    : {};
}

/** A folder with a new `name`, or whose path is spelled anew, is not owed the batch again. */
async function findChanged(
  rows: readonly Delivery[],
  want: Wanted,
  folders: SameFolders,
): Promise<Delivery | undefined> {
  // Version 1 of the ledger kept a database's schema, and not where its URL is.
  if (want.type === 'postgres')
    return rows.find(
      ({ type, place }) => type === want.type && want.place.startsWith(`${place} at `),
    );
  if (!deliveryKind(want).folder) return undefined;
  for (const row of rows)
    if (row.type === want.type && (await folders.areSame(row.place!, want.place))) return row;
  return undefined;
}
