import { rename, rm, stat } from 'node:fs/promises';
import { DurableFile, type FileWriter } from '../system/durable.js';
import { unlessMissing } from '../system/errors.js';
import { sha256Of } from '../text/chunks.js';
import { type ByteSource, type Range, plainFile } from '../text/read-file.js';
import { readText } from '../text/read-text.js';
import { AgeDamaged, CHUNK_BYTES, SEALED_BYTES, unlessDamaged } from './age/chunks.js';
import { readHeaderOf } from './age/header.js';
import type { Keys } from './age/keys.js';
import { ENCRYPTED, type Storage } from './storage.js';

export interface Resumed {
  readonly writer: FileWriter;
  /** What the copy held already. It must be read to its end before anything is written. */
  readonly earlier: (signal: AbortSignal) => AsyncIterable<Buffer>;
}

/** A copy that a later try can carry on. Its `path` must never have been used under other keys. */
export class PartialCopy {
  /**
   * False for an encrypted copy. The bytes that come next may differ from those of the last try, and
   * one key must not encrypt both. So it is copied under a new key, and is there twice for a while.
   */
  readonly growsInPlace: boolean;
  private readonly source: ByteSource;
  /** It has the same stem, which is what the sweep of old downloads goes by. */
  private readonly next: string;

  constructor(
    private readonly storage: Storage,
    private readonly keys: Keys,
    readonly path: string,
  ) {
    this.growsInPlace = keys.label === undefined;
    this.source = this.growsInPlace ? plainFile(path) : storage.source({ path, size: ENCRYPTED });
    this.next = path.replace(/\.\w+$/, '.next');
  }

  /** How many bytes can be read back. The last encrypted chunk may be torn, and is left out. */
  async length(): Promise<number> {
    const length = (await unlessMissing(stat(this.path)))?.size ?? 0;
    if (this.growsInPlace || length === 0) return length;
    await rm(this.next, { force: true });
    const header = await unlessDamaged(readHeaderOf(this.path));
    const chunks = header ? Math.ceil((length - header.length) / SEALED_BYTES) : 0;
    return Math.max(0, chunks - 1) * CHUNK_BYTES;
  }

  /** Undefined where the range cannot be read back. */
  hashOf(range: Range): Promise<string | undefined> {
    return unlessDamaged(sha256Of(this.source.read(range)));
  }

  /** Carries on after `had` bytes: `length()`, or 0 once the copy is removed. */
  async resume(had: number): Promise<Resumed> {
    const { path, storage, keys } = this;
    const earlier = (signal: AbortSignal): AsyncIterable<Buffer> =>
      readText(this.source, 'plain', { start: 0, end: had }, signal);
    if (this.growsInPlace) return { writer: await DurableFile.resume(path, had), earlier };
    if (had === 0) return { writer: await storage.create(path, keys), earlier };
    const writer = await storage.create(this.next, keys);
    return { writer, earlier: (signal) => this.copied(earlier(signal), writer) };
  }

  async remove(): Promise<void> {
    await rm(this.path, { force: true });
    if (!this.growsInPlace) await rm(this.next, { force: true });
  }

  private async *copied(earlier: AsyncIterable<Buffer>, to: FileWriter): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of earlier) {
        await to.write(chunk);
        yield chunk;
      }
      await rename(this.next, this.path);
    } catch (error) {
      await rm(this.next, { force: true });
      if (error instanceof AgeDamaged) await this.remove();
      throw error;
    }
  }
}
