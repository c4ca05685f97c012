import type { FieldPlan } from '../plan.js';
import { workspace } from '../workspace.js';

const { bytes, view } = workspace;

const FOUR_SPACES = 0x20202020;

/** Where a stretch ends without its trailing spaces: at `start` or before, if it is blank. */
export function trimEnd(start: number, end: number): number {
  for (; end > start; end = (end - 4) | 0) {
    const others = view.getInt32((end - 4) | 0, true) ^ FOUR_SPACES;
    if (others !== 0) return (end - (Math.clz32(others) >> 3)) | 0;
  }
  return start;
}

/** Where a stretch that is not blank starts without its leading spaces. */
export function trimStart(start: number): number {
  for (; ; start = (start + 4) | 0) {
    const others = view.getInt32(start, false) ^ FOUR_SPACES;
    if (others !== 0) return (start + (Math.clz32(others) >> 3)) | 0;
  }
}

/** Whether a trimmed stretch is the text that a field reads as null. */
export function isNull({ nullAs }: FieldPlan, start: number, end: number): boolean {
  if (end - start !== nullAs!.length) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== nullAs![at - start]) return false;
  return true;
}
