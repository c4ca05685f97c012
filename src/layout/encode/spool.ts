import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';

const HELD_IN_MEMORY = 4 * 1024 * 1024;
/** Small chunks are joined up to this size, so that the file takes few system calls. */
const BLOCK_BYTES = 1024 * 1024;

/**
 * Chunks kept for reading again, the first in memory and the rest in a file. The file holds personal
 * data, so it is unlinked before anything is written, and not even a crash leaves it behind.
 */
export class Spool {
  private readonly held: Buffer[] = [];
  private readonly lengthsInFile: number[] = [];
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private size = 0;
  private file: FileHandle | undefined;

  constructor(private readonly dir: string = tmpdir()) {}

  /** The spool keeps the chunk, so the caller must not change it afterwards. */
  async add(chunk: Buffer): Promise<void> {
    this.size += chunk.length;
    if (this.size <= HELD_IN_MEMORY) {
      this.held.push(chunk);
      return;
    }
    this.waiting.push(chunk);
    this.waitingBytes += chunk.length;
    if (this.waitingBytes < BLOCK_BYTES) return;
    try {
      this.file ??= await this.openNameless();
      await this.file.appendFile(Buffer.concat(this.waiting));
    } catch (cause) {
      throw new Error(`cannot keep the payload in ${this.dir} while it is checked`, { cause });
    }
    this.lengthsInFile.push(this.waitingBytes);
    [this.waiting, this.waitingBytes] = [[], 0];
  }

  /** What was added, in order. Chunks may have been joined, but none is split. */
  async *chunks(): AsyncGenerator<Buffer> {
    yield* this.held;
    let position = 0;
    for (const length of this.lengthsInFile) {
      const chunk = Buffer.allocUnsafe(length);
      const result = await this.file?.read(chunk, 0, length, position);
      if (result?.bytesRead !== length) throw new Error('a temporary file was cut short');
      position += length;
      yield chunk;
    }
    yield* this.waiting;
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async openNameless(): Promise<FileHandle> {
    const name = path.join(this.dir, `.saigd-spool-${randomUUID()}`);
    const file = await open(name, 'ax+', 0o600);
    await unlink(name);
    return file;
  }
}
