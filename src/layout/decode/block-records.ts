import type { Padding } from './padding.js';
import type { RecordCursor } from './record-cursor.js';

/** A block's records. `load` points the cursor at one, and is called again for each output. */
export interface BlockRecords {
  readonly count: number;
  /** For fixed-width lines: the padding that the start of their payload shows. */
  readonly padding?: Padding;
  load(index: number, cursor: RecordCursor): void;
  /** The parent that a syntax gave a row. */
  parentOf?(index: number): number | undefined;
}
