import type { Chunks } from './chunks.js';
import type { ConvertedEncoding } from './encodings.js';
import { TextError } from './text-error.js';
import { declareUtf8 } from './xml-declaration.js';

/**
 * Code page 037 to Latin-1, with two changes: the mainframe's line end, NL (0x15), becomes LF, and
 * 0xFF stays 0xFF, because it is a sort key and no character.
 */
const FROM_EBCDIC = Buffer.from(
  [
    '000102039c09867f978d8e0b0c0d0e0f101112139d0a08871819928f1c1d1e1f',
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
    'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9daff',
  ].join(''),
  'hex',
);

/** EBCDIC becomes Latin-1. UTF-16 becomes UTF-8 with no byte-order mark, and its XML says so. */
export function convert(source: Chunks, from: ConvertedEncoding): AsyncIterable<Buffer> {
  return from === 'ebcdic' ? fromEbcdic(source) : declareUtf8(fromUtf16(source, from));
}

async function* fromEbcdic(source: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of source) yield translate(chunk);
}

function translate(chunk: Uint8Array): Buffer {
  const text = Buffer.allocUnsafe(chunk.length);
  for (let at = 0; at < chunk.length; at++) text[at] = FROM_EBCDIC[chunk[at]!]!;
  return text;
}

async function* fromUtf16(source: Chunks, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): Buffer => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw chunk === undefined
        ? new TextError('unfinished', 'the UTF-16 text ends in the middle of a character')
        : new TextError('broken', 'the UTF-16 text holds half of a surrogate pair');
    }
  };
  for await (const chunk of source) yield decode(chunk);
  yield decode();
}
