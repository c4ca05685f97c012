import { createGunzip } from 'node:zlib';
import { errorCode } from '../system/errors.js';
import type { Chunks } from './chunks.js';
import { TextError } from './text-error.js';

const MAX_TEXT_GB = 256;
/** Mostly blank records shrink about 200 times. Only a zip bomb nears deflate's limit of 1,032. */
const MAX_RATIO = 500;
const RATIO_FREE_BYTES = 64 * 1024 * 1024;

/**
 * Decompresses gzip, of one member or several.
 *
 * The stream is driven by hand, not piped: a pipe reads ahead, which reused chunks forbid, and
 * on an error it drops text that it has already made.
 */
export async function* gunzip(source: Chunks): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize: 256 * 1024 });
  let wake = (): void => {};
  for (const event of ['readable', 'end', 'error']) inflater.on(event, () => wake());
  let made = 0;

  async function* outputUntil(finished: () => boolean): AsyncGenerator<Buffer> {
    for (;;) {
      if (inflater.errored) throw explain(inflater.errored, inflater.bytesWritten);
      const text = inflater.read() as Buffer | null;
      if (text !== null) {
        made += text.length;
        checkSize(made, inflater.bytesWritten);
        yield text;
      } else if (finished()) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  try {
    let given = 0;
    for await (const chunk of source) {
      const before = inflater.bytesWritten;
      if (before === given) {
        let taken = false;
        inflater.write(chunk, () => {
          taken = true;
          wake();
        });
        yield* outputUntil(() => taken || inflater.readableEnded);
      }
      given += chunk.length;
      // zlib takes a zero byte after a member as padding, and would silently drop what follows it.
      if (chunk.subarray(inflater.bytesWritten - before).some((byte) => byte !== 0)) {
        throw new TextError(
          'broken',
          `other data follows the ${inflater.bytesWritten} bytes of gzip`,
        );
      }
    }
    inflater.end();
    yield* outputUntil(() => inflater.readableEnded);
  } finally {
    inflater.destroy();
  }
}

function checkSize(made: number, taken: number): void {
  if (made > MAX_TEXT_GB * 1e9) {
    throw new TextError('broken', `the gzip data holds more than the limit of ${MAX_TEXT_GB} GB`);
  }
  if (made > RATIO_FREE_BYTES && made > taken * MAX_RATIO) {
    throw new TextError(
      'broken',
      `the gzip data expands more than the limit of ${MAX_RATIO} times`,
    );
  }
}

function explain(error: Error, taken: number): TextError {
  return errorCode(error) === 'Z_BUF_ERROR'
    ? new TextError('unfinished', `the gzip data is cut short at byte ${taken}`)
    : new TextError('broken', `the gzip data is corrupt (${error.message})`);
}
