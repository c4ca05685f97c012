import { NO_BYTES } from './chunks.js';

/** A declaration, with an envelope's header before it, is looked for within this many bytes. */
const HELD_BYTES = 1024;
const ENCODING = String.raw`\s*<\?xml\s[^>]*?encoding\s*=\s*)(["'][\w.:-]{5,}["'])`;
const IN_BATCH = new RegExp(String.raw`(O\*N05[^<]{0,200}?${ENCODING}`, 'g');
const IN_FILE = new RegExp(`(^${ENCODING}`);

/**
 * Makes the XML declaration at the start of a file or a batch name UTF-8, which the text has become.
 * Spaces make up the length, because the ledger keeps offsets into the text.
 */
export async function* declareUtf8(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held = NO_BYTES;
  let atStart = true;
  try {
    for await (const chunk of source) {
      let text: Buffer = Buffer.concat([held, chunk]);
      if (text.includes('<?xml')) text = redeclare(text, atStart);
      const ready = Math.max(0, text.length - HELD_BYTES);
      held = text.subarray(ready);
      atStart &&= ready === 0;
      if (ready > 0) yield text.subarray(0, ready);
    }
  } catch (error) {
    yield held; // The text before a fault still stands.
    throw error;
  }
  yield held;
}

function redeclare(bytes: Buffer, atStart: boolean): Buffer {
  const asUtf8 = (whole: string, before: string, name: string): string =>
    /^.utf-8.$/i.test(name) ? whole : before + '"UTF-8"'.padEnd(name.length);
  const text = bytes.toString('latin1').replace(IN_BATCH, asUtf8);
  return Buffer.from(atStart ? text.replace(IN_FILE, asUtf8) : text, 'latin1');
}
