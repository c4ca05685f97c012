import { type DeliveryOutput, outputsOf, published } from '../delivery/delivery.js';
import type { Owed } from '../ledger/deliveries.js';
import { describeBatch } from '../ledger/describe.js';
import type { DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import type { BatchChange } from '../tries/batch-tries.js';
import { waitForReader } from './upload-name.js';

/** Tells the ledger and the log how far one try at an upload has come. */
export class UploadRecord {
  constructor(
    private readonly context: Context,
    public owed: Owed,
  ) {}

  /** From here on the file may have left. A gateway has no `output`. */
  sending(place: string, output?: DeliveryOutput): Promise<void> {
    const outputs = output ? JSON.stringify([output]) : null;
    return this.change({ state: 'publishing', place, outputs }, async ({ batches }, batch) =>
      batch.state === 'queued' ? batches.advance(batch, 'sending') : batch,
    );
  }

  nothingSent(): Promise<void> {
    return this.change({ state: 'owed', outputs: null }, ({ batches }, sending) =>
      batches.advance(sending, 'queued', { reason: 'nothing was sent' }),
    );
  }

  /** Nothing has left, and the upload now waits until its name is free. */
  async waiting(name: string): Promise<void> {
    this.owed = {
      ...this.owed,
      delivery: await waitForReader(this.context, this.owed.delivery, name),
    };
  }

  async sent(): Promise<void> {
    const outputs = JSON.stringify(outputsOf(this.owed.delivery).map(published));
    await this.change({ state: 'done', outputs }, ({ receipts }, batch) =>
      receipts.markSent(batch),
    );
    this.announceSent();
  }

  async uncertain(reason: string): Promise<void> {
    await this.change({ state: 'dropped', crashes: 0 }, ({ receipts }, batch) =>
      receipts.markUncertain(batch, reason),
    );
    const { batch } = this.owed;
    if (batch.state !== 'uncertain') return this.announceSent();
    const advice = `ask ${batch.peer} whether it arrived, and only if not run \`saigd resend ${batch.id}\``;
    this.context.log.event(
      'batch.uncertain',
      `${describeBatch(batch)} may or may not have been sent: ${reason}; ${advice}`,
    );
  }

  private announceSent(): void {
    const { batch, delivery } = this.owed;
    const { receiptFor, receiptStatus: status, fileId, peer } = batch;
    const file = outputsOf(delivery)[0]?.target;
    if (receiptFor === null) {
      this.context.log.event('batch.sent', `${describeBatch(batch)} is sent to ${peer}`, {
        file,
        fileId,
      });
    } else {
      const message = `receipt ${status} for batch ${receiptFor}, File ID ${fileId}, is sent to ${peer}`;
      this.context.log.event('receipt.sent', message, { file, fileId, status, receiptFor });
    }
  }

  async change(changes: DeliveryChanges, then?: BatchChange): Promise<void> {
    this.owed = await this.context.batchTries.record(this.owed, changes, then);
  }
}
