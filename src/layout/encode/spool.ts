import {
  type Cipher,
  createCipheriv,
  createDecipheriv,
  randomBytes,
  randomUUID,
} from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';

const HELD_IN_MEMORY = 4 * 1024 * 1024;
/** Small chunks are joined up to this size, so that the file takes few system calls. */
const BLOCK_BYTES = 1024 * 1024;

const CIPHER = 'aes-256-ctr';
/** Each file has a key of its own, so all may start from the same counter. */
const FIRST_COUNTER = Buffer.alloc(16);

interface SpoolFile {
  readonly handle: FileHandle;
  readonly key: Buffer;
  readonly cipher: Cipher;
}

/**
 * Chunks kept for reading again, the first in memory and the rest in a file. The file holds personal
 * data, so it is unlinked before anything is written, and encrypted with a key that is never stored.
 */
export class Spool {
  private readonly held: Buffer[] = [];
  private readonly lengthsInFile: number[] = [];
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  private size = 0;
  private file: SpoolFile | undefined;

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
      await this.file.handle.appendFile(this.file.cipher.update(Buffer.concat(this.waiting)));
    } catch (cause) {
      throw new Error(`cannot keep the payload in ${this.dir} while it is checked`, { cause });
    }
    this.lengthsInFile.push(this.waitingBytes);
    [this.waiting, this.waitingBytes] = [[], 0];
  }

  /** What was added, in order. Chunks may have been joined, but none is split. */
  async *chunks(): AsyncGenerator<Buffer> {
    yield* this.held;
    if (this.file) yield* this.readBack(this.file);
    yield* this.waiting;
  }

  async close(): Promise<void> {
    await this.file?.handle.close();
  }

  private async *readBack({ handle, key }: SpoolFile): AsyncGenerator<Buffer> {
    const decipher = createDecipheriv(CIPHER, key, FIRST_COUNTER);
    let position = 0;
    for (const length of this.lengthsInFile) {
      const { buffer, bytesRead } = await handle.read(
        Buffer.allocUnsafe(length),
        0,
        length,
        position,
      );
      if (bytesRead !== length) throw new Error('a temporary file was cut short');
      position += length;
      yield decipher.update(buffer);
    }
  }

  private async openNameless(): Promise<SpoolFile> {
    const name = path.join(this.dir, `.saigd-spool-${randomUUID()}`);
    const handle = await open(name, 'ax+', 0o600);
    await unlink(name);
    const key = randomBytes(32);
    return { handle, key, cipher: createCipheriv(CIPHER, key, FIRST_COUNTER) };
  }
}
