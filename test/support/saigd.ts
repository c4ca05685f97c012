import { spawn } from 'node:child_process';
import path from 'node:path';

export const MAIN = path.join(__dirname, '..', '..', 'dist', 'cli', 'main.js');

const WARM_START = `--require ${JSON.stringify(path.join(__dirname, 'warm-start-preload.js'))}`;

/** Starts the built command. A test of its memory, or of how it loads, sets `WARM_START: ''`. */
export function spawnSaigd(args: string[], env: NodeJS.ProcessEnv = {}, cwd?: string) {
  const all = { ...process.env, WARM_START: process.env.TEST_RUN_DIR, ...env };
  const NODE_OPTIONS = `${WARM_START} ${all['NODE_OPTIONS'] ?? ''}`;
  return spawn(process.execPath, [MAIN, ...args], { cwd, env: { ...all, NODE_OPTIONS } });
}

/** Runs the built command to its end. */
export function saigd(
  args: string[],
  { input, env, cwd }: { input?: string | Buffer; env?: NodeJS.ProcessEnv; cwd?: string } = {},
): Promise<{ code: number | null; stdout: string; stderr: string; bytes: Buffer }> {
  return new Promise((resolve, reject) => {
    const child = spawnSaigd(args, env, cwd);
    const out = [];
    const err = [];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    child.stdin.on('error', () => {}); // The command may end without reading it all.
    child.stdin.end(input);
    child.on('error', reject);
    child.on('close', (code) => {
      const bytes = Buffer.concat(out);
      resolve({ code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

export function parseLines(ndjson: string) {
  return ndjson
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
