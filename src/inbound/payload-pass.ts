import type { Route } from '../config/route.js';
import { type Site, enabledMailbox } from '../config/site.js';
import { decodePayload } from '../layout/decode/decode-payload.js';
import { NotedFile } from '../layout/decode/noted-file.js';
import type { DecodeOptions, Output, Report } from '../layout/decoding.js';
import type { Layout } from '../layout/layout.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { drain } from '../text/chunks.js';
import { payloadEncoding } from '../text/encodings.js';
import { goesUnchanged, readPayload, readRaw } from './payload.js';

/** A received batch, and how today's settings read it. */
export interface Reading {
  readonly batch: Batch;
  readonly file: ArchivedFile;
  readonly route: Route;
  readonly layout: Layout | undefined;
}

/** Takes decoded records, or the payload's bytes. */
export interface Taker {
  readonly output?: Output;
  readonly copy?: (bytes: Uint8Array) => Promise<void>;
}

/**
 * One pass over the payload feeds every taker. Without a layout there is no report. It resolves
 * only if the archive's bytes are the ones that came, so a report never blames the sender for damage.
 */
export async function passOver(
  context: Context,
  { batch, file, route, layout }: Reading,
  takers: readonly Taker[],
  { decode = true } = {},
): Promise<Report | undefined> {
  const copiers = takers.filter((taker) => taker.copy);
  const copy = (chunk: Buffer): Promise<unknown> =>
    Promise.all(copiers.map(async (taker) => taker.copy?.(chunk)));
  const apart = !layout || !decode || goesUnchanged(batch, file, layout);
  if (apart && copiers.length > 0)
    for await (const chunk of readRaw(context, batch, file, layout)) await copy(chunk);
  if (!layout || !decode) return undefined;

  let reachedEnd = false;
  async function* copied(): AsyncGenerator<Buffer> {
    for await (const chunk of readPayload(context, batch, file)) {
      if (!apart) await copy(chunk);
      yield chunk;
    }
    reachedEnd = true;
  }
  const noted = file.form === 'plain' && (await NotedFile.at(context.archive.pathOf(file)));
  const report = await decodePayload(copied(), layout, {
    ...decodeOptionsOf(context, { batch, file, route }),
    outputs: takers.flatMap(({ output }) => output ?? []),
    // The decoder finds out for itself that an encrypted file is of no use to its threads.
    place: noted ? { file: noted, start: batch.payloadStart } : undefined,
    signal: context.signal,
  });
  if (!reachedEnd) await drain(readPayload(context, batch, file)[Symbol.asyncIterator]());
  return report;
}

export function decodeOptionsOf(
  site: Site,
  { batch, file, route }: Omit<Reading, 'layout'>,
): DecodeOptions {
  const { onError, maxSkipped, shortLines } = route;
  const setting = route.encoding ?? enabledMailbox(site, batch.mailbox)?.encoding ?? 'auto';
  const encoding = payloadEncoding(file.form, setting);
  const trailerCount = batch.trailerCount ?? undefined;
  return {
    onError,
    maxSkipped,
    shortLines,
    trailerCount,
    encoding,
    threads: site.settings.threads,
  };
}
