import { type EncodePayloadOptions, encodePayload } from '../layout/encode/encode-payload.js';
import { type InputRecord, encodeRecords } from '../layout/encode/encode-records.js';
import { type SampleOptions as Sampling, samplePayload } from '../layout/sample/sample-payload.js';
import { openCatalogue } from './catalogue.js';
import type { LayoutOptions } from './choose-layout.js';
import { type Source, isByteStream, isContent, toChunks, copyChunks } from './source.js';

export interface EncodeOptions extends EncodePayloadOptions, Pick<LayoutOptions, 'layoutDirs'> {
  /** The id of the layout to write. */
  readonly layout: string;
}

/** Records as `decode` gives them. Totals, constants and blank fields may be left out. */
export type Records = Iterable<InputRecord> | AsyncIterable<InputRecord>;

/**
 * Turns records, or the bytes of NDJSON or CSV, into a payload with its totals worked out. Nothing
 * is yielded until all of the input is known to be valid; otherwise it throws an EncodeError.
 */
export async function* encode(
  input: Records | Source,
  options: EncodeOptions,
): AsyncGenerator<Buffer> {
  const layout = openCatalogue(options.layoutDirs).get(options.layout);
  const items = (async function* () {
    yield* isContent(input) ? [input] : input;
  })();
  try {
    const first = await items.next();
    const all = (async function* () {
      if (!first.done) yield first.value;
      yield* items;
    })();
    yield* copyChunks(
      (first.done ? isByteStream(input) || options.format !== undefined : isContent(first.value))
        ? encodePayload(toChunks(all as Source), layout, options)
        : encodeRecords(all as Records, layout, options),
    );
  } finally {
    await items.return();
  }
}

export interface SampleOptions extends Sampling, Pick<LayoutOptions, 'layoutDirs'> {}

/** A valid payload of made-up records. */
export async function* sample(layout: string, options: SampleOptions = {}): AsyncGenerator<Buffer> {
  yield* copyChunks(samplePayload(openCatalogue(options.layoutDirs).get(layout), options));
}
