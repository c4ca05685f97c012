import {
  type DeliverySettings,
  deliveryKind,
  needsLayout,
  passesThrough,
  templateOf,
} from '../delivery/deliveries.js';
import { type DeliveryOutput, NotPublished, outputsOf, published } from '../delivery/delivery.js';
import type { Owed } from '../ledger/deliveries.js';
import { batchLog } from '../ledger/describe.js';
import { reportColumns } from '../ledger/findings.js';
import { unlessSuperseded } from '../ledger/store.js';
import type { Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { waitForName } from '../step/waiting-for-name.js';
import { hasPlaceholder } from '../system/name-template.js';
import type { BatchChange } from '../tries/batch-tries.js';
import { announceDelivered, announcePassed, concludeIfDone, endingOf, reject } from './conclude.js';
import { endBadly } from './end-badly.js';
import { passedBefore } from './passed-before.js';
import { withPayloadFile } from './payload-file.js';
import { type Reading, passOver } from './payload-pass.js';
import { fileOf } from './payload.js';
import { lookAtStaged, publishFiles, takenName } from './publication.js';
import { routeOf, routingOf, settingsOf } from './routing-of.js';
import { openStaging, sealedRow, sweepTries } from './stage.js';

/** One try at one delivery of a checked batch, from wherever the last one stopped. */
export class DeliveryTry {
  /** Whether it only finished an earlier try's renames, so that the rest can follow at once. */
  private caughtUp = false;

  private constructor(
    private readonly context: Context,
    private owed: Owed,
    /** Whether an earlier try may have renamed its files. */
    private readonly mayHaveRun: boolean,
  ) {}

  /** Resolves to whether the row is done. */
  static async run(outer: Context, row: Delivery): Promise<boolean> {
    const sight = row.state === 'staged' ? await lookAtStaged(outer, row) : undefined;
    if (sight?.kind === 'taken') {
      await waitForName(outer, row, sight.file).catch(unlessSuperseded);
      return false;
    }
    const changes: DeliveryChanges =
      sight && sight.kind !== 'failed'
        ? { state: sight.kind === 'ready' ? 'publishing' : 'owed' }
        : {};
    const owed = await outer.batchTries.claimDelivery(row, changes).catch(unlessSuperseded);
    if (!owed) return false;

    const context = { ...outer, log: batchLog(outer.log, owed.batch) };
    const current = new DeliveryTry(context, owed, row.state === 'publishing');
    try {
      if (sight?.kind === 'failed') throw sight.cause;
      if (context.batchTries.crashedTooOften(owed)) await current.quarantine();
      else await current.deliver();
    } catch (error) {
      await endBadly(context, current.owed, error);
      if (!context.signal.aborted) await current.withdrawIfUnrouted();
    }
    const { delivery } = current.owed;
    return current.caughtUp ? DeliveryTry.run(outer, delivery) : delivery.state === 'done';
  }

  private async deliver(): Promise<void> {
    const { context } = this;
    const { batch, delivery } = this.owed;
    const kind = deliveryKind(delivery);
    if (kind.hiddenFiles && delivery.state === 'publishing') return this.publish();

    const route = routeOf(context, batch);
    const routing = routingOf(context, batch);
    const settings = route && settingsOf(route, batch, delivery);
    if (!settings || (routing.kind === 'held' && !passesThrough(settings))) {
      // It was planned under other settings.
      return this.record({ crashes: 0 }, ({ batches }, current) =>
        batches.update(current, { planned: 0 }),
      );
    }
    const copy = await passedBefore(context, this.owed);
    if (copy) return this.finish([], `it got the same payload as batch ${copy}`);
    const layout = routing.kind === 'routed' ? routing.layout : undefined;
    const reading = { batch, file: await fileOf(context, batch), route, layout };
    if (!kind.run) return this.stage(reading, settings);
    const outputs = await withPayloadFile(context, reading, delivery, async (input) => {
      await this.record({ state: 'publishing' });
      return kind.run!(settings, input);
    });
    await this.finish(outputs);
  }

  /** Reads the payload again, for a delivery that missed the pass in which the batch was checked. */
  private async stage(reading: Reading, settings: DeliverySettings): Promise<void> {
    const { context } = this;
    const { batch, layout } = reading;
    if (hasPlaceholder(templateOf(settings), 'seq'))
      this.owed = { batch, delivery: await context.ledger.deliveries.number(this.owed) };
    const { delivery } = this.owed;
    const staging = await openStaging(context, reading, delivery, settings);
    let sealed: DeliveryOutput[] | undefined;
    try {
      const report = await passOver(context, reading, [staging], { decode: needsLayout(settings) });
      // Only a layout that has changed since the check can find an error now.
      if (report?.ok === false) return await reject(context, this.owed, layout?.id, report);
      if (report && layout!.id !== batch.layout) {
        const columns = { ...reportColumns(report), layout: layout!.id };
        await this.record({ reason: delivery.reason }, ({ batches }, current) =>
          batches.update(current, columns),
        );
      }
      sealed = await staging.seal();
    } finally {
      if (!sealed) await staging.discard();
    }

    if (!deliveryKind(delivery).hiddenFiles) return this.finish(sealed);
    const staged = sealedRow(delivery, sealed);
    const taken = await takenName(context, delivery, outputsOf(staged));
    if (taken) return this.wait(taken, staged);
    await this.record({ ...staged, state: 'publishing' });
    await this.publish();
  }

  private async publish(): Promise<void> {
    const { delivery } = this.owed;
    const outputs = outputsOf(delivery);
    try {
      await publishFiles(this.context, delivery, this.mayHaveRun);
    } catch (error) {
      if (!(error instanceof NotPublished)) throw error;
      const stopped = { state: error.state, outputs: JSON.stringify(error.outputs) };
      if (error.taken) return this.wait(error.taken, stopped);
      await this.record({ ...stopped, crashes: 0 });
      if (error.cause) throw error;
      this.caughtUp = true;
      return;
    }
    // Files that were written anew include a second copy of each that was already published.
    if (outputs.some(({ temporary }) => !temporary))
      await sweepTries(this.context, delivery, delivery.attempt);
    await this.finish(outputs.map(published));
  }

  private async wait(file: string, changes: DeliveryChanges): Promise<void> {
    const delivery = await waitForName(this.context, this.owed.delivery, file, changes);
    this.owed = { ...this.owed, delivery };
  }

  /** `reason` says why nothing was delivered. */
  private async finish(outputs: readonly DeliveryOutput[], reason?: string): Promise<void> {
    const { ledger, log } = this.context;
    const ending = await endingOf(this.context, this.owed.batch);
    const done = { outputs: JSON.stringify(outputs), reason: reason ?? null };
    await this.record({ ...done, state: 'done' }, (tx, batch) => concludeIfDone(tx, batch, ending));
    const { batch } = this.owed;
    if (batch.state === 'delivered')
      announceDelivered(log, batch, await ledger.deliveries.of(batch));
    else if (batch.state !== 'delivering' && !reason) announcePassed(log, this.owed);
  }

  private async quarantine(): Promise<void> {
    const { batch, delivery } = this.owed;
    const onRecord = delivery.state !== 'owed' && deliveryKind(delivery).hiddenFiles;
    if (!onRecord) await sweepTries(this.context, delivery, batch.attempt);
    await this.context.batchTries.quarantine(this.context.log, this.owed);
  }

  /** A place that has left the route must not keep the batch from being delivered. */
  private async withdrawIfUnrouted(): Promise<void> {
    const { batch, delivery } = this.owed;
    const route = routeOf(this.context.latest(), batch);
    if (!route || settingsOf(route, batch, delivery)) return;
    if (delivery.state === 'done') return;
    // Hidden names that may have been renamed stay as they are, in case the place comes back.
    const inDoubt = delivery.state === 'publishing' && deliveryKind(delivery).hiddenFiles;
    await this.record({ state: inDoubt ? 'dropped' : 'withdrawn' }, ({ batches }, current) =>
      batches.update(current, { planned: 0 }),
    ).catch(unlessSuperseded);
  }

  private async record(changes: DeliveryChanges, then?: BatchChange): Promise<void> {
    this.owed = await this.context.batchTries.record(this.owed, changes, then);
  }
}
