import { peek } from '../../text/chunks.js';
import { openText } from '../../text/open-text.js';
import { decodePayload } from '../decode/decode-payload.js';
import { textOf } from '../decode/syntax-text.js';
import type { Layout } from '../layout.js';
import { type EncodeOptions, encodeEntries } from './encode-records.js';
import { readNdjson } from './ndjson-input.js';
import { EncodeError } from './refusal.js';
import { Spool } from './spool.js';

const HEAD_BYTES = 4096;

export interface EncodePayloadOptions extends EncodeOptions {
  /** Unless set, input that starts with `{` is NDJSON, and any other is CSV. */
  readonly format?: 'ndjson' | 'csv';
}

/**
 * The payload for NDJSON or CSV input, with its totals worked out. Nothing is yielded until all of
 * it is known to be valid. Otherwise it throws an EncodeError, whose lines are the input's.
 */
export function encodePayload(
  input: AsyncIterable<Uint8Array>,
  layout: Layout,
  options: EncodePayloadOptions = {},
): AsyncGenerator<Buffer> {
  if (layout.records.length === 0) return passThrough(input, layout, options);
  return encodeEntries(layout, options, async function* (chooser, report) {
    const opened = await openText(input);
    const { head, chunks } = await peek(opened.chunks, HEAD_BYTES);
    try {
      if (opened.binary) {
        return report({
          severity: 'error',
          message: `the input is not NDJSON or CSV: it looks like ${opened.binary}`,
        });
      }
      const text = textOf(chunks, 'auto', report);
      const format =
        options.format ?? (/^\s*(\{|\[\s*\{)/.test(head.toString()) ? 'ndjson' : 'csv');
      if (format === 'ndjson') return yield* readNdjson(text, chooser, report);
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- Keeps CSV off other start-ups.
      const { readCsv } = require('./csv-input.js') as typeof import('./csv-input.js');
      yield* readCsv(text, chooser, report);
    } finally {
      await chunks.return?.();
    }
  });
}

/** A layout with no records, such as XML, has nothing to write: its input is its payload. */
async function* passThrough(
  input: AsyncIterable<Uint8Array>,
  layout: Layout,
  { tempDir, signal }: EncodeOptions,
): AsyncGenerator<Buffer> {
  const spool = new Spool(tempDir);
  try {
    for await (const chunk of input) {
      signal?.throwIfAborted();
      await spool.add(Buffer.from(chunk));
    }
    const { chunks } = await openText(spool.chunks());
    const { findings } = await decodePayload(chunks, layout, { threads: 0, signal });
    if (findings.length > 0) throw new EncodeError(findings);
    yield* spool.chunks();
  } finally {
    await spool.close();
  }
}
