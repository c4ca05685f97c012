import { type FileHandle, open } from 'node:fs/promises';

const CHUNK_BYTES = 1024 * 1024;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A file's content, however it is stored. */
export interface ByteSource {
  readonly path: string;
  /** All of it or a range, in reused chunks. */
  readonly read: (range?: Range) => AsyncGenerator<Buffer>;
}

export function plainFile(path: string): ByteSource {
  return { path, read: (range) => readChunks(path, range) };
}

/** Reads a file, or a range of it. Without a range it never seeks, so the file may be a pipe. */
export async function* readChunks(file: string, range?: Range): AsyncGenerator<Buffer> {
  const handle = await open(file, 'r');
  try {
    yield* readOpenFile(handle, range);
  } finally {
    await handle.close();
  }
}

/** Reads into two buffers in turn: one is yielded while the other fills. */
export async function* readOpenFile(
  handle: FileHandle,
  range?: Range,
  chunkBytes: number = CHUNK_BYTES,
): AsyncGenerator<Buffer> {
  const end = range?.end ?? Infinity;
  let position = range?.start ?? 0;
  const size = Math.min(chunkBytes, end - position);
  let [filling, filled] = [Buffer.allocUnsafe(size), Buffer.allocUnsafe(size)];

  const readNext = (): Promise<{ bytesRead: number }> => {
    const length = Math.min(size, end - position);
    const reading = handle.read(filling, 0, length, range ? position : null);
    reading.catch(() => undefined); // It is awaited later, or never if the reader leaves.
    return reading;
  };

  for (let reading = readNext(); ;) {
    const { bytesRead } = await reading;
    if (bytesRead === 0) return;
    position += bytesRead;
    [filling, filled] = [filled, filling];
    reading = readNext();
    yield filled.subarray(0, bytesRead);
  }
}
