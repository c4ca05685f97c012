import { createHash } from 'node:crypto';
import { type Chunks, drain, keepOpen } from '../text/chunks.js';
import type { FileForm } from '../text/encodings.js';
import { openText } from '../text/open-text.js';
import type { Extent, Fault } from './batch.js';
import { type ScanOptions, splitText } from './split.js';
import type { Piece } from './splitter.js';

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
  let opened!: Extract<Piece, { kind: 'open' }>;
  let hash = createHash('sha256');

  for await (const piece of splitText(text, options.recordLength, (why) => (discredit = why))) {
    if (piece.kind === 'open') {
      opened = piece;
    } else if (piece.kind === 'payload') {
      hash.update(piece.bytes);
    } else {
      const { address, start, headerBytes, line } = opened;
      const { end, trailerBytes, trailerCount, fault } = piece;
      const withEnvelope = { start: start - headerBytes, end: end + trailerBytes };
      const sha256 = hash.digest('hex');
      extents.push({ address, start, end, withEnvelope, line, sha256, trailerCount, fault });
      hash = createHash('sha256');
    }
  }
  await drain(bytes);
  return {
    form: text.form,
    extents: extents.map((extent) => ({ ...extent, fault: discredit ?? extent.fault })),
  };
}
