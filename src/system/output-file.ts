import { alignedMemory } from './direct-io.js';
import { DurableFile } from './durable.js';
import { WriteBehind } from './write-behind.js';

/** So much of a file goes through the page cache. It is a whole number of blocks. */
const CACHED_BYTES = 16 * 1024 * 1024;
const BLOCK_BYTES = 2 * 1024 * 1024;

/** Memory is used again, because the collector would be slow to free it. */
const spareMemory: Buffer[] = [];

/**
 * A new durable file that saigd will not read back. The bulk of a large one goes straight to the
 * disk: filling the page cache takes CPU, and pushes out the archived file that is being read.
 */
export class OutputFile {
  private cached = 0;
  private bulk: { readonly memory: Buffer; readonly blocks: WriteBehind } | undefined;

  private constructor(private readonly file: DurableFile) {}

  /** Fails where the name is taken. */
  static async create(path: string, mode: number): Promise<OutputFile> {
    return new OutputFile(await DurableFile.create(path, mode));
  }

  /** One call at a time. The caller may reuse the bytes once it resolves. */
  async write(bytes: Uint8Array): Promise<void> {
    const head = bytes.subarray(0, CACHED_BYTES - this.cached);
    this.cached += head.length;
    if (head.length > 0) await this.file.write(head);
    if (head.length === bytes.length) return;
    this.bulk ??= this.startBulk();
    await this.bulk.blocks.add(bytes.subarray(head.length));
  }

  /** Syncs and closes the file. */
  async finish(): Promise<void> {
    await this.bulk?.blocks.flush();
    if (this.bulk) spareMemory.push(this.bulk.memory);
    this.bulk = undefined;
    await this.file.finish();
  }

  /** A write may still be under way, so the memory is not used again. */
  discard(): Promise<void> {
    return this.file.discard();
  }

  private startBulk(): NonNullable<OutputFile['bulk']> {
    const memory = spareMemory.pop() ?? alignedMemory(2 * BLOCK_BYTES);
    return { memory, blocks: new WriteBehind(memory, (block) => this.file.writeUncached(block)) };
  }
}
