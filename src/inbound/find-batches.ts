import type { Mailbox } from '../config/mailbox.js';
import type { Site } from '../config/site.js';
import type { Address, Extent } from '../envelope/batch.js';
import type { Scan } from '../envelope/scan.js';
import type { ArchivedFile, NewBatch } from '../ledger/tables.js';
import { findClass } from '../library/find-class.js';
import { matchesGlob } from '../system/glob.js';
import { maskIdentifiers } from '../system/mask.js';
import { readHead } from '../text/chunks.js';
import type { ByteSource } from '../text/read-file.js';
import { readText } from '../text/read-text.js';

const HEAD_BYTES = 64 * 1024;

/** A scanned file on this host, with the name that it came under. */
export interface ScannedFile extends ByteSource {
  readonly name: string;
  readonly scan: Scan;
}

/** A file's stretches. One that has no envelope, as from EDconnect, gets an address if its class can be found. */
export async function addressedExtents(
  site: Site,
  mailbox: Mailbox,
  file: ScannedFile,
): Promise<Extent[]> {
  const { name, scan } = file;
  const [extent, second] = scan.extents;
  if (!extent || extent.address || second) return scan.extents;

  // A pattern of wildcards alone would take any word of the name for a class.
  const patterns = mailbox.routes
    .flatMap((route) => route.class)
    .filter((pattern) => /[^*?]/.test(pattern));
  const head = (): Promise<Buffer> => readHead(readText(file, scan.form, extent), HEAD_BYTES);
  const messageClass = await findClass(site.catalogue, {
    fileName: name,
    head: extent.fault ? undefined : head,
    accepts: (candidate) => patterns.some((pattern) => matchesGlob(pattern, candidate)),
    defaultClass: mailbox.defaultClass,
  });
  const address: Address | undefined =
    messageClass === undefined ? undefined : { mailbox: '', messageClass, batchId: '' };
  return [{ ...extent, address }];
}

export function batchOf(
  { address, fault, start, end, sha256, trailerCount }: Extent,
  file: ArchivedFile,
): NewBatch {
  return {
    direction: 'in',
    state: 'received',
    mailbox: file.mailbox,
    peer: address?.mailbox || null,
    messageClass: address?.messageClass ?? null,
    // A broken header may have run on into a record, whose values would pass for its batch id.
    batchId: fault?.kind === 'broken' ? '' : (address?.batchId ?? ''),
    file: file.id,
    payloadStart: start,
    payloadBytes: end - start,
    sha256: fault ? null : sha256,
    trailerCount: trailerCount ?? null,
    fault: fault ? maskIdentifiers(fault.message) : null,
  };
}
