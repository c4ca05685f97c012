import { createHash } from 'node:crypto';
import { readFile, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { renameDurably, writeDurably } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';

/** Both digests are of the ini files' contents. */
interface History {
  /** As someone other than saigd last left them. */
  readonly original: string;
  /** As saigd's latest run left them. Unset while that run lasts. */
  readonly afterRun?: string;
  /** Makes each run's entry differ from the one before. */
  readonly runs: number;
}

/**
 * The ini files of an install, which hold its passwords in a form that only TDClient knows.
 *
 * TDClient may rewrite them in any run. If that counted as a new password, one mailbox's polls would
 * have another's refused password tried until it is locked. So each run's changes are recorded, and
 * only a change between runs gives new credentials.
 */
export class IniFiles {
  private readonly historyFile: string;

  constructor(private readonly installDir: string) {
    this.historyFile = path.join(installDir, '.saigd-ini.json');
  }

  /** Stands for the credentials. It needs no lock. It could test a guess, so keep it private. */
  async credentials(): Promise<string> {
    for (;;) {
      const history = await this.history();
      if (history && history.afterRun === undefined) return history.original;
      const digest = await this.digest();
      // A run that began meanwhile may have been half-way through writing them.
      if ((await this.history())?.runs !== history?.runs) continue;
      return digest === history?.afterRun ? history.original : digest;
    }
  }

  /** For the holder of the install. */
  async beginRun(original: string): Promise<void> {
    await this.record({ original, runs: ((await this.history())?.runs ?? 0) + 1 });
  }

  /** For the holder of the install, once no TDClient runs. Does nothing if the end is on record. */
  async endRun(): Promise<void> {
    const history = await this.history();
    if (history && history.afterRun === undefined)
      await this.record({ ...history, afterRun: await this.digest() });
  }

  async isRunOpen(): Promise<boolean> {
    const history = await this.history();
    return history !== undefined && history.afterRun === undefined;
  }

  /** Of each ini file in the install, and one folder down. */
  async contents(folder = this.installDir): Promise<string[]> {
    const contents: string[] = [];
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (folder !== this.installDir) continue;
        contents.push(...(await this.contents(file).catch(() => [])));
      } else if (/\.ini$/i.test(entry.name)) {
        contents.push((await unlessMissing(readFile(file, 'latin1'))) ?? '');
      }
    }
    return contents.sort();
  }

  async digest(): Promise<string> {
    return createHash('sha256')
      .update(JSON.stringify(await this.contents()))
      .digest('hex');
  }

  private async history(): Promise<History | undefined> {
    const text = await unlessMissing(readFile(this.historyFile, 'utf8'));
    try {
      return text === undefined ? undefined : (JSON.parse(text) as History);
    } catch {
      throw new Error(`${this.historyFile} is damaged; remove it`);
    }
  }

  private async record(history: History): Promise<void> {
    const next = `${this.historyFile}.new`;
    await rm(next, { force: true });
    await writeDurably(next, [Buffer.from(JSON.stringify(history))]);
    await renameDurably(next, this.historyFile);
  }
}
