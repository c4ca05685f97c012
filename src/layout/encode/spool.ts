import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';

const HELD_IN_MEMORY = 4 * 1024 * 1024;

/**
 * Chunks kept for reading again, the first in memory and the rest in a file. The file holds personal
 * data, so it loses its name before anything is written, and not even a crash leaves it behind.
 */
export class Spool {
  private readonly held: Buffer[] = [];
  private readonly lengthsInFile: number[] = [];
  private size = 0;
  private file: FileHandle | undefined;

  constructor(private readonly dir: string = tmpdir()) {}

  async add(chunk: Uint8Array): Promise<void> {
    this.size += chunk.length;
    if (this.size <= HELD_IN_MEMORY) {
      this.held.push(Buffer.from(chunk));
      return;
    }
    if (!this.file) {
      const name = path.join(this.dir, `.saigd-spool-${randomUUID()}`);
      this.file = await open(name, 'ax+', 0o600);
      await unlink(name);
    }
    await this.file.appendFile(chunk);
    this.lengthsInFile.push(chunk.length);
  }

  /** The chunks as they were added. */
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
  }

  async close(): Promise<void> {
    await this.file?.close();
  }
}
