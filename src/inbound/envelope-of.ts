import { ArchiveDamaged } from '../archive/archive.js';
import type { Envelope } from '../delivery/delivery.js';
import { takeRecordLine } from '../envelope/record.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';

/** The longest envelope record, with its padding and line end. */
const RECORD_BYTES = 64 * 1024 + 2;

/** The header and trailer of a sound batch, as they came. Undefined where it has none. */
export async function envelopeOf(
  { archive, signal }: Pick<Context, 'archive' | 'signal'>,
  { peer, payloadStart, payloadBytes }: Batch,
  file: ArchivedFile,
): Promise<Envelope | undefined> {
  if (peer === null) return undefined;
  await archive.verify(file, signal); // The payload's own hash does not cover these bytes.
  const readUpTo = async (start: number, bytes: number): Promise<Buffer> => {
    const chunks = [];
    try {
      for await (const chunk of archive.read(file, { start, bytes, sha256: null }, signal))
        chunks.push(Buffer.from(chunk));
    } catch (error) {
      if (!(error instanceof ArchiveDamaged)) throw error; // The text may well end sooner.
    }
    return Buffer.concat(chunks);
  };
  const reach = Math.min(payloadStart, RECORD_BYTES);
  const before = await readUpTo(payloadStart - reach, reach);
  const after = await readUpTo(payloadStart + payloadBytes, RECORD_BYTES);
  const headerAt = before.lastIndexOf('O*N05');
  if (headerAt < 0 || after.indexOf('O*N95') !== 0)
    throw new ArchiveDamaged(`${archive.pathOf(file)} has changed since it was archived`);
  return {
    header: before.subarray(headerAt),
    trailer: after.subarray(0, takeRecordLine(after, true)!.size),
  };
}
