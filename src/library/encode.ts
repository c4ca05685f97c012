import { type EncodePayloadOptions, encodePayload } from '../layout/encode/encode-payload.js';
import { type InputRecord, encodeRecords } from '../layout/encode/encode-records.js';
import { EncodeError } from '../layout/encode/refusal.js';
import type { Value } from '../layout/layout.js';
import { LIBRARY_NAMES } from '../layout/option-names.js';
import { type SampleOptions as Sampling, samplePayload } from '../layout/sample/sample-payload.js';
import { openCatalogue } from './catalogue.js';
import type { LayoutOptions } from './choose-layout.js';
import { looksLikePath, withPathHint } from './path-hint.js';
import { type Source, isByteStream, isContent, toChunks, copyChunks } from './source.js';

export interface EncodeOptions
  extends Omit<EncodePayloadOptions, 'optionNames'>, Pick<LayoutOptions, 'layoutDirs'> {
  /** The id of the layout to write. */
  readonly layout: string;
}

/** Records as `decode` gives them. Totals, constants and blank fields may be left out. */
export type Records = Iterable<InputRecord> | AsyncIterable<InputRecord>;

/** A type whose every key holds what a field can: a value, or the items of a list. */
type Encodable<T> = {
  readonly [K in keyof T]: Value | bigint | undefined | readonly (object | null)[];
};

/**
 * Turns NDJSON or CSV into a payload with its totals worked out. Nothing is yielded until all of
 * the input is known to be valid; otherwise it throws an EncodeError, whose lines are the source's.
 */
export function encode(source: Source, options: EncodeOptions): AsyncGenerator<Buffer>;
/**
 * Turns records into a payload with its totals worked out. Nothing is yielded until all of them are
 * known to be valid; otherwise it throws an EncodeError, whose lines count the records from 1.
 */
export function encode<T extends object & Encodable<T>>(
  records: Iterable<T> | AsyncIterable<T>,
  options: Omit<EncodeOptions, 'format'>,
): AsyncGenerator<Buffer>;
/** For an input that may be of either kind. Its first item shows which. */
export function encode(input: Records | Source, options: EncodeOptions): AsyncGenerator<Buffer>;
export async function* encode(
  input: Records | Source,
  options: EncodeOptions,
): AsyncGenerator<Buffer> {
  const layout = openCatalogue(options.layoutDirs, LIBRARY_NAMES).get(options.layout);
  const settings = { ...options, optionNames: LIBRARY_NAMES };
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
        ? encodePayload(toChunks(all as Source), layout, settings)
        : encodeRecords(all as Records, layout, settings),
    );
  } catch (error) {
    if (!(error instanceof EncodeError && looksLikePath(input))) throw error;
    throw new EncodeError(withPathHint(error.findings));
  } finally {
    await items.return();
  }
}

export interface SampleOptions extends Sampling, Pick<LayoutOptions, 'layoutDirs'> {}

/** A valid payload of made-up records. */
export async function* sample(layout: string, options: SampleOptions = {}): AsyncGenerator<Buffer> {
  yield* copyChunks(
    samplePayload(openCatalogue(options.layoutDirs, LIBRARY_NAMES).get(layout), options),
  );
}
