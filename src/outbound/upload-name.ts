import path from 'node:path';
import type { Mailbox } from '../config/mailbox.js';
import { destinationFor } from '../config/send-options.js';
import type { Owed } from '../ledger/deliveries.js';
import { generationNameOf } from '../ledger/describe.js';
import type { Delivery, DeliveryChanges } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { LOOK_MS, waitForName } from '../step/waiting-for-name.js';
import { fillName, hasPlaceholder } from '../system/name-template.js';
import type { FolderOutbox } from '../transport/transport.js';

/** Each look at a taken name may need a log-in, so looks grow rarer as the wait goes on. */
const LONGEST_LOOK_MS = 60_000;

export interface UploadName {
  readonly name: string;
  /** The site's own, where it chose the name. Other batches may then want the same one. */
  readonly template?: string;
}

/** The name that today's settings give an upload, and its row with any `{seq}` that this took. */
export async function nameUpload(
  { ledger, settings }: Context,
  mailbox: Mailbox,
  { batch, delivery }: Owed,
): Promise<UploadName & { readonly row: Delivery }> {
  const usual = { name: `${generationNameOf(batch)}.dat`, row: delivery };
  const { id: number, sourceFile, peer: to, messageClass, batchId, uniqueId } = batch;
  if (sourceFile === null || to === null || messageClass === null) return usual;

  const source = await ledger.files.get(sourceFile);
  const folder = mailbox.send.find(({ dir }) => dir === source.origin);
  const template =
    batch.nameTemplate ?? destinationFor(mailbox, { to, class: messageClass }, folder).name;
  if (template === undefined) return usual;

  const row = hasPlaceholder(template, 'seq')
    ? await ledger.deliveries.number({ batch, delivery })
    : delivery;
  const name = fillName(template, {
    messageClass,
    mailbox: mailbox.id,
    number,
    batchId,
    at: row.createdAt,
    timeZone: settings.timeZone,
    seq: row.seq,
    file: path.parse(source.name).name,
    batchNumber: uniqueId?.split(' ').at(-1),
  });
  return { name, template, row };
}

/** Whether an upload must wait for the reader. Throws where that cannot be known, and could matter. */
export async function mustWait(
  outbox: FolderOutbox,
  { name, template }: UploadName,
): Promise<boolean> {
  if (template === undefined) return false;
  const isTaken = await outbox.has(name);
  if (isTaken !== undefined) return isTaken;
  if (hasPlaceholder(template, 'number') || hasPlaceholder(template, 'seq')) return false;
  throw new Error(
    `the server will not say whether the outbox holds ${name}, and another file of that name must not be overwritten; put {number} or {seq} in the name`,
  );
}

/** Leaves an upload first in its line until the next look. `row` must be certain not to have left. */
export function waitForReader(context: Context, row: Delivery, name: string): Promise<Delivery> {
  const now = context.now();
  const waited = now - (row.waitingSince ?? now);
  const retryAt = now + Math.min(Math.max(Math.round(waited / 4), LOOK_MS), LONGEST_LOOK_MS);
  const changes: DeliveryChanges = { state: row.state, retryAt };
  return waitForName(context, row, name, changes);
}
