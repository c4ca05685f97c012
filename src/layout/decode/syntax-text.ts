import { isAscii, isUtf8 } from 'node:buffer';
import { setImmediate } from 'node:timers/promises';
import type { TextEncoding } from '../decoding.js';
import type { Finding } from '../findings.js';
import { fromWindows1252 } from './image.js';

/** Text is handed on in pieces of this size, whatever chunks it came in. */
const PIECE_BYTES = 64 * 1024;

/** A closing Ctrl-Z, with the line ends after it, is looked for in this many last bytes. */
const TAIL_BYTES = 64;

/**
 * A payload as text for a syntax, without a byte-order mark or a closing Ctrl-Z. Under `auto`,
 * each run of bytes above 0x7F is UTF-8 if it can be, and otherwise Windows-1252.
 */
export async function* textOf(
  payload: AsyncIterable<Uint8Array>,
  encoding: TextEncoding,
  report: (finding: Finding) => void,
): AsyncGenerator<string> {
  const window = Buffer.allocUnsafe(PIECE_BYTES);
  let filled = 0;
  let first = true;
  let invalid = false;

  const take = (end: number): string => {
    const start = first && window.subarray(0, Math.min(end, 3)).toString() === '\ufeff' ? 3 : 0;
    const piece = window.subarray(start, end);
    first = false;
    if (!invalid && encoding.startsWith('utf-8') && !isUtf8(piece)) {
      invalid = true;
      report({ severity: 'error', message: `not UTF-8, though encoding is ${encoding}` });
    }
    const text = toText(piece, encoding);
    filled = window.copy(window, 0, end, filled);
    return text;
  };

  for await (const chunk of payload) {
    for (let from = 0; from < chunk.length;) {
      const part = chunk.subarray(from, from + PIECE_BYTES - filled);
      window.set(part, filled);
      filled += part.length;
      from += part.length;
      if (filled < PIECE_BYTES) continue;
      yield take(pieceEnd(window.subarray(0, -TAIL_BYTES)));
      await setImmediate();
    }
  }
  const rest = take(filled);
  // eslint-disable-next-line no-control-regex
  const mark = /\x1a[\x1a\r\n ]*$/.exec(rest.slice(-TAIL_BYTES))?.[0] ?? '';
  if (rest.length > mark.length) yield rest.slice(0, rest.length - mark.length);
}

/** After the last ASCII byte, so that no run is split; failing that, before the last character. */
function pieceEnd(bytes: Buffer): number {
  const afterAscii = bytes.findLastIndex((byte) => byte < 0x80) + 1;
  if (afterAscii > 0) return afterAscii;
  const lastStart = bytes.findLastIndex((byte) => byte >= 0xc0);
  return lastStart > 0 ? lastStart : bytes.length;
}

function toText(bytes: Buffer, encoding: TextEncoding): string {
  if (isAscii(bytes) || (encoding !== 'windows-1252' && isUtf8(bytes))) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const runBytes = Buffer.from(run, 'latin1');
    if (encoding !== 'windows-1252' && isUtf8(runBytes)) return runBytes.toString();
    return Array.from(runBytes, (byte) => String.fromCharCode(fromWindows1252(byte))).join('');
  });
}
