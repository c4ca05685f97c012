import { isAscii, isUtf8 } from 'node:buffer';
import { slotPool } from '../../layout/decode/block.js';
import { LineSplitter } from '../../layout/decode/line-splitter.js';
import { planOf } from '../../layout/decode/plan.js';
import { BLOCK_RECORDS } from '../../layout/decode/workspace.js';
import type { TextEncoding } from '../../layout/decoding.js';
import type { Layout, RecordType } from '../../layout/layout.js';
import type { Chunks } from '../../text/chunks.js';
import { fold, foldBytes } from './fold.js';
import { type Match, type Part, matchOf } from './match.js';
import type { Sought } from './sought.js';

export interface Reading {
  readonly layout: Layout;
  readonly encoding: TextEncoding;
  /** Its check found no error, so each field stands where the layout says. */
  readonly isSound: boolean;
}

/** Searches a fixed-width payload. Returns the line from which it cannot be cut into records, if any. */
export async function* matchesInRecords(
  payload: Chunks,
  sought: Sought,
  { layout, encoding, isSound }: Reading,
): AsyncGenerator<Match, number | undefined> {
  const plan = planOf(layout);
  const slots = slotPool();
  const splitter = new LineSplitter(plan, encoding, slots, BLOCK_RECORDS);
  try {
    for await (const { slot, size, count, first, last } of splitter.split(payload)) {
      const block = Buffer.from(slot.input.buffer, 0, size);
      for (let i = sought.isInBytes(block) ? 0 : count; i < count; i++) {
        const bytes = block.subarray(slot.spans[2 * i], slot.spans[2 * i + 1]);
        if (!sought.isInBytes(bytes)) continue;
        const place = [first && i === 0, last && i === count - 1] as const;
        const type = plan.recogniser.recognise(bytes, 0, bytes.length, ...place)?.definition;
        const parts = type ? partsOf(bytes, type) : [];
        if (!isSound || parts.length === 0) parts.push([undefined, foldBytes(bytes)]);
        const match = matchOf(sought, slot.lineNumbers[i]!, parts);
        if (match) yield match;
      }
      slots.release(slot);
    }
  } finally {
    slots.releaseAll();
  }
  return splitter.fault?.line;
}

/** Some writers of UTF-8 count columns in bytes and some in characters, so such a line is cut both ways. */
function partsOf(bytes: Buffer, { fields }: RecordType): Part[] {
  const cut = (slice: (start: number, end: number) => string): Part[] =>
    fields.map((field) => [field, slice(field.at - 1, field.at - 1 + field.length)]);
  const byBytes = cut((start, end) => foldBytes(bytes.subarray(start, end)));
  if (isAscii(bytes) || !isUtf8(bytes)) return byBytes;
  const characters = Array.from(bytes.toString());
  return [...byBytes, ...cut((start, end) => fold(characters.slice(start, end).join('')))];
}
