import { constants } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { readOpenFile } from '../../text/read-file.js';
import type { PlaceInFile } from '../decoding.js';
import type { Block } from './block.js';

const { O_RDONLY, O_NONBLOCK } = constants;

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
  private opened: (PlaceInFile & { readonly handle: FileHandle }) | undefined;

  constructor(payload: AsyncIterable<Uint8Array>) {
    this.stream = payload[Symbol.asyncIterator]();
  }

  /** Undefined unless the file is unchanged and has this block. The stream serves without it. */
  async openFile({ file, start }: PlaceInFile, block: Block): Promise<OpenFile | undefined> {
    // Without O_NONBLOCK, this would wait for ever on a pipe that has taken the file's name.
    const handle = await open(file.path, O_RDONLY | O_NONBLOCK).catch(() => undefined);
    if (!handle) return undefined;
    try {
      if (!(await file.isUnchanged(handle)) || !(await holds(handle, start, block)))
        return undefined;
      this.opened = { file, start, handle };
      return { fd: handle.fd, start };
    } finally {
      if (!this.opened) await handle.close();
    }
  }

  /** Call it after the last read. It throws where the file may have given other bytes than the stream. */
  async requireUnchanged(): Promise<void> {
    const { file, handle } = this.opened!;
    if (!(await file.isUnchanged(handle))) throw this.changed();
  }

  /** Whether the payload has this many bytes. It passes over the stream to find out. */
  async has(bytes: number): Promise<boolean> {
    while (this.seen < bytes && (await this.nextChunk()));
    return this.seen >= bytes;
  }

  /** The payload from here on. What the stream has given already comes from the open file. */
  async *from(position: number): AsyncGenerator<Uint8Array> {
    if (this.opened && position < this.seen) {
      const { handle, start } = this.opened;
      const range = { start: start + position, end: start + this.seen };
      for await (const chunk of readOpenFile(handle, range)) {
        position += chunk.length;
        yield chunk;
      }
    }
    if (position !== this.seen) throw this.changed();
    for (let chunk; (chunk = await this.nextChunk());) yield chunk;
  }

  /** Call it only once no thread is reading the file. */
  async close(): Promise<void> {
    await Promise.all([this.opened?.handle.close(), this.stream.return?.()]);
  }

  private changed(): Error {
    return new Error(`${this.opened!.file.path} changed while it was being read; try again`);
  }

  private async nextChunk(): Promise<Uint8Array | undefined> {
    const next = await this.stream.next();
    if (next.done) return undefined;
    this.seen += next.value.length;
    return next.value;
  }
}

async function holds(handle: FileHandle, start: number, block: Block): Promise<boolean> {
  const { slot, size, next } = block;
  const found = Buffer.alloc(size);
  await handle.read(found, 0, size, start + next.position - size);
  return found.equals(slot.input.subarray(0, size));
}
