import { stat } from 'node:fs/promises';
import { MINUTE_MS } from '../system/durations.js';
import { unlessMissing } from '../system/errors.js';

/** A smaller file costs less to hash than to keep track of. */
const SMALLEST_BYTES = 1024 * 1024;
const TRUSTED_MS = 5 * MINUTE_MS;

/** Files that this process has just hashed and that no one has touched since, which need no second hash. */
export class TrustedFiles {
  private readonly files = new Map<string, { stamp: string | undefined; until: number }>();

  async add(file: string, bytes: number): Promise<void> {
    const now = performance.now();
    for (const [other, { until }] of this.files) if (until < now) this.files.delete(other);
    if (bytes >= SMALLEST_BYTES)
      this.files.set(file, { stamp: await stampOf(file), until: now + TRUSTED_MS });
  }

  /** The file's stamp, if it is trusted. */
  async get(file: string): Promise<string | undefined> {
    const known = this.files.get(file);
    if (!known?.stamp || known.until < performance.now()) return undefined;
    return known.stamp === (await stampOf(file)) ? known.stamp : undefined;
  }
}

/** Any write changes the ctime, and no program can set it back. */
export async function stampOf(file: string): Promise<string | undefined> {
  const stats = await unlessMissing(stat(file, { bigint: true }));
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeNs}`;
}
