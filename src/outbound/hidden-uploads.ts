import { type DeliveryOutput, outputsOf } from '../delivery/delivery.js';
import { UPLOAD } from '../ledger/destination.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { describeError } from '../system/errors.js';
import { hiddenName } from '../transport/names.js';
import { type FolderOutbox, Refused } from '../transport/transport.js';
import { contentOf } from './content.js';

/** Each try removes what the last one left, unless it ends before it gets that far. */
const TRIES_TO_GUESS = 3;

/** What the ledger keeps of a whole file that waits for its rename. */
export interface HiddenUpload extends DeliveryOutput {
  readonly temporary: string;
  /** The server did not show it when it was new, so its absence proves no rename. */
  readonly unseen?: true;
  /** The site chose its name, so a file of that name may be another batch's. */
  readonly chosen?: true;
}

export function hiddenUploadOf(row: Delivery): HiddenUpload | undefined {
  return outputsOf(row).find((output): output is HiddenUpload => output.temporary !== undefined);
}

/** Writes a claimed batch whole under its try's hidden name. */
export async function putHidden(
  context: Context,
  outbox: FolderOutbox,
  batch: Batch,
  naming: Pick<HiddenUpload, 'target' | 'chosen'>,
): Promise<HiddenUpload> {
  const temporary = hiddenNameOf(context, outbox, batch.id, batch.attempt);
  try {
    await outbox.put(temporary, contentOf(context, batch));
  } catch (error) {
    await discard(outbox, temporary);
    throw error;
  }
  const unseen = !(await outbox.has(temporary));
  const inode = await outbox.inode?.();
  return { type: UPLOAD, ...naming, temporary, inode, ...(unseen && { unseen }) };
}

export function discard(outbox: FolderOutbox, name: string): Promise<void> {
  return outbox.remove(name).catch(() => undefined);
}

function hiddenNameOf(
  { ledger }: Context,
  { hiddenPrefix }: FolderOutbox,
  batch: number,
  attempt: number,
): string {
  return hiddenName(hiddenPrefix, `${ledger.id}-${batch}-${attempt}`);
}

/**
 * Removes the hidden files of an upload's tries up to and including `attempt`, whatever their
 * prefix. A file that the server will not remove is logged, and holds nothing up.
 */
export async function sweepUploads(
  context: Context,
  outbox: FolderOutbox,
  row: Delivery,
  attempt: number,
): Promise<void> {
  const own = new RegExp(`saigd-${context.ledger.id}-${row.batch}-(\\d+)\\.tmp$`);
  const listed = (await outbox.names()) ?? [];
  const known = new Set(listed.filter((name) => Number(own.exec(name)?.[1]) <= attempt));
  const recorded = hiddenUploadOf(row);
  if (recorded) known.add(recorded.temporary);

  // The listing may be refused, or leave hidden names out.
  const guessed = Array.from({ length: Math.min(attempt, TRIES_TO_GUESS) }, (_, back) =>
    hiddenNameOf(context, outbox, row.batch, attempt - back),
  );
  for (const name of new Set([...known, ...guessed])) {
    await outbox.remove(name).catch((error: unknown) => {
      if (!(error instanceof Refused)) throw error;
      if (known.has(name))
        context.log.event('file.unremoved', `${describeError(error)}; remove it there`);
    });
  }
}
