import { createHash } from 'node:crypto';
import { type Chunks, drain, keepOpen } from '../text/chunks.js';
import type { FileForm } from '../text/encodings.js';
import { openText } from '../text/open-text.js';
import type { Extent, Fault } from './batch.js';
import { type ScanOptions, splitText } from './split.js';

export type { ScanOptions };

export interface Scan {
  readonly form: FileForm;
  /** In file order. There is at least one. */
  readonly extents: Extent[];
}

/**
 * Finds and hashes the batches of a file in one pass. It reads the source to its end whatever it
 * finds, and throws only what the source throws: bad data is a fault on an extent.
 */
export async function scanFile(source: Chunks, options: ScanOptions = {}): Promise<Scan> {
  const bytes = source[Symbol.asyncIterator]();
  const text = await openText(keepOpen(bytes), options.encoding);
  const extents: Extent[] = [];
  let discredit: Fault | undefined;
  let opened!: Pick<Extent, 'address' | 'start' | 'line'>;
  let hash = createHash('sha256');

  for await (const piece of splitText(text, options.recordLength, (why) => (discredit = why))) {
    if (piece.kind === 'open') {
      opened = { address: piece.address, start: piece.start, line: piece.line };
    } else if (piece.kind === 'payload') {
      hash.update(piece.bytes);
    } else {
      const { end, trailerCount, fault } = piece;
      extents.push({ ...opened, end, sha256: hash.digest('hex'), trailerCount, fault });
      hash = createHash('sha256');
    }
  }
  await drain(bytes);
  return {
    form: text.form,
    extents: extents.map((extent) => ({ ...extent, fault: discredit ?? extent.fault })),
  };
}
