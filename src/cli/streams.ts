import { stat } from 'node:fs/promises';
import { UsageError, unlessMissing } from '../system/errors.js';
import type { Chunks } from '../text/chunks.js';
import { readChunks } from '../text/read-file.js';
import { Progress } from './progress.js';

export interface Input {
  /** Undefined for standard input. */
  readonly fileName: string | undefined;
  /** Set for a regular file, which can be read at any place. */
  readonly path?: string;
  readonly chunks: Chunks;
  readonly progress: Progress;
}

/** Opens a command's FILE, with a progress bar that follows the reading. */
export async function openInput(file: string, label: string, usesStdout = true): Promise<Input> {
  if (file === '-') {
    const progress = new Progress({ label, usesStdout });
    return { fileName: undefined, chunks: progress.track(process.stdin), progress };
  }
  const found = await unlessMissing(stat(file));
  if (!found) throw new UsageError(`there is no file ${file}`);
  if (found.isDirectory()) throw new UsageError(`${file} is a folder, not a file`);
  const total = found.isFile() ? found.size : undefined;
  const progress = new Progress({ label, total, usesStdout });
  const path = found.isFile() ? file : undefined;
  return { fileName: file, path, chunks: progress.track(readChunks(file)), progress };
}

let written = false;

/** Resolves once standard output has taken the bytes, so that a slow reader holds the work back. */
export function writeOut(bytes: Uint8Array | string): Promise<void> {
  written ||= bytes.length > 0;
  return new Promise((resolve, reject) => {
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

export async function copyOut(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) await writeOut(chunk);
}

/** For a command that streams its output, and so may find its input bad when much has been written. */
export function warnOfOutputOnFailure(): void {
  process.once('exit', (code) => {
    if (code !== 0 && written)
      process.stderr.write('saigd: the output is wrong or incomplete; do not use it\n');
  });
}
