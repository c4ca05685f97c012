import type { Context } from './context.js';

const INTERVAL_MS = 15_000;

/** Passes bytes through until saigd stops, and logs how far a long step has come. */
export async function* withProgress<Chunk extends Uint8Array>(
  { log, now, signal }: Pick<Context, 'log' | 'now' | 'signal'>,
  step: string,
  totalBytes: number,
  source: AsyncIterable<Chunk>,
): AsyncGenerator<Chunk> {
  let bytes = 0;
  let next = now() + INTERVAL_MS;
  for await (const chunk of source) {
    signal.throwIfAborted();
    bytes += chunk.length;
    if (now() >= next) {
      next = now() + INTERVAL_MS;
      log.event('step.progress', `${step}: ${Math.floor((100 * bytes) / totalBytes)}%`, {
        bytes,
        totalBytes,
      });
    }
    yield chunk;
  }
}
