import type { Piece } from './steps.js';
import { workspace } from './workspace.js';

const { bytes, view } = workspace;

const ZERO = 0x30;

/**
 * Copies text, starting at its byte `from`, eight bytes at a time as doubles. Only a NaN might not
 * be copied bit for bit, and valid UTF-8 never has a NaN's bits.
 */
export function copyWords(text: number, from: number, length: number, out: number): void {
  for (let i = from; i < length; i = (i + 16) | 0) {
    view.setFloat64((out + i) | 0, view.getFloat64((text + i) | 0, true), true);
    view.setFloat64((out + i + 8) | 0, view.getFloat64((text + i + 8) | 0, true), true);
  }
}

export function writePiece({ key, keyLength }: Piece, out: number): number {
  copyWords(key, 0, keyLength, out);
  return out + keyLength;
}

export function writeInteger(value: number, out: number): number {
  if (value > 0x7fffffff) return out + bytes.write(String(value), out, 'latin1');
  let end = out + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let at = end - 1, rest = value | 0; at >= out; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}
