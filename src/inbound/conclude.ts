import { deliveryKind } from '../delivery/deliveries.js';
import { outputsOf } from '../delivery/delivery.js';
import { describeDelivered } from '../delivery/describe-delivered.js';
import type { Report } from '../layout/decoding.js';
import type { Owed } from '../ledger/deliveries.js';
import { describeBatch, describeDelivery } from '../ledger/describe.js';
import { type Verdict, reportColumns, summarise } from '../ledger/findings.js';
import type { Ledger } from '../ledger/ledger.js';
import { UNFINISHED } from '../ledger/states.js';
import { Superseded } from '../ledger/store.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import type { Log } from '../log/log.js';
import type { Context } from '../step/context.js';
import type { Try } from '../tries/batch-tries.js';
import { type ReceiptAddress, answerWith, receiptAddressOf } from './receipt.js';
import { destinationFor, routingOf } from './routing-of.js';

// A batch ends and its receipt is queued in one transaction, so that neither is without the other.

/** What the latest settings say of a batch's end. It is worked out before the transaction. */
export interface Ending {
  readonly destinations: readonly string[];
  readonly receipt: ReceiptAddress | undefined;
}

export async function endingOf(context: Context, batch: Batch): Promise<Ending> {
  const routing = routingOf(context.latest(), batch);
  const deliver = routing.kind === 'routed' ? routing.route.deliver : [];
  const destinations = deliver.map((settings) => destinationFor(settings, batch));
  return { destinations, receipt: await receiptAddressOf(context, batch) };
}

/** Part of a transaction that has locked the batch. It is delivered once it is owed nothing more. */
export async function concludeIfDone(ledger: Ledger, batch: Batch, ending: Ending): Promise<Batch> {
  if (batch.state !== 'delivering' || !batch.planned) return batch;
  const rows = await ledger.deliveries.of(batch);
  if (rows.some(({ state }) => UNFINISHED.includes(state))) return batch;
  const done = rows.filter(({ state }) => state === 'done').map(({ destination }) => destination);
  // The route may have gained a delivery in the last moment.
  if (!ending.destinations.every((each) => done.includes(each)))
    return ledger.batches.update(batch, { planned: 0 });
  return answerWith(ledger, await ledger.batches.advance(batch, 'delivered'), 'P', ending.receipt);
}

/** Does nothing for a batch that is not yet delivered. */
export function announceDelivered(log: Log, batch: Batch, rows: readonly Delivery[]): void {
  if (batch.state === 'delivered') log.event('batch.delivered', ...describeDelivered(batch, rows));
}

export function announcePassed(log: Log, { batch, delivery }: Owed): void {
  const outputs = deliveryKind(delivery).hiddenFiles ? outputsOf(delivery) : [];
  const message = `${describeBatch(batch)} is passed through to ${describeDelivery(delivery)}; it stays ${batch.state}`;
  log.event('batch.passed', message, { outputs: outputs.map(({ target }) => target) });
}

export async function reject(
  context: Context,
  { batch, delivery }: Try,
  layout: string | undefined,
  verdict: Verdict & Partial<Report>,
): Promise<void> {
  const reason = summarise(verdict);
  const changes = { ...reportColumns(verdict), layout: layout ?? null, reason };
  const receipt = await receiptAddressOf(context, batch, { understood: false });
  const record = async (ledger: Ledger, current: Batch): Promise<Batch> => {
    if (current.state !== batch.state)
      throw new Superseded(`batch ${batch.id} is ${current.state}`);
    return answerWith(
      ledger,
      await ledger.batches.advance(current, 'rejected', changes),
      'R',
      receipt,
    );
  };
  await (delivery
    ? context.batchTries.record({ delivery }, { crashes: 0 }, record)
    : context.ledger.transaction((ledger) => record(ledger, batch)));
  const { errors, warnings } = verdict;
  context.log.event('batch.rejected', `${describeBatch(batch)}, ${reason}`, { errors, warnings });
}
