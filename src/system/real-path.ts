import { realpathSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A folder may be on a mount that hangs, which can be the very reason why the settings changed. */
const PATIENCE_MS = 1000;

/** An absolute path with its links resolved, as far as it exists. */
export function realPathOf(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    const parent = path.dirname(folder);
    return parent === folder ? folder : path.join(realPathOf(parent), path.basename(folder));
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
