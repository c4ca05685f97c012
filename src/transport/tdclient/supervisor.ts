// A program of its own, which runs TDClient once and prints a `Report`.
//
// A receive cannot be repeated, so TDClient must outlive a killed daemon. This process does too. It
// goes on reading TDClient's output, which would otherwise need a file on disk or kill TDClient
// with a broken pipe, and it does all else that cannot wait for the next daemon.

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { type ProgramEnd, runProgram } from '../../system/program.js';
import { IniFiles } from './ini-files.js';
import { type Line, OutputReader } from './output.js';

const PROGRAM = 'tdclientc';

/** After a refused log-in TDClient may exit, but not try again: three failures lock a mailbox. */
const REFUSAL_GRACE_MS = 1000;

/** The first argument, as JSON. TDClient's own follow it. Every user of the host can read them. */
export interface Orders {
  readonly installDir: string;
  readonly timeoutSeconds: number;
  /** Gets the credentials' digest if the log-in is refused, in case no daemon is left to hear of it. */
  readonly refusalFile: string;
}

export interface Report {
  readonly end: ProgramEnd;
  readonly said: readonly Line[];
}

async function supervise(orders: Orders, args: readonly string[]): Promise<Report> {
  const { installDir, timeoutSeconds, refusalFile } = orders;
  const ini = new IniFiles(installDir);
  const credentials = await ini.credentials().catch(() => '');
  const output = new OutputReader();
  const kill = new AbortController();
  let grace: NodeJS.Timeout | undefined;

  const end = await runProgram([path.join(installDir, PROGRAM), ...args], {
    env: { ...process.env, LD_LIBRARY_PATH: installDir },
    cwd: installDir,
    timeoutSeconds,
    signal: kill.signal,
    onOutput(chunk) {
      output.read(chunk);
      if (grace || !output.said.has('loginFailed')) return;
      grace = setTimeout(() => kill.abort(), REFUSAL_GRACE_MS).unref();
      leaveRefusal(refusalFile, credentials);
    },
  });
  // The next holder of the install does it if this fails.
  await ini.endRun().catch(() => undefined);
  return { end, said: output.end() };
}

function leaveRefusal(refusalFile: string, credentials: string): void {
  try {
    writeFileSync(refusalFile, credentials, { mode: 0o600 });
  } catch {
    // The report says the same to a daemon that is still there.
  }
}

const [orders = '', ...args] = process.argv.slice(2);
process.stdout.on('error', () => undefined); // The daemon has died.
void supervise(JSON.parse(orders) as Orders, args).then((report) =>
  process.stdout.write(`${JSON.stringify(report)}\n`),
);
