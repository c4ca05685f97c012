import { open } from 'node:fs/promises';

const CHUNK_BYTES = 1024 * 1024;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/**
 * Reads a file, or a range of it, into two buffers in turn: one is yielded while the other fills.
 * Without a range it never seeks, so the file may be a pipe.
 */
export async function* readChunks(file: string, range?: Range): AsyncGenerator<Buffer> {
  const handle = await open(file, 'r');
  const end = range?.end ?? Infinity;
  let position = range?.start ?? 0;
  const size = Math.min(CHUNK_BYTES, end - position);
  let [filling, filled] = [Buffer.allocUnsafe(size), Buffer.allocUnsafe(size)];

  const readNext = (): Promise<{ bytesRead: number }> => {
    const length = Math.min(size, end - position);
    const reading = handle.read(filling, 0, length, range ? position : null);
    reading.catch(() => undefined); // It is awaited later, or never if the reader leaves.
    return reading;
  };

  try {
    for (let reading = readNext(); ;) {
      const { bytesRead } = await reading;
      if (bytesRead === 0) return;
      position += bytesRead;
      [filling, filled] = [filled, filling];
      reading = readNext();
      yield filled.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}
