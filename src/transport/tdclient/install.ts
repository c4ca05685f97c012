import { readFile, readdir, rm, writeFile } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessMissing } from '../../system/errors.js';
import { type Lock, tryLock } from '../../system/lock.js';
import { IniFiles } from './ini-files.js';
import { type Run, SUPERVISOR_SECONDS } from './run.js';
import type { TdclientSettings } from './settings.js';

const RETRY_MS = 100;

/** A run waits for this many time limits: another run's, and that of an orphan before it. */
const WAIT_LIMITS = 2;

/** Written before TDClient starts, and removed when it has ended. */
interface RunRecord {
  readonly host: string;
  readonly args: readonly string[];
  /** For a host that cannot see the run. */
  readonly deadlineMs: number;
  /** The same in seconds since its host started, which no change of the clock moves. */
  readonly deadlineUptime?: number;
}

/**
 * A TDClient install, in which two runs at once break each other.
 *
 * A lock keeps out other mailboxes and processes. But the lock ends with a killed daemon and its
 * TDClient does not, so the install is free only once the run on record has ended too.
 */
export class Install {
  readonly ini: IniFiles;
  private readonly recordFile: string;

  constructor(private readonly settings: TdclientSettings) {
    this.ini = new IniFiles(settings.installDir);
    this.recordFile = path.join(settings.installDir, '.saigd-run.json');
  }

  /** Takes the install, or returns `undefined` while any TDClient may be running in it. */
  async tryTake(): Promise<Lock | undefined> {
    const { installDir } = this.settings;
    let lock: Lock | undefined;
    try {
      lock = tryLock(path.join(installDir, '.saigd.lock'));
      if (lock && !(await this.hasOrphan())) {
        await this.ini.endRun();
        return lock;
      }
    } catch (cause) {
      lock?.release();
      const message = `cannot lock the installDir ${installDir}, which saigd must be able to write`;
      throw new Error(message, { cause });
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

  /** Stands for the install's passwords. saigd's own runs do not change it. */
  async credentials(): Promise<string> {
    // Taking the install closes a run that died unrecorded, which would hide every later change.
    if (await this.ini.isRunOpen()) (await this.tryTake())?.release();
    return this.ini.credentials();
  }

  /** Keeps a run on record while it lasts. It need not be synced: no run survives a power loss. */
  async recording(
    args: readonly string[],
    credentials: string,
    run: () => Promise<Run>,
  ): Promise<Run> {
    const seconds = this.settings.timeoutSeconds + SUPERVISOR_SECONDS;
    const [deadlineMs, deadlineUptime] = [Date.now() + seconds * 1000, uptime() + seconds];
    const record: RunRecord = { host: hostname(), args, deadlineMs, deadlineUptime };
    await writeFile(this.recordFile, JSON.stringify(record), { mode: 0o600 });
    try {
      await this.ini.beginRun(credentials);
      const ended = await run();
      if (ended.end.kind === 'unknown')
        while (await this.hasOrphan().catch(() => Date.now() < deadlineMs)) await sleep(RETRY_MS);
      return ended;
    } finally {
      // Whatever fails here, the next holder of the install makes up for it.
      await this.ini.endRun().catch(() => undefined);
      await rm(this.recordFile).catch(() => undefined);
    }
  }

  /** Also kills an orphan past its time limit, where its supervisor has failed to. */
  private async hasOrphan(): Promise<boolean> {
    const record = parseRecord(await unlessMissing(readFile(this.recordFile, 'utf8')));
    if (!record) return false;
    const orphans = record.host === hostname() ? await processesWith(record.args) : undefined;
    if (orphans === undefined) return Date.now() <= record.deadlineMs;
    // An older saigd's record has no uptime.
    const { deadlineUptime, deadlineMs } = record;
    if (deadlineUptime ? uptime() > deadlineUptime : Date.now() > deadlineMs) orphans.forEach(kill);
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
 * The processes that were given these arguments, which are TDClient and its supervisor, or
 * `undefined` where there is no /proc to tell.
 *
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
