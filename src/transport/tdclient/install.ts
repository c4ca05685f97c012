import { readFile, readdir, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessMissing } from '../../system/errors.js';
import { type Lock, tryLock } from '../../system/lock.js';
import type { TdclientSettings } from './settings.js';

const RETRY_MS = 100;

/** A run waits for this many time limits: another run's, and that of an orphan before it. */
const WAIT_LIMITS = 2;

/** Written before TDClient starts, and removed when it has ended. */
interface RunRecord {
  readonly host: string;
  readonly args: readonly string[];
  readonly deadlineMs: number;
}

/**
 * A TDClient install, in which two runs at once break each other.
 *
 * A lock keeps out other mailboxes and processes. But the lock ends with a killed daemon and its
 * TDClient does not, so the install is free only once the run on record has ended too.
 */
export class Install {
  private readonly recordFile: string;

  constructor(private readonly settings: TdclientSettings) {
    this.recordFile = path.join(settings.installDir, '.saigd-run.json');
  }

  /** Takes the install, or returns `undefined` while any TDClient may be running in it. */
  async tryTake(): Promise<Lock | undefined> {
    const { installDir } = this.settings;
    let lock: Lock | undefined;
    try {
      lock = tryLock(path.join(installDir, '.saigd.lock'));
      if (lock && !(await this.hasOrphan())) return lock;
    } catch (cause) {
      lock?.release();
      throw new Error(
        `cannot lock the installDir ${installDir}, which saigd must be able to write`,
        {
          cause,
        },
      );
    }
    lock?.release();
    return undefined;
  }

  async take(signal: AbortSignal): Promise<Lock> {
    const seconds = WAIT_LIMITS * this.settings.timeoutSeconds;
    const deadline = performance.now() + seconds * 1000;
    do {
      signal.throwIfAborted();
      const lock = await this.tryTake();
      if (lock) return lock;
      await sleep(RETRY_MS);
    } while (performance.now() < deadline);
    throw new Error(`other TDClient runs kept ${this.settings.installDir} busy for ${seconds} s`);
  }

  /** Keeps a run on record while it lasts. It need not be synced: no run survives a power loss. */
  async recording<T>(args: readonly string[], run: () => Promise<T>): Promise<T> {
    const deadlineMs = Date.now() + this.settings.timeoutSeconds * 1000;
    const record: RunRecord = { host: hostname(), args, deadlineMs };
    await writeFile(this.recordFile, JSON.stringify(record), { mode: 0o600 });
    try {
      return await run();
    } finally {
      // A record that stays behind only makes the next run look for an orphan.
      await rm(this.recordFile).catch(() => undefined);
    }
  }

  /** The contents of the ini files, which hold the password, here and one folder down. */
  async iniFiles(folder = this.settings.installDir): Promise<string[]> {
    const contents: string[] = [];
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (folder !== this.settings.installDir) continue;
        contents.push(...(await this.iniFiles(file).catch(() => [])));
      } else if (/\.ini$/i.test(entry.name)) {
        contents.push(await readFile(file, 'latin1'));
      }
    }
    return contents.sort();
  }

  /** Also kills an orphan at its time limit, as its daemon would have. */
  private async hasOrphan(): Promise<boolean> {
    const record = parseRecord(await unlessMissing(readFile(this.recordFile, 'utf8')));
    if (!record) return false;
    const overdue = Date.now() > record.deadlineMs;
    const orphans = record.host === hostname() ? await processesWith(record.args) : undefined;
    if (orphans === undefined) return !overdue;
    if (overdue) orphans.forEach(kill);
    return orphans.length > 0;
  }
}

/** A record that is cut short was being written when the daemon died, so nothing was started. */
function parseRecord(text: string | undefined): RunRecord | undefined {
  try {
    return text === undefined ? undefined : (JSON.parse(text) as RunRecord);
  } catch {
    return undefined;
  }
}

/**
 * The processes that were given these arguments, or `undefined` where there is no /proc to tell.
 * Unlike a process id, arguments can be recorded before the start, and pass to no stranger later.
 */
async function processesWith(args: readonly string[]): Promise<number[] | undefined> {
  const entries = await unlessMissing(readdir('/proc'));
  if (!entries) return undefined;
  const ending = `\0${args.join('\0')}\0`;
  const found: number[] = [];
  for (const pid of entries.filter((entry) => /^\d+$/.test(entry))) {
    const commandLine = await readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
    if (commandLine.endsWith(ending)) found.push(Number(pid));
  }
  return found;
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has just ended, or is another user's.
  }
}
