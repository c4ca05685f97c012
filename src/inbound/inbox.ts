import { setImmediate } from 'node:timers/promises';
import type { LocalCopy } from '../archive/local-copy.js';
import { environmentConflict } from '../config/environment.js';
import type { Mailbox } from '../config/mailbox.js';
import { routeFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import type { Address, Extent } from '../envelope/batch.js';
import type { FileSource } from '../intake/file-source.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import type { Inbox, RemoteFile } from '../transport/transport.js';
import { inboxPlaceOf } from '../transport/transports.js';
import { addressedExtents, batchOf } from './find-batches.js';
import { repeatReceipt } from './receipt.js';

/** SQLite never yields, so a file of very many batches pauses this often for signals and timers. */
const BATCHES_A_TURN = 200;

/** A mailbox's inbox: each batch of a fetched file enters the ledger as received, or a duplicate. */
export function inboxSource(context: Context, mailbox: Mailbox, inbox: Inbox): FileSource {
  const spooled = inbox.collect !== undefined;
  const extentsOf = ({ name }: RemoteFile, copy: LocalCopy): Promise<Extent[]> =>
    addressedExtents(context, mailbox, { ...copy, name });
  return {
    origin: 'inbox',
    place: inboxPlaceOf(mailbox.transport) ?? context.archive.spoolDir(mailbox.id),
    inbox,
    handsOver: true,
    whole: spooled,

    addressesOf: async (file, copy) =>
      (await extentsOf(file, copy)).flatMap(({ address }) => address ?? []),

    whyLeave(addresses) {
      if (spooled) return undefined; // It has left the mailbox already.
      const reasons = addresses.map((address) => whyUnwanted(context, mailbox, address));
      return reasons.includes(undefined) ? undefined : reasons[0];
    },

    async accept(remote, copy, record) {
      const extents = await extentsOf(remote, copy);
      const duplicates = await record(async (ledger, file) => {
        const found: Batch[] = [];
        for (const [index, extent] of extents.entries()) {
          if ((index + 1) % BATCHES_A_TURN === 0) await setImmediate(0, { signal: context.signal });
          const batch = await ledger.batches.addOnce(
            batchOf(extent, file),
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
