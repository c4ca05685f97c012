import { deliveryKind } from '../delivery/deliveries.js';
import { outputsOf } from '../delivery/delivery.js';
import { describeDelivery } from '../ledger/describe.js';
import { UPLOAD } from '../ledger/destination.js';
import { UNFINISHED } from '../ledger/states.js';
import type { Batch, Delivery } from '../ledger/tables.js';

/** What an operator who cancels a batch must know. */
export function whatWasDelivered(batch: Batch, rows: readonly Delivery[]): string {
  const inDoubt = (row: Delivery): boolean => {
    if (row.state === 'publishing') return true;
    if (row.type === UPLOAD || row.state === 'done') return false;
    const kind = deliveryKind(row);
    // Some of its files may be in place, or a load may have been committed unrecorded.
    if (kind.hiddenFiles)
      return outputsOf(row).some(({ temporary }) => !temporary || row.state === 'dropped');
    return !kind.run && batch.attempt > 0 && UNFINISHED.includes(row.state);
  };
  if (batch.direction === 'out')
    return batch.state === 'uncertain' || rows.some(inDoubt)
      ? 'it may have been sent'
      : batch.generation > 0
        ? 'it was not sent this time'
        : 'it was not sent';

  const list = (label: string, some: readonly Delivery[]): string[] =>
    some.length > 0 ? [`${label} ${some.map(describeDelivery).join(', ')}`] : [];
  const unfinished = rows.filter(({ state }) => UNFINISHED.includes(state));
  return (
    [
      ...list(
        'delivered to',
        rows.filter(({ state }) => state === 'done'),
      ),
      ...list('perhaps or partly delivered to', rows.filter(inDoubt)),
      ...list(
        'not delivered to',
        unfinished.filter((row) => !inDoubt(row)),
      ),
    ].join('; ') || 'nothing was delivered'
  );
}
