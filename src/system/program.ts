import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { errorCode } from './errors.js';

export interface ProgramOptions {
  readonly env: NodeJS.ProcessEnv;
  readonly cwd?: string;
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
  /** Gets standard output and standard error. Without it they are dropped. */
  readonly onOutput?: (chunk: Buffer) => void;
  /** In place of that: gets standard error alone. */
  readonly onErrorOutput?: (chunk: Buffer) => void;
}

export type ProgramEnd =
  | { readonly kind: 'exited'; readonly code: number }
  | { readonly kind: 'killed'; readonly signal: string }
  | { readonly kind: 'timed-out'; readonly seconds: number }
  | { readonly kind: 'stopped' }
  | { readonly kind: 'not-started'; readonly reason: string };

/** How long output may still arrive after the exit, from a child that kept the pipes open. */
const DRAIN_MS = 1000;

/** Runs a program without a shell. A time limit or an abort kills it with all that it started. */
export function runProgram(argv: readonly string[], options: ProgramOptions): Promise<ProgramEnd> {
  const { env, cwd, timeoutSeconds, signal, onOutput, onErrorOutput } = options;
  const [program = '', ...args] = argv;
  if (signal?.aborted) return Promise.resolve({ kind: 'not-started', reason: 'stopping' });

  return new Promise((resolve) => {
    const output = onOutput ? 'pipe' : 'ignore';
    const child = spawn(program, args, {
      env,
      cwd,
      detached: true,
      stdio: ['ignore', output, onErrorOutput ? 'pipe' : output],
    });
    let forced: ProgramEnd | undefined;

    const kill = (end: ProgramEnd): void => {
      forced ??= end;
      try {
        if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
      } catch {
        // The group has ended by itself.
      }
    };
    const stop = (): void => kill({ kind: 'stopped' });
    let timer = setTimeout(kill, timeoutSeconds * 1000, {
      kind: 'timed-out',
      seconds: timeoutSeconds,
    });
    const settle = (end: ProgramEnd): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      child.stdout?.destroy();
      // To close it would kill what the program has left running, at its next line.
      if (onErrorOutput) (child.stderr as Socket | null)?.unref();
      else child.stderr?.destroy();
      resolve(end);
    };

    signal?.addEventListener('abort', stop);
    if (onOutput) for (const pipe of [child.stdout, child.stderr]) pipe?.on('data', onOutput);
    if (onErrorOutput) child.stderr?.on('data', onErrorOutput);
    child.on('error', (error) =>
      settle({ kind: 'not-started', reason: errorCode(error) ?? error.message }),
    );
    child.on('exit', (code, by) => {
      const end: ProgramEnd =
        code === null
          ? (forced ?? { kind: 'killed', signal: String(by) })
          : { kind: 'exited', code };
      clearTimeout(timer);
      timer = setTimeout(settle, DRAIN_MS, end);
      child.on('close', () => settle(end));
    });
  });
}

/** Finishes the sentence "the program …". */
export function describeEnd(end: ProgramEnd): string {
  switch (end.kind) {
    case 'exited':
      return `exited with code ${end.code}`;
    case 'killed':
      return `was killed by ${end.signal}`;
    case 'timed-out':
      return `was killed at its time limit of ${end.seconds} s`;
    case 'stopped':
      return 'was killed because saigd is stopping';
    case 'not-started':
      return `could not be started (${end.reason})`;
  }
}
