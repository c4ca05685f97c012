import { createHash } from 'node:crypto';
import { scanFile } from '../../src/envelope/scan.js';

export const HEADER = 'O*N05TG71900       ,CLS=NSLCDROP,XXX,BAT=W52,';
export const TRAILER = 'O*N95TG71900       ,CLS=NSLCDROP,XXX,BAT=W52,';
export const ADDRESS = { mailbox: 'TG71900', messageClass: 'NSLCDROP', batchId: 'W52' };

export const bytes = (text: string | Buffer) =>
  typeof text === 'string' ? Buffer.from(text, 'latin1') : text;

export const batch = (payload: string) => `${HEADER}\n${payload}${TRAILER}\n`;

export const sha256 = (text: string | Buffer) =>
  createHash('sha256').update(bytes(text)).digest('hex');

/** Yields the content through one reused buffer, and overwrites each chunk as soon as it may. */
export async function* inChunks(content: string | Buffer, size = 64 * 1024) {
  const all = bytes(content);
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < all.length; at += size) {
    yield buffer.subarray(0, all.copy(buffer, 0, at));
    buffer.fill('#');
  }
}

export async function collect(chunks: AsyncIterable<Uint8Array>) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

/** Scans a plain file, and gives each extent with its payload. */
export async function split(file: string, options?, size?: number) {
  const { extents } = await scanFile(inChunks(file, size), options);
  return extents.map((extent) => ({ ...extent, payload: file.slice(extent.start, extent.end) }));
}

/** Code page 037, from its published chart, for the characters that the tests use. */
const EBCDIC_RUNS = {
  abcdefghi: 0x81,
  jklmnopqr: 0x91,
  stuvwxyz: 0xa2,
  '{ABCDEFGHI': 0xc0,
  '}JKLMNOPQR': 0xd0,
  STUVWXYZ: 0xe2,
  '0123456789': 0xf0,
  ' ': 0x40,
  '.<(+|&é': 0x4b,
  '!$*);': 0x5a,
  '-/': 0x60,
  Ñ: 0x69,
  ',%_>?': 0x6b,
  É: 0x71,
  ':#@\'="': 0x7a,
  '\0': 0x00,
  '\r': 0x0d,
  '\n': 0x15,
  '\xff': 0xff,
};

export function ebcdic(text: string) {
  const runs = Object.entries(EBCDIC_RUNS);
  return Buffer.from(
    [...text].map((character) => {
      const [run, first] = runs.find(([run]) => run.includes(character));
      return first + run.indexOf(character);
    }),
  );
}
