import path from 'node:path';
import { PACKAGE_ROOT } from '../../system/package-root.js';
import { type ProgramEnd, describeEnd, runProgram } from '../../system/program.js';
import type { Line } from './output.js';
import type { Orders, Report } from './supervisor.js';

const SUPERVISOR = path.join(PACKAGE_ROOT, 'dist', 'transport', 'tdclient', 'supervisor.js');

/** The supervisor keeps the time limit. It has this much longer to start and to report. */
export const SUPERVISOR_SECONDS = 30;

/** FTP's reply to a goodbye, which TDClient is known to exit with after a good run. */
const GOODBYE_EXIT_CODE = 221;

/**
 * The daemon's other variables can hold its secrets. `INVOCATION_ID` must stay out too: the unit
 * kills what has it once the daemon has ended.
 */
const PASSED_VARIABLES = ['PATH', 'HOME', 'USER', 'LOGNAME', 'LANG', 'TZ', 'TMPDIR'];

export interface Run {
  /** `unknown` where the supervisor gave no report, so that TDClient may still be running. */
  readonly end: ProgramEnd | { readonly kind: 'unknown'; readonly supervisor: ProgramEnd };
  readonly said: ReadonlySet<Line>;
}

/**
 * Runs TDClient once. The caller holds the install's lock. A stop does not reach the run: one that
 * is cut off loses what it is receiving, or leaves a send in doubt.
 */
export async function runTdclient(orders: Orders, args: readonly string[]): Promise<Run> {
  const passed = Object.entries(process.env).filter(([name]) => PASSED_VARIABLES.includes(name));
  let printed = '';
  const supervisor = await runProgram(
    [process.execPath, SUPERVISOR, JSON.stringify(orders), ...args],
    {
      env: Object.fromEntries(passed),
      timeoutSeconds: orders.timeoutSeconds + SUPERVISOR_SECONDS,
      onOutput: (chunk) => (printed += chunk.toString()),
    },
  );
  if (supervisor.kind === 'not-started') return { end: supervisor, said: new Set() };
  const report = /^\{"end":.*\}$/m.exec(printed)?.[0];
  if (!report) return { end: { kind: 'unknown', supervisor }, said: new Set() };
  const { end, said } = JSON.parse(report) as Report;
  return { end, said: new Set(said) };
}

/** For a job that can be repeated. Sites know success by different signs, and any one will do. */
export function succeeded({ end, said }: Run): boolean {
  if (end.kind !== 'exited') return false;
  if (said.has('success') || said.has('nothingWaiting')) return true;
  return !said.has('otherStatus') && [0, GOODBYE_EXIT_CODE].includes(end.code);
}

/** Stricter, because a send that passes for done is never made again. */
export function surelySent({ end, said }: Run): boolean {
  if (end.kind !== 'exited' || said.has('otherStatus')) return false;
  if (said.has('success')) return [0, GOODBYE_EXIT_CODE].includes(end.code);
  return end.code === 0 && !said.has('loginFailed');
}

export function describeRun({ end, said }: Run): string {
  if (end.kind === 'unknown')
    return `the process that watched TDClient ${describeEnd(end.supervisor)}`;
  const ended = `TDClient ${describeEnd(end)}`;
  if (said.has('otherStatus')) return `${ended} after reporting a status other than success`;
  if (said.has('success')) return `${ended} after reporting success`;
  return end.kind === 'exited' ? `${ended} without reporting success` : ended;
}
