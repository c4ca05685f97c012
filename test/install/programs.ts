import { execFile } from 'node:child_process';

/** Runs a program to its end, whatever its exit code. */
export function run(program: string, args: string[] = [], options = {}) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(program, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ).stdin?.end(),
  );
}

/** Runs a program that must succeed, and returns what it printed. */
export async function succeed(program: string, args: string[] = [], options = {}) {
  const { code, stdout, stderr } = await run(program, args, options);
  if (code !== 0) throw new Error(`${program} ${args.join(' ')} gave ${code}:\n${stdout}${stderr}`);
  return stdout;
}
