import type { Padding } from './padding.js';
import { BLOCK_BYTES, BLOCK_RECORDS } from './workspace.js';

/** The memory that holds one block's input. Threads share it, so posting a block copies nothing. */
export interface Slot {
  readonly input: Uint8Array;
  /** Where each line starts and ends in `input`. */
  readonly spans: Int32Array;
  readonly lineNumbers: Float64Array;
}

/** Where a line starts in its payload, and its number. */
export interface LineStart {
  readonly position: number;
  readonly line: number;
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
  /** What the payload's first 512 KiB show, so that a cut first line is known for one. */
  readonly padding: Padding;
  /** Where the rest of the payload starts. */
  readonly next: LineStart;
}

/** Copies to or from shared memory, where `set` and `copy` are slow. Returns the copy's end. */
export function copyShared(source: Uint8Array, target: Buffer, at: number): number {
  if (source.length > 0) target.fill(source, at, at + source.length);
  return at + source.length;
}

// Shared memory is used again and never dropped: it is freed only once every thread that saw it has
// collected its garbage, which an idle worker never does.
const freeSlots: Slot[] = [];
const freeOutputs: Uint8Array[] = [];

/** Hands out buffers from a process-wide free list, and tracks those that one payload holds. */
export class BufferPool<T> {
  private readonly held = new Set<T>();

  constructor(
    private readonly free: T[],
    private readonly make: () => T,
    private readonly suits: (item: T) => boolean = () => true,
  ) {}

  take(): T {
    const index = this.free.findLastIndex(this.suits);
    const item = index < 0 ? this.make() : this.free.splice(index, 1)[0]!;
    this.held.add(item);
    return item;
  }

  release(item: T): void {
    if (this.held.delete(item)) this.free.push(item);
  }

  /** Call it only once no thread is working on any of the buffers. */
  releaseAll(): void {
    for (const item of this.held) this.release(item);
  }
}

export function slotPool(): BufferPool<Slot> {
  return new BufferPool(freeSlots, () => ({
    input: new Uint8Array(new SharedArrayBuffer(BLOCK_BYTES)),
    spans: new Int32Array(new SharedArrayBuffer(8 * BLOCK_RECORDS)),
    lineNumbers: new Float64Array(new SharedArrayBuffer(8 * BLOCK_RECORDS)),
  }));
}

/** Buffers for the rows of a block. Only the part that is written to takes up memory. */
export function outputPool(size: number): BufferPool<Uint8Array> {
  const make = (): Uint8Array => new Uint8Array(new SharedArrayBuffer(size));
  return new BufferPool(freeOutputs, make, ({ length }) => length >= size);
}
