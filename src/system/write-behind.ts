/**
 * Gathers bytes in one half of `memory` while the other half is written. One write at a time leaves
 * no hole in a crash. Each call must have resolved before the next is made.
 */
export class WriteBehind {
  private filling: Buffer;
  private other: Buffer;
  private filled = 0;
  private writing = Promise.resolve();

  constructor(
    memory: Buffer,
    private readonly write: (block: Buffer) => Promise<void>,
  ) {
    this.filling = memory.subarray(0, memory.length / 2);
    this.other = memory.subarray(memory.length / 2);
  }

  /** The caller may reuse the bytes once this resolves. It throws where an earlier write failed. */
  async add(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + this.filling.length - this.filled);
      // The bytes may be in shared memory, from which `set` and `copy` are slow.
      this.filling.fill(part, this.filled, this.filled + part.length);
      this.filled += part.length;
      at += part.length;
      if (this.filled === this.filling.length) await this.startWriting();
    }
  }

  /** Resolves once every byte is written. */
  async flush(): Promise<void> {
    if (this.filled > 0) await this.startWriting();
    await this.writing;
  }

  private async startWriting(): Promise<void> {
    await this.writing;
    this.writing = this.write(this.filling.subarray(0, this.filled));
    this.writing.catch(() => undefined); // It is awaited before the next.
    [this.filling, this.other, this.filled] = [this.other, this.filling, 0];
  }
}
