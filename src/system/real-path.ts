import { readlinkSync, realpathSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from './errors.js';

/** A folder may be on a mount that hangs, which can be the very reason why the settings changed. */
const PATIENCE_MS = 1000;

/** Ends a circle of links. */
const MOST_LINKS = 8;

/** An absolute path with its links resolved, also those to a folder that is yet to be made. */
export function realPathOf(folder: string, linksLeft = MOST_LINKS): string {
  try {
    return realpathSync.native(folder);
  } catch (error) {
    if (path.dirname(folder) === folder) return folder;
    const parent = realPathOf(path.dirname(folder), linksLeft);
    const place = path.join(parent, path.basename(folder));
    const target = errorCode(error) === 'ENOENT' && linksLeft > 0 ? linkAt(place) : undefined;
    return target === undefined ? place : realPathOf(path.resolve(parent, target), linksLeft - 1);
  }
}

function linkAt(place: string): string | undefined {
  try {
    return readlinkSync(place);
  } catch {
    return undefined;
  }
}

/** Tells whether two paths lead to one folder. It looks at each path once, and never waits long. */
export class SameFolders {
  private readonly known = new Map<string, Promise<string>>();

  async areSame(one: string, other: string): Promise<boolean> {
    return (await this.resolve(one)) === (await this.resolve(other));
  }

  private resolve(folder: string): Promise<string> {
    const real =
      this.known.get(folder) ??
      Promise.race([
        realpath(folder).catch(() => folder),
        sleep(PATIENCE_MS, folder, { ref: false }),
      ]);
    this.known.set(folder, real);
    return real;
  }
}

export async function inodeOf(folder: string): Promise<string> {
  return String((await stat(folder, { bigint: true })).ino);
}
