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
  const paired = await pairUp(wanted, rows, folders);
  const kept = new Set<Delivery>();

  for (const want of wanted) {
    if (!want.passThrough && !TO_DELIVER.includes(batch.state)) continue;
    const row = paired.get(want);
    if (row) kept.add(row);
    await (row ? deliveries.update(row, goingOn(row, want)) : deliveries.add(batch, want));
  }
  for (const row of rows.filter((each) => !kept.has(each) && UNFINISHED.includes(each.state))) {
    // Renames that have begun are finished where they began. A failure there ends the row.
    const begun = row.state === 'publishing' && deliveryKind(row).hiddenFiles;
    if (!route || SET_ASIDE.includes(batch.state)) await deliveries.update(row, { passThrough: 0 });
    else if (!begun) await deliveries.withdraw(batch, row);
  }
}

/** The row that each delivery already has. The surest matches are made first. */
async function pairUp(
  wanted: readonly Wanted[],
  rows: readonly Delivery[],
  folders: SameFolders,
): Promise<Map<Wanted, Delivery>> {
  const matches: ((row: Delivery, want: Wanted) => boolean | Promise<boolean>)[] = [
    (row, want) => row.destination === want.destination,
    (row, want) => isSamePlace(row, want, folders),
    // A batch can be held for months. A student system that has moved since does not get it again.
    (row, want) => hasPassed(row) && want.passThrough === 1,
  ];
  const paired = new Map<Wanted, Delivery>();
  const unpaired = new Set(rows);
  for (const isMatch of matches) {
    for (const want of wanted) {
      for (const row of unpaired) {
        if (paired.has(want) || !(await isMatch(row, want))) continue;
        paired.set(want, row);
        unpaired.delete(row);
      }
    }
  }
  return paired;
}

function goingOn(row: Delivery, want: Wanted): DeliveryChanges {
  // It goes on saying where the batch went.
  if (hasPassed(row)) return { ...want, type: row.type, place: row.place };
  const isMoved = row.destination !== want.destination;
  const fresh = { ...want, failures: 0, crashes: 0, retryAt: 0, reason: null, waitingSince: null };
  const outputs = outputsOf(row);
  // Each destination has its own count for {seq}.
  const anew = { ...fresh, state: 'owed', ...(isMoved && { seq: null }) } as const;
  if (row.state === 'withdrawn' || row.state === 'dropped') {
    const inDoubt = row.state === 'dropped' && outputs.some(({ temporary }) => temporary);
    return inDoubt ? { ...fresh, state: 'publishing' } : anew;
  }
  // Its `name` may be new, so it is written anew, unless some of its files are already in place.
  const hasNoName = row.state === 'owed' || row.state === 'staged';
  return isMoved && hasNoName && outputs.every(({ temporary }) => temporary) ? anew : want;
}

function hasPassed({ state, passThrough }: Delivery): boolean {
  return state === 'done' && passThrough === 1;
}

/** A folder with a new `name`, or whose path is spelled anew, is not owed the batch again. */
async function isSamePlace(row: Delivery, want: Wanted, folders: SameFolders): Promise<boolean> {
  if (row.type !== want.type) return false;
  // Version 1 of the ledger kept a database's schema, and not where its URL is.
  if (want.type === 'postgres') return want.place.startsWith(`${row.place} at `);
  return deliveryKind(want).folder !== undefined && folders.areSame(row.place!, want.place);
}
