import type { DurableFile, FileWriter } from '../../system/durable.js';
import { CHUNK_BYTES, seal } from './chunks.js';
import type { Sealing } from './keys.js';

/** Encrypts what is written to a new file. It is a whole age file only after `finish`. */
export class AgeWriter implements FileWriter {
  readonly #key: Buffer;
  private readonly chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  private filled = 0;
  private index = 0;
  private readonly unwritten: Buffer[];

  constructor(
    private readonly file: DurableFile,
    { header, payloadKey }: Sealing,
  ) {
    this.#key = payloadKey;
    this.unwritten = [header];
  }

  write(...pieces: Uint8Array[]): Promise<void> {
    for (const piece of pieces) {
      for (let at = 0; at < piece.length;) {
        // A full chunk waits for the next byte, because the last one is sealed differently.
        if (this.filled === CHUNK_BYTES) this.sealChunk(false);
        const part = piece.subarray(at, at + CHUNK_BYTES - this.filled);
        this.chunk.set(part, this.filled);
        this.filled += part.length;
        at += part.length;
      }
    }
    return this.file.write(...this.unwritten.splice(0));
  }

  async finish(): Promise<void> {
    this.sealChunk(true);
    await this.write();
    await this.file.finish();
  }

  close(): Promise<void> {
    return this.file.close();
  }

  discard(): Promise<void> {
    return this.file.discard();
  }

  private sealChunk(isLast: boolean): void {
    const plain = this.chunk.subarray(0, this.filled);
    this.unwritten.push(...seal(this.#key, this.index++, isLast, plain));
    this.filled = 0;
  }
}
