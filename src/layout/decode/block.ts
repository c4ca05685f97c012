import { BLOCK_BYTES, BLOCK_RECORDS } from './workspace.js';

/** The memory that a block and its rows travel in. Threads share it, so nothing is posted twice. */
export interface Slot {
  readonly input: Uint8Array;
  /** Where each line starts and ends in `input`. */
  readonly spans: Int32Array;
  readonly lineNumbers: Float64Array;
  readonly output: Uint8Array;
}

/** A run of fixed-width lines, none of them blank. */
export interface Block {
  readonly slot: Slot;
  /** In bytes. */
  readonly size: number;
  readonly count: number;
  /** It holds the payload's first record. */
  readonly first: boolean;
  /** It holds the payload's last record. */
  readonly last: boolean;
  /** The payload has no last line end. */
  readonly unterminated: boolean;
}

/** Copies to or from shared memory, where `set` and `copy` crawl. Returns where the copy ends. */
export function copyShared(source: Uint8Array, target: Buffer, at: number): number {
  if (source.length > 0) target.fill(source, at, at + source.length);
  return at + source.length;
}

// Slots are used again and never dropped: shared memory is freed only once every thread that saw
// it has collected its garbage, which an idle worker never does.
const free: Slot[] = [];

/** The slots of one payload. */
export class Slots {
  private readonly held = new Set<Slot>();

  constructor(private readonly outputBytes: number) {}

  take(): Slot {
    const index = free.findLastIndex(({ output }) => output.length >= this.outputBytes);
    const slot = (index < 0 ? undefined : free.splice(index, 1)[0]) ?? {
      input: new Uint8Array(new SharedArrayBuffer(BLOCK_BYTES)),
      spans: new Int32Array(new SharedArrayBuffer(8 * BLOCK_RECORDS)),
      lineNumbers: new Float64Array(new SharedArrayBuffer(8 * BLOCK_RECORDS)),
      output: new Uint8Array(new SharedArrayBuffer(this.outputBytes)),
    };
    this.held.add(slot);
    return slot;
  }

  release(slot: Slot): void {
    if (this.held.delete(slot)) free.push(slot);
  }

  /** No thread may be working on one. */
  releaseAll(): void {
    for (const slot of this.held) this.release(slot);
  }
}
