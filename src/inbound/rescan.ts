import { enabledMailbox } from '../config/site.js';
import type { Extent } from '../envelope/batch.js';
import { scanFile } from '../envelope/scan.js';
import { scanOptions } from '../intake/scan-options.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { addressedExtents, batchOf } from './find-batches.js';
import { fileOf } from './payload.js';

/**
 * Scans the file of a replayed batch whose envelope seemed broken, under today's settings. The
 * batch becomes the first one that is now found in its stretch, and any others are added.
 */
export async function rescan(context: Context, batch: Batch): Promise<Batch> {
  const { archive, ledger, signal } = context;
  const mailbox = enabledMailbox(context, batch.mailbox);
  if (!mailbox) return batch;
  const file = await fileOf(context, batch);
  const scan = await scanFile(archive.readWhole(file, signal), scanOptions(context, mailbox));

  const others = (await ledger.batches.inFile(file.id)).filter(({ id }) => id !== batch.id);
  const sound = others.filter(({ fault }) => fault === null);
  // Under another character set the old positions mean nothing, so no other batch may rest on them.
  const sameText = scan.form === file.form;
  if (!sameText && sound.length > 0) return batch;
  const isOurs = (extent: Extent): boolean =>
    !sameText ||
    (overlaps(extent, batch) &&
      !sound.some((other) => overlaps(extent, other)) &&
      !others.some(({ payloadStart }) => payloadStart === extent.start));
  const extents = await addressedExtents(context, mailbox, {
    ...archive.sourceOf(file),
    name: file.name,
    scan,
  });
  const [first, ...more] = extents.filter(isOurs).map((extent) => batchOf(extent, file));
  if (!first) return batch;

  return ledger.transaction(async ({ batches, files }) => {
    if (!sameText) await files.setForm(file.id, scan.form);
    const { peer, batchId, payloadStart, payloadBytes, sha256, trailerCount, fault } = first;
    // Without an envelope, a class that the operator gave stands.
    const messageClass = (peer ? null : batch.messageClass) ?? first.messageClass;
    const found = {
      peer,
      messageClass,
      batchId,
      payloadStart,
      payloadBytes,
      sha256,
      trailerCount,
      fault,
    };
    const updated = await batches.update(batch, { ...found, planned: fault ? 1 : 0 });
    for (const each of more) await batches.addOnce(each, mailbox.duplicateWindowDays);
    return updated;
  });
}

function overlaps({ start, end }: Extent, { payloadStart, payloadBytes }: Batch): boolean {
  return start <= payloadStart + payloadBytes && end >= payloadStart;
}
