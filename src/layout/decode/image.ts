import { isUtf8 } from 'node:buffer';
import type { TextEncoding } from '../decoding.js';
import { IMAGE, workspace } from './workspace.js';

// The image of a record has one byte for each column, whatever its encoding, so that the same
// readers and the same offsets serve all. A byte above 0x7F stands for an entry of `codePoints`.

const { bytes, codePoints } = workspace;

export type Reading = Exclude<TextEncoding, 'auto'>;

/** In `codePoints`: a byte that is no character. */
export const NOT_TEXT = 0;
/** In `codePoints`: a column taken up by a later byte of the character before it. */
export const CONTINUATION = 1;

/** 0x80 to 0x9F, with NUL for the five bytes that have no character. The rest is as in Unicode. */
const WINDOWS_1252 = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

export function fromWindows1252(byte: number): number {
  return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
}

export function imageByte(codePoint: number): number {
  return codePoint < 0x80 ? codePoint : 0x80 | (codePoint & 0x7f);
}

/** Puts a character that is not ASCII in the image. */
export function putCharacter(at: number, codePoint: number): void {
  bytes[at] = 0x80 | (codePoint & 0x7f);
  codePoints[at - IMAGE] = codePoint;
}

export function isUtf8Between(start: number, end: number): boolean {
  return isUtf8(bytes.subarray(start, end));
}

/** In Windows-1252, an accented capital and a curly quote (É’) are valid UTF-8 for one of these. */
const STRAY_LETTER = /(?<=^|[ -~])[\u0250-\u02af\u0370-\u07ff](?=[ -~]|$)/g;

/** Whether valid UTF-8 is as likely Windows-1252: all it has is lone letters of other scripts. */
export function isUtf8ByChance(start: number, end: number): boolean {
  return /^[ -~]*$/.test(bytes.toString('utf8', start, end).replace(STRAY_LETTER, ''));
}

/** Draws a line in the image, and returns where it ends. A UTF-8 reading needs valid UTF-8. */
export function drawLine(start: number, end: number, reading: Reading): number {
  let to = IMAGE;
  for (let from = start; from < end;) {
    const byte = bytes[from++]!;
    if (byte < 0x80) bytes[to++] = byte;
    else if (reading === 'windows-1252') putCharacter(to++, fromWindows1252(byte));
    else {
      const more = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : 1;
      let codePoint = byte & (0x3f >> more);
      for (let i = 0; i < more; i++) codePoint = (codePoint << 6) | (bytes[from++]! & 0x3f);
      putCharacter(to++, codePoint);
      if (reading === 'utf-8-bytes')
        for (let i = 0; i < more; i++) putCharacter(to++, CONTINUATION);
    }
  }
  return to;
}
