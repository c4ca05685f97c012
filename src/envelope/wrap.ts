import { InputError } from '../system/errors.js';
import { type Chunks, NO_BYTES, peek } from '../text/chunks.js';
import { CR, LF, LineCounter, indexOfLineEnd, lineEndAt } from '../text/lines.js';
import type { Address } from './batch.js';
import { findMarker } from './marker.js';
import { checkAddress, formatRecord } from './record.js';

/** How far the payload is searched for its first line end. Without one, LF is used. */
const LINE_END_SEARCH_BYTES = 64 * 1024;

/**
 * Puts a payload between a header and a trailer, in reused chunks. It throws rather than pass on
 * anything that a reader would take for an envelope record, so a payload cannot forge a batch.
 */
export async function* wrapPayload(payload: Chunks, address: Address): AsyncGenerator<Buffer> {
  checkAddress(address);
  const { head, chunks } = await peek(payload, LINE_END_SEARCH_BYTES);
  const lineEnd = lineEndAt(head, indexOfLineEnd(head)) ?? '\n';
  const lines = new LineCounter();
  let started = false;
  let startsLine = true;
  let held = NO_BYTES;

  /** Passes on what is surely data, and holds back the rest. */
  function* release(text: Buffer, final: boolean): Generator<Buffer> {
    const marker = findMarker(text, startsLine, final);
    const data = text.subarray(0, marker?.at);
    lines.add(data);
    if (marker && marker.kind !== 'undecided') {
      throw new InputError(
        lines.line === 1 && marker.kind !== 'trailer'
          ? 'line 1: the payload is already wrapped: it has an O*N envelope record'
          : `line ${lines.line}: the payload holds what would be read as an O*N envelope record`,
      );
    }
    held = Buffer.from(text.subarray(data.length));
    if (!started && (data.length > 0 || final)) {
      started = true;
      yield Buffer.from(formatRecord('header', address) + lineEnd);
    }
    if (data.length === 0) return;
    startsLine = data.at(-1) === LF || data.at(-1) === CR;
    yield data;
  }

  for await (const chunk of chunks) {
    yield* release(held.length > 0 ? Buffer.concat([held, chunk]) : chunk, false);
  }
  yield* release(held, true);
  yield Buffer.from((startsLine ? '' : lineEnd) + formatRecord('trailer', address) + lineEnd);
}
