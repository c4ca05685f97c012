import { randomUUID } from 'node:crypto';
import { lstat, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { classFromFileName } from '../../envelope/file-name.js';
import type { StreamedBatch } from '../../envelope/read-batches.js';
import { PRIVATE_FILE, makeFolder, syncFolder, writeDurably } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';

/**
 * Where `unwrap --out` puts payloads. They keep hidden names until the whole file has been read,
 * because gzip's checksum comes last and can still show them all to be corrupt.
 */
export class PayloadFolder {
  private readonly staged: { readonly hidden: string; readonly file: string }[] = [];

  constructor(
    private readonly folder: string,
    private readonly sourceName: string | undefined,
  ) {}

  async add({ address, number, payload }: StreamedBatch): Promise<void> {
    const name = address?.messageClass ?? classFromFileName(this.sourceName ?? '') ?? 'payload';
    const file = path.join(this.folder, `${name}-${number}.dat`);
    if (await unlessMissing(lstat(file))) {
      throw new Error(`${file} is already there; move it away, or choose another folder`);
    }
    const hidden = path.join(this.folder, `.${randomUUID()}.tmp`);
    await makeFolder(path.resolve(this.folder));
    await writeDurably(hidden, payload);
    this.staged.push({ hidden, file });
  }

  /** Gives the payloads their names, and returns those. */
  async publish(): Promise<string[]> {
    for (const { hidden, file } of this.staged) {
      // A rename replaces whatever has the name, so the name is claimed first.
      await writeFile(file, '', { flag: 'wx', mode: PRIVATE_FILE });
      await rename(hidden, file);
    }
    if (this.staged.length > 0) await syncFolder(this.folder);
    return this.staged.splice(0).map(({ file }) => file);
  }

  async discard(): Promise<void> {
    for (const { hidden } of this.staged.splice(0)) await rm(hidden, { force: true });
  }
}
