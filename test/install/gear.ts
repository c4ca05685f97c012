import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.join(__dirname, '..', '..');

export function read(file: string) {
  return readFileSync(path.resolve(ROOT, file), 'utf8');
}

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

/** The fenced examples of one language in a page. */
export function examples(page: string, language: string) {
  return [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs'))].map(
    ([, text]) => text,
  );
}

/** The words in backquotes in the first column of a page's tables. */
export function rowNames(page: string) {
  return [...page.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) =>
    [...cell.matchAll(/`(.*?)`/g)].map(([, name]) => name),
  );
}
