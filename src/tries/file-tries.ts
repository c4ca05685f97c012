import { appendFile, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { PRIVATE_FILE } from '../system/durable.js';
import { CRASH_LIMIT } from './limits.js';

/** After this many lost connections, a file is taken after the others. */
const LOSSES_PER_RANK = 2;

/** Tries at taking a file from an inbox or a send folder. The ledger has no row to count these in. */
export class FileTries {
  /** The ledger's ids of files that this process archived, and then was not allowed to remove. */
  readonly unremovable = new Set<number>();
  private readonly lostConnections = new Map<string, number>();

  lostConnection(version: string): void {
    this.lostConnections.set(version, (this.lostConnections.get(version) ?? 0) + 1);
  }

  succeeded(version: string): void {
    this.lostConnections.delete(version);
  }

  /** Files are taken in rising rank, so one that keeps breaking the connection holds up no other. */
  rankOf(version: string): number {
    return Math.floor((this.lostConnections.get(version) ?? 0) / LOSSES_PER_RANK);
  }

  /**
   * Runs `work` on a local copy, unless saigd has died in it too often. Each try leaves a mark
   * beside the copy, and wipes all marks if it ends.
   */
  async unlessCrashedTooOften<T>(copy: string, work: () => Promise<T>): Promise<T | undefined> {
    const { dir, name } = path.parse(copy);
    const marks = path.join(dir, `${name}.tries`);
    await appendFile(marks, '.', { mode: PRIVATE_FILE });
    try {
      return (await stat(marks)).size > CRASH_LIMIT ? undefined : await work();
    } finally {
      await rm(marks, { force: true });
    }
  }
}
