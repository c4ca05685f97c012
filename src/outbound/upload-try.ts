import { environmentConflict } from '../config/environment.js';
import type { Mailbox } from '../config/mailbox.js';
import { ofEarlierTries, outputsOf, published } from '../delivery/delivery.js';
import type { Owed } from '../ledger/deliveries.js';
import { describeBatch, generationNameOf } from '../ledger/describe.js';
import { UPLOAD } from '../ledger/destination.js';
import { Superseded } from '../ledger/store.js';
import type { Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import type { MailboxSession } from '../step/sessions.js';
import { describeError } from '../system/errors.js';
import type { FolderOutbox, GatewayOutbox } from '../transport/transport.js';
import { outboxPlaceOf } from '../transport/transports.js';
import type { BatchChange } from '../tries/batch-tries.js';
import { addressOf, contentOf } from './content.js';

const toSending: BatchChange = async ({ batches }, batch) =>
  batch.state === 'queued' ? batches.advance(batch, 'sending') : batch;

/** Gets one claimed batch into the outbox, once, wherever an earlier try stopped. */
export class UploadTry {
  private readonly place: string;
  private readonly name: string;

  constructor(
    private readonly context: Context,
    mailbox: Mailbox,
    private readonly session: MailboxSession,
    public owed: Owed,
  ) {
    this.place = outboxPlaceOf(mailbox.transport);
    this.name = `${generationNameOf(owed.batch)}.dat`;
  }

  async run(): Promise<void> {
    const { batch, delivery } = this.owed;
    const { outbox } = this.session;
    const hidden = outputsOf(delivery)[0]?.temporary;
    const folder = outbox.kind === 'folder' ? outbox : undefined;
    const isThere = folder && hidden !== undefined && (await holds(folder, hidden));

    if (delivery.state === 'publishing' && !isThere) {
      if (hidden === undefined)
        return this.giveUp('saigd stopped, or lost its ledger, while it was being sent');
      // The other side may have taken the file at once, so only the hidden name tells what happened.
      if (folder && (delivery.place ?? this.place) === this.place) return this.recordSent();
      return this.giveUp(
        `it was being renamed in ${delivery.place ?? 'an outbox'}, which the settings no longer name`,
      );
    }
    const conflict =
      delivery.state !== 'publishing' && environmentConflict(this.context, addressOf(batch));
    if (conflict) throw new Error(conflict);

    if (delivery.state === 'staged' && !isThere && delivery.place !== this.place) {
      const message = `${hidden} is left in ${delivery.place}, which the settings no longer name; remove it there`;
      this.context.log.event('file.unremoved', message);
    }
    if (outbox.kind === 'gateway') return this.session.loggingIn(() => this.throughGateway(outbox));
    if (isThere) await this.record({ state: 'publishing', place: this.place });
    await this.rename(outbox, isThere ? hidden : await this.putHidden(outbox));
  }

  private async putHidden(outbox: FolderOutbox): Promise<string> {
    const { batch, delivery } = this.owed;
    const temporary = `${hiddenPrefix(this.context, delivery)}${batch.attempt}.tmp`;
    const discard = (): Promise<void> => outbox.remove(temporary).catch(() => undefined);

    if (batch.attempt > 1) await sweepUploads(this.context, outbox, delivery, batch.attempt - 1);
    try {
      await outbox.put(temporary, contentOf(this.context, batch));
    } catch (error) {
      await discard();
      throw error;
    }
    const outputs = JSON.stringify([{ type: UPLOAD, target: this.name, temporary }]);
    try {
      await this.record({ state: 'publishing', place: this.place, outputs }, toSending);
      return temporary;
    } catch (error) {
      // After any other error the name may have been recorded, and must not go missing.
      if (error instanceof Superseded) await discard();
      throw error;
    }
  }

  private async rename(outbox: FolderOutbox, hidden: string): Promise<void> {
    try {
      await outbox.rename(hidden, this.name);
    } catch (error) {
      // With the connection lost, the next try finds out. Otherwise it is recorded now that the
      // rename did not run, so that a cleaner which takes the hidden file cannot pass for it.
      const isThere = await holds(outbox, hidden).catch(() => undefined);
      if (isThere) await this.record({ state: 'staged' });
      if (isThere !== false) throw error;
      if (!(await outbox.has(this.name).catch(() => false)))
        return this.giveUp(
          `its hidden file is gone, though the rename failed: ${describeError(error)}`,
        );
      throw error;
    }
    await this.recordSent();
  }

  /** A gateway cannot be asked what it has taken, so whatever is in doubt waits for the operator. */
  private async throughGateway(outbox: GatewayOutbox): Promise<void> {
    const { batch } = this.owed;
    const beforeSending = (): Promise<void> =>
      this.record({ state: 'publishing', place: this.place, outputs: null }, toSending);
    const result = await outbox
      .send(contentOf(this.context, batch), addressOf(batch), beforeSending)
      .catch(async (error: unknown) => {
        if (this.owed.delivery.state === 'publishing')
          await this.record({ state: 'owed' }, ({ batches }, sending) =>
            batches.advance(sending, 'queued', { reason: 'nothing was sent' }),
          );
        throw error;
      });
    await (result.outcome === 'sent' ? this.recordSent() : this.giveUp(result.reason));
  }

  private async recordSent(): Promise<void> {
    const outputs = JSON.stringify(outputsOf(this.owed.delivery).map(published));
    await this.record({ state: 'done', outputs }, ({ receipts }, batch) =>
      receipts.markSent(batch),
    );
    this.announceSent();
  }

  private async giveUp(reason: string): Promise<void> {
    await this.record({ state: 'dropped', crashes: 0 }, ({ receipts }, batch) =>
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

  private async record(changes: DeliveryChanges, then?: BatchChange): Promise<void> {
    this.owed = await this.context.batchTries.record(this.owed, changes, then);
  }
}

/** Removes the hidden files of an upload's tries up to and including `attempt`. */
export async function sweepUploads(
  context: Context,
  outbox: FolderOutbox,
  row: Delivery,
  attempt: number,
): Promise<void> {
  for (const name of ofEarlierTries(await outbox.names(), hiddenPrefix(context, row), attempt + 1))
    await outbox.remove(name);
}

function hiddenPrefix({ ledger }: Context, { batch }: Delivery): string {
  return `.saigd-${ledger.id}-${batch}-`;
}

/** Some servers list no hidden names, and some deny a look at any, so both must say that it is gone. */
async function holds(outbox: FolderOutbox, name: string): Promise<boolean> {
  return (await outbox.has(name)) || (await outbox.names()).includes(name);
}
