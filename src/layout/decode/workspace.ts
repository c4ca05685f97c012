// docs/decoder.md has the map of this memory, and the reasons for it.

/** The longest line, or row of cells, in bytes. The widest built-in record has about 8,000. */
export const LINE_LIMIT = 128 * 1024;

/** A block is the unit of work: whole records, up to this much input. */
export const BLOCK_BYTES = 512 * 1024;
export const BLOCK_RECORDS = 8192;

/** What keys and punctuation may add to a block in all outputs, however short its lines are. */
export const BLOCK_OVERHEAD_BYTES = 2 * 1024 * 1024;

/** No byte of input becomes more output than this: 0x80 in Windows-1252 is 3 bytes of UTF-8. */
export const MOST_GROWTH = 3;

/** Readers move up to 16 bytes at a time, so they may touch this much past an area's end. */
const SLACK = 64;

/** Where a block's input is. */
export const INPUT = SLACK;
/** Where one record is laid out with a byte for each character, if its input is not so. */
export const IMAGE = INPUT + BLOCK_BYTES + SLACK;
/** Where the keys and punctuation of the current output are. */
export const KEYS = IMAGE + LINE_LIMIT + SLACK;
/** Where a value or a row is written to be inspected, not output. */
export const SCRATCH = KEYS + BLOCK_OVERHEAD_BYTES + SLACK;
/** Where a block's rows are written. */
export const OUTPUT = SCRATCH + BLOCK_OVERHEAD_BYTES + MOST_GROWTH * LINE_LIMIT + SLACK;

const bytes = Buffer.alloc(OUTPUT + BLOCK_OVERHEAD_BYTES + MOST_GROWTH * BLOCK_BYTES + SLACK);

/**
 * The memory in which a thread decodes. A block is decoded without a pause, so all payloads can
 * share it. Modules bind its parts to constants of their own: the compiler then knows their address
 * and size, which makes the field readers much faster than on buffers passed in.
 */
export const workspace = {
  bytes,
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  /** For each byte above 0x7F in the image, the character that it stands for. */
  codePoints: new Uint32Array(LINE_LIMIT),
} as const;
