import path from 'node:path';
import { type ProgramEnd, runProgram } from '../../system/program.js';
import type { Note } from '../transport.js';
import type { TdclientSettings } from './settings.js';

const PROGRAM = 'tdclientc';

/** All that is ever taken from TDClient's output. The rest can hold TLS secrets. */
const LINES = {
  success: 'Exit status: SUCCESS (000000)',
  nothingWaiting: 'No files found on server to be received',
  loginFailed: 'FTP login failed',
} as const;

type Line = keyof typeof LINES;

/** Longer than any of the lines, so that one split between two chunks is still found. */
const CARRY_CHARACTERS = 64;

/** After a refused log-in TDClient may exit, but not try again: three failures lock a mailbox. */
const REFUSAL_GRACE_MS = 1000;

/** The daemon's other variables can hold its secrets. */
const PASSED_VARIABLES = ['PATH', 'HOME', 'USER', 'LOGNAME', 'LANG', 'TZ', 'TMPDIR'];

export interface Run {
  readonly end: ProgramEnd;
  readonly said: ReadonlySet<Line>;
}

/**
 * Runs TDClient once. The caller holds the install's lock. A stop does not reach the run: one that
 * is cut off loses what it is receiving, or leaves a send in doubt.
 */
export async function runTdclient(
  { installDir, timeoutSeconds }: TdclientSettings,
  args: readonly string[],
  note: Note,
): Promise<Run> {
  const said = new Set<Line>();
  const kill = new AbortController();
  let grace: NodeJS.Timeout | undefined;
  let carry = '';

  function onOutput(chunk: Buffer): void {
    const text = carry + chunk.toString('latin1');
    carry = text.slice(-CARRY_CHARACTERS);
    for (const line of Object.keys(LINES) as Line[]) {
      if (said.has(line) || !text.includes(LINES[line])) continue;
      said.add(line);
      note(`TDClient: ${LINES[line]}`, 'transport.note');
      if (line === 'loginFailed') grace = setTimeout(() => kill.abort(), REFUSAL_GRACE_MS);
    }
  }

  try {
    const passed = Object.entries(process.env).filter(([name]) => PASSED_VARIABLES.includes(name));
    const end = await runProgram([path.join(installDir, PROGRAM), ...args], {
      env: { ...Object.fromEntries(passed), LD_LIBRARY_PATH: installDir },
      cwd: installDir,
      timeoutSeconds,
      signal: kill.signal,
      onOutput,
    });
    return { end, said };
  } finally {
    clearTimeout(grace);
  }
}
