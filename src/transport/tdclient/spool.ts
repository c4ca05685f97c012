import { randomBytes } from 'node:crypto';
import { open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { makeFolder, syncFolder } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';

/**
 * The folder that TDClient receives into. SAIG drops a file from its list as soon as it is
 * received, so what lies here is the only copy.
 *
 * TDClient writes in `.receiving`, and files move up to be listed once no TDClient runs. Queries
 * and copies of outgoing files go in `.work`. Only the holder of the install changes either.
 */
export class Spool {
  /** Tells the next daemon of a log-in that was refused after this one died. */
  readonly refusalFile: string;
  private readonly listedFile: string;
  private readonly receiving: string;
  private readonly work: string;

  constructor(readonly folder: string) {
    this.refusalFile = path.join(folder, '.refused');
    this.listedFile = path.join(folder, '.listed');
    this.receiving = path.join(folder, '.receiving');
    this.work = path.join(folder, '.work');
  }

  async prepare(): Promise<void> {
    await makeFolder(this.receiving);
    await makeFolder(this.work);
  }

  /** TDClient appends to a file that exists, so no name is used twice. */
  receivePath(messageClass: string): string {
    return path.join(this.receiving, uniqueName(messageClass));
  }

  workPath(purpose: string): string {
    return path.join(this.work, uniqueName(purpose));
  }

  async hasUnlisted(): Promise<boolean> {
    return (await this.received()).length > 0;
  }

  /** Whether TDClient has ever listed a waiting file of this mailbox in a form that saigd reads. */
  async doListingsWork(): Promise<boolean> {
    return (await unlessMissing(stat(this.listedFile))) !== undefined;
  }

  async recordThatListingsWork(): Promise<void> {
    await writeFile(this.listedFile, '', { mode: 0o600 });
  }

  /**
   * Syncs whatever was received, however its run ended, and moves it to where it is listed.
   * Resolves to the number of files.
   */
  async publish(): Promise<number> {
    const names = await this.received();
    let files = 0;
    for (const [index, name] of names.entries()) {
      const file = path.join(this.receiving, name);
      // A new name, because TDClient may have left a file under one that listings pass over.
      const stem = /^[A-Z0-9]{8}/.exec(name)?.[0] ?? 'found';
      const listed = path.join(this.folder, uniqueName(stem, index));
      if ((await syncAndMeasure(file)) > 0) {
        await rename(file, listed);
        files++;
      } else await rm(file);
    }
    if (names.length === 0) return 0;
    await syncFolder(this.folder);
    await syncFolder(this.receiving);
    return files;
  }

  async clearWork(): Promise<void> {
    await rm(this.work, { recursive: true, force: true });
  }

  private async received(): Promise<string[]> {
    const entries = await unlessMissing(readdir(this.receiving, { withFileTypes: true }));
    return (entries ?? []).flatMap((entry) => (entry.isFile() ? entry.name : [])).sort();
  }
}

/** Files of one age are taken by name, so `index` keeps the order in which TDClient numbered them. */
function uniqueName(stem: string, index = 0): string {
  const place = String(index).padStart(4, '0');
  return `${stem}.${Date.now()}-${place}-${randomBytes(4).toString('hex')}`;
}

async function syncAndMeasure(file: string): Promise<number> {
  const handle = await open(file, 'r');
  try {
    await handle.sync();
    return (await handle.stat()).size;
  } finally {
    await handle.close();
  }
}
