import type { BlockDecoder, BlockResult, Wanted } from './block-decoder.js';
import type { Block } from './block.js';
import { FixedLines } from './fixed-lines.js';
import { type Range, readRange } from './ranges.js';

/** A block of lines, read already or still in its file. */
export type Job = Block | Range;

/** Runs on any thread. Undefined where a range is not as it was guessed to be. */
export function decodeJob(
  decoder: BlockDecoder,
  job: Job,
  output: Uint8Array,
  wanted: Wanted,
): BlockResult | undefined {
  const block = 'slot' in job ? job : readRange(job);
  if (block === undefined) return undefined;
  return decoder.decode(new FixedLines(block, decoder.plan, decoder.settings), output, wanted);
}
