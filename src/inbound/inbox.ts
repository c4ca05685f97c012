import { setImmediate } from 'node:timers/promises';
import { environmentConflict } from '../config/environment.js';
import type { Mailbox } from '../config/mailbox.js';
import { routeFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import type { Address, Extent } from '../envelope/batch.js';
import { classFromFileName } from '../envelope/file-name.js';
import type { Scan } from '../envelope/scan.js';
import type { FileSource } from '../intake/file-source.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import type { ArchivedFile, Batch, NewBatch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { maskIdentifiers } from '../system/mask.js';
import type { Inbox, RemoteFile } from '../transport/transport.js';
import { repeatReceipt } from './receipt.js';

/** SQLite never yields, so a file of very many batches pauses this often for signals and timers. */
const BATCHES_A_TURN = 200;

/** A mailbox's inbox: each batch of a fetched file enters the ledger as received, or a duplicate. */
export function inboxSource(context: Context, mailbox: Mailbox, inbox: Inbox): FileSource {
  const spooled = inbox.collect !== undefined;
  return {
    origin: 'inbox',
    inbox,
    handsOver: true,
    whole: spooled,

    addressesOf: (file, scan) =>
      scan.extents.flatMap((extent) => addressOf(extent, file, scan) ?? []),

    whyLeave(addresses) {
      if (spooled) return undefined; // It has left the mailbox already.
      const reasons = addresses.map((address) => whyUnwanted(context, mailbox, address));
      return reasons.includes(undefined) ? undefined : reasons[0];
    },

    async accept(_file, { scan }, record) {
      const duplicates = await record(async (ledger, file) => {
        const found: Batch[] = [];
        for (const [index, extent] of scan.extents.entries()) {
          if ((index + 1) % BATCHES_A_TURN === 0) await setImmediate(0, { signal: context.signal });
          const batch = await ledger.batches.addOnce(
            batchOf(extent, file, scan),
            mailbox.duplicateWindowDays,
          );
          if (batch.state !== 'duplicate') continue;
          found.push(batch);
          await repeatReceipt(ledger, context, batch);
        }
        return found;
      });
      for (const batch of duplicates) {
        const { duplicateOf, reason } = batch;
        batchLog(context.log, batch).event(
          'batch.duplicate',
          `${describeBatch(batch)} is ${reason}`,
          { duplicateOf },
        );
      }
    },
  };
}

/** Why a batch is not to be taken out of the mailbox. */
export function whyUnwanted(
  site: Site,
  mailbox: Mailbox,
  address: Pick<Address, 'messageClass'> & Partial<Address>,
): string | undefined {
  const { messageClass } = address;
  const unrouted = mailbox.unrouted === 'leave' && !routeFor(mailbox, messageClass);
  return (
    environmentConflict(site, address) ??
    (unrouted ? `no route takes class ${messageClass}` : undefined)
  );
}

/** EDconnect strips the envelope, and names the file after the class. */
function addressOf(extent: Extent, file: RemoteFile, scan: Scan): Address | undefined {
  if (extent.address || scan.extents.length > 1) return extent.address;
  const messageClass = classFromFileName(file.name);
  return messageClass === undefined ? undefined : { mailbox: '', messageClass, batchId: '' };
}

export function batchOf(extent: Extent, file: ArchivedFile, scan: Scan): NewBatch {
  const address = addressOf(extent, file, scan);
  const fault =
    extent.fault?.message ??
    (address
      ? undefined
      : 'line 1 is no O*N05 header, and the file is not named after a message class');
  return {
    direction: 'in',
    state: 'received',
    mailbox: file.mailbox,
    peer: address?.mailbox || null,
    messageClass: address?.messageClass ?? null,
    // A broken header may have run on into a record, whose values would pass for its batch id.
    batchId: extent.fault?.kind === 'broken' ? '' : (address?.batchId ?? ''),
    file: file.id,
    payloadStart: extent.start,
    payloadBytes: extent.end - extent.start,
    sha256: fault === undefined ? extent.sha256 : null,
    fault: fault && maskIdentifiers(fault),
  };
}
