import { type FileHandle, open } from 'node:fs/promises';
import { readOpenFile } from '../../text/read-file.js';
import type { PlaceInFile } from '../decoding.js';
import type { Block } from './block.js';

/** A file that every thread can read. The payload starts at `start`. */
export interface OpenFile {
  readonly fd: number;
  readonly start: number;
}

/**
 * A payload's stream, and the file in which it stands, if any. Only the stream knows where the
 * payload ends and whether it is whole, so nothing is read from the file before the stream has had it.
 */
export class PayloadSource {
  private readonly stream: AsyncIterator<Uint8Array>;
  /** How many bytes the stream has given. */
  private seen = 0;
  private file: { readonly handle: FileHandle; readonly start: number } | undefined;

  constructor(payload: AsyncIterable<Uint8Array>) {
    this.stream = payload[Symbol.asyncIterator]();
  }

  /** Undefined unless the file has this block where it should: it may have been replaced since. */
  async openFile({ path, start }: PlaceInFile, block: Block): Promise<OpenFile | undefined> {
    const found = Buffer.alloc(block.size);
    try {
      const handle = await open(path, 'r');
      this.file = { handle, start };
      await handle.read(found, 0, block.size, start + block.next.position - block.size);
      if (found.equals(block.slot.input.subarray(0, block.size))) return { fd: handle.fd, start };
    } catch {
      // The stream serves without it.
    }
    return undefined;
  }

  /** Whether the payload has this many bytes. It passes over the stream to find out. */
  async has(bytes: number): Promise<boolean> {
    while (this.seen < bytes && (await this.nextChunk()));
    return this.seen >= bytes;
  }

  /** The payload from here on. What the stream has given already comes from the open file. */
  async *from(position: number): AsyncGenerator<Uint8Array> {
    if (this.file && position < this.seen) {
      const { handle, start } = this.file;
      const range = { start: start + position, end: start + this.seen };
      for await (const chunk of readOpenFile(handle, range)) {
        position += chunk.length;
        yield chunk;
      }
    }
    if (position !== this.seen) throw new Error('the file became shorter while it was being read');
    for (let chunk; (chunk = await this.nextChunk());) yield chunk;
  }

  /** Call it only once no thread is reading the file. */
  async close(): Promise<void> {
    await Promise.all([this.file?.handle.close(), this.stream.return?.()]);
  }

  private async nextChunk(): Promise<Uint8Array | undefined> {
    const next = await this.stream.next();
    if (next.done) return undefined;
    this.seen += next.value.length;
    return next.value;
  }
}
