import { environmentConflict } from '../config/environment.js';
import type { Mailbox } from '../config/mailbox.js';
import type { Owed } from '../ledger/deliveries.js';
import { UPLOAD } from '../ledger/destination.js';
import { Superseded } from '../ledger/store.js';
import type { Context } from '../step/context.js';
import type { MailboxSession } from '../step/sessions.js';
import { aloneAtName } from '../step/waiting-for-name.js';
import { describeError } from '../system/errors.js';
import {
  type FolderOutbox,
  type GatewayOutbox,
  NameTaken,
  NotDone,
  Refused,
} from '../transport/transport.js';
import { outboxPlaceOf } from '../transport/transports.js';
import { addressOf, contentOf, verifyContent } from './content.js';
import {
  type HiddenUpload,
  discard,
  hiddenUploadOf,
  putHidden,
  sweepUploads,
} from './hidden-uploads.js';
import { type UploadName, mustWait } from './upload-name.js';
import { UploadRecord } from './upload-record.js';

/** Gets one claimed batch into the outbox, once, wherever an earlier try stopped. */
export class UploadTry {
  private readonly record: UploadRecord;
  private readonly place: string;
  private ahead: HiddenUpload | undefined;

  constructor(
    private readonly context: Context,
    mailbox: Mailbox,
    private readonly session: MailboxSession,
    owed: Owed,
    private readonly target: UploadName,
  ) {
    this.record = new UploadRecord(context, owed);
    this.place = outboxPlaceOf(mailbox.transport);
  }

  get owed(): Owed {
    return this.record.owed;
  }

  private get naming(): Pick<HiddenUpload, 'target' | 'chosen'> {
    const { name, template } = this.target;
    return { target: name, chosen: template === undefined ? undefined : true };
  }

  /** For a first try: writes the hidden file, which `run` then only has to record and rename. */
  async writeAhead(): Promise<void> {
    const { outbox } = this.session;
    if (outbox.kind === 'folder' && outbox.renames)
      this.ahead = await putHidden(this.context, outbox, this.owed.batch, this.naming);
  }

  /** Ends a try that has not run. If its hidden file cannot be removed now, the next try does that. */
  async abandon(): Promise<void> {
    const { outbox } = this.session;
    if (this.ahead && outbox.kind === 'folder') await discard(outbox, this.ahead.temporary);
    await this.context.batchTries.interrupt(this.owed);
  }

  async run(): Promise<void> {
    const { batch, delivery } = this.owed;
    const { outbox } = this.session;
    if (delivery.state === 'publishing' && (await this.settleEarlierTry())) return;
    const conflict = environmentConflict(this.context, addressOf(batch));
    if (conflict) throw new Error(conflict);

    const hidden = hiddenUploadOf(this.owed.delivery);
    const isThere = hidden && outbox.kind === 'folder' && (await outbox.has(hidden.temporary));
    if (hidden && !isThere && this.owed.delivery.place !== this.place) {
      const message = `${hidden.temporary} is left in ${delivery.place}, which the settings no longer name; remove it there`;
      this.context.log.event('file.unremoved', message);
    }
    if (outbox.kind === 'gateway') return this.session.loggingIn(() => this.throughGateway(outbox));

    // The server may have refused the rename for the old prefix's sake.
    if (isThere && outbox.renames && hidden.temporary.startsWith(outbox.hiddenPrefix)) {
      const renamed = { ...hidden, ...this.naming };
      await this.record.sending(this.place, renamed);
      return this.rename(outbox, renamed, { mayHaveRun: false });
    }
    if (batch.attempt > 1) await sweepUploads(this.context, outbox, delivery, batch.attempt - 1);
    if (!outbox.renames) return this.alone(this.naming, () => this.putInPlace(outbox));
    const written = this.ahead ?? (await putHidden(this.context, outbox, batch, this.naming));
    await this.record.sending(this.place, written).catch(async (error: unknown) => {
      // After any other error the name may have been recorded, and must not go missing.
      if (error instanceof Superseded) await discard(outbox, written.temporary);
      throw error;
    });
    await this.rename(outbox, written, { mayHaveRun: false });
  }

  /** Finds out what came of a try that may have sent the file. False where it is still to be sent. */
  private async settleEarlierTry(): Promise<boolean> {
    const { delivery } = this.owed;
    const { outbox } = this.session;
    const hidden = hiddenUploadOf(delivery);
    const folder = outbox.kind === 'folder' ? outbox : undefined;
    const isThere = hidden && (await folder?.has(hidden.temporary));
    const isSamePlace = (delivery.place ?? this.place) === this.place;

    if (!hidden) {
      await this.record.uncertain('saigd stopped, or lost its ledger, while it was being sent');
    } else if (!folder || (!isThere && !isSamePlace)) {
      await this.record.uncertain(
        `it was being renamed in ${delivery.place ?? 'an outbox'}, which the settings no longer name`,
      );
    } else if (!isThere && (await this.isAnotherFolder(folder, hidden))) {
      await this.record.uncertain(
        `it was being renamed, and ${this.place} is now another folder, as when a share is not mounted`,
      );
    } else if (isThere === false && !hidden.unseen) {
      // The other side may have taken the file at once, so only the hidden name tells what happened.
      await this.record.sent();
    } else if (folder.renames) {
      await this.record.change({ place: this.place });
      await this.rename(folder, hidden, { mayHaveRun: true });
    } else if (isThere) {
      await this.record.change({ state: 'staged', place: this.place });
      return false;
    } else {
      await this.record.uncertain(
        'it was being renamed, and the server does not show its hidden file',
      );
    }
    return true;
  }

  private async isAnotherFolder(outbox: FolderOutbox, hidden: HiddenUpload): Promise<boolean> {
    if (hidden.inode === undefined || hidden.inode === (await outbox.inode?.())) return false;
    return hidden.chosen ?? !(await outbox.has(hidden.target));
  }

  /** Uploads of other classes and mailboxes may want the same name. Some servers ignore its case. */
  private alone(
    { target, chosen }: Pick<HiddenUpload, 'target' | 'chosen'>,
    work: () => Promise<void>,
  ): Promise<void> {
    return chosen
      ? aloneAtName(this.context, `${this.place} ${target.toLowerCase()}`, work)
      : work();
  }

  /** Under the name that is on record, whatever the settings have come to say. */
  private rename(
    outbox: FolderOutbox,
    hidden: HiddenUpload,
    how: { mayHaveRun: boolean },
  ): Promise<void> {
    return this.alone(hidden, () => this.renameAlone(outbox, hidden, how.mayHaveRun));
  }

  /** A failure is settled at once where it can be, so that a cleaner cannot pass for the rename. */
  private async renameAlone(
    outbox: FolderOutbox,
    { temporary, target, unseen, chosen }: HiddenUpload,
    mayHaveRun: boolean,
  ): Promise<void> {
    try {
      await outbox.rename(temporary, target);
    } catch (error) {
      const has = (name: string): Promise<boolean | undefined> =>
        outbox.has(name).catch(() => undefined);
      const notRun = (error instanceof NotDone && !mayHaveRun) || (await has(temporary));
      if (notRun) await this.record.change({ state: 'staged' });
      if (notRun && chosen && error instanceof NameTaken) return this.record.waiting(target);
      // With the connection lost, the next try finds out.
      if (notRun || (notRun === undefined && !(error instanceof Refused))) throw error;
      // It did run, where the name was free before and is now taken. The next try records that.
      if (!unseen && notRun === false && !(error instanceof NotDone) && (await has(target)))
        throw error;
      return this.record.uncertain(
        `its hidden file cannot be found, though the rename failed: ${describeError(error)}`,
      );
    }
    await this.record.sent();
  }

  /** The other side may take the file at any moment, so a failure after its first byte leaves doubt. */
  private async putInPlace(outbox: FolderOutbox): Promise<void> {
    const { batch } = this.owed;
    const { name, template } = this.target;
    await verifyContent(this.context, batch);
    if (await mustWait(outbox, this.target)) return this.record.waiting(name);
    if (template === undefined && (await outbox.has(name)))
      throw new Error(`${name} already exists in ${this.place}`);
    await this.record.sending(this.place, { type: UPLOAD, target: name });
    try {
      await outbox.put(name, contentOf(this.context, batch));
    } catch (error) {
      if (error instanceof NotDone) {
        await this.record.nothingSent();
        throw error;
      }
      await outbox.remove(name).catch(() => undefined);
      return this.record.uncertain(`writing ${name} failed: ${describeError(error)}`);
    }
    await this.record.sent();
  }

  /** A gateway cannot be asked what it has taken, so whatever is in doubt waits for the operator. */
  private async throughGateway(outbox: GatewayOutbox): Promise<void> {
    const { batch } = this.owed;
    const beforeSending = (): Promise<void> => this.record.sending(this.place);
    const result = await outbox
      .send(contentOf(this.context, batch), addressOf(batch), beforeSending)
      .catch(async (error: unknown) => {
        if (this.owed.delivery.state === 'publishing') await this.record.nothingSent();
        throw error;
      });
    await (result.outcome === 'sent' ? this.record.sent() : this.record.uncertain(result.reason));
  }
}
