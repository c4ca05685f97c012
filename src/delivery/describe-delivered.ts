import { describeBatch } from '../ledger/describe.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import type { Fields } from '../log/log.js';
import { counted } from '../system/plural.js';
import { deliveryKind } from './deliveries.js';
import { outputsOf } from './delivery.js';

/** The event `batch.delivered`, as both the log and the notifications give it. */
export function describeDelivered(
  batch: Batch,
  rows: readonly Delivery[],
): [message: string, fields: Fields] {
  const { records, layout, payloadBytes: bytes } = batch;
  const outputs = rows
    .filter((row) => row.state === 'done' && deliveryKind(row).hiddenFiles)
    .flatMap((row) => outputsOf(row).map(({ target }) => target));
  const size = records === null ? counted(bytes, 'byte') : counted(records, 'record');
  return [`${describeBatch(batch)} is delivered: ${size}`, { layout, records, bytes, outputs }];
}
