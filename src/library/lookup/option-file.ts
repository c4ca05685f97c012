import { createReadStream } from 'node:fs';
import { UsageError, errorCode } from '../../system/errors.js';
import { openText } from '../../text/open-text.js';

const LARGEST_BYTES = 4 * 1024 * 1024;

/** A small text file, also as Windows saves it. No error quotes the path: it may be the secret itself. */
export async function readOptionFile(file: string, what: string): Promise<string> {
  const parts: Buffer[] = [];
  let bytes = 0;
  try {
    for await (const chunk of (await openText(createReadStream(file))).chunks) {
      parts.push(Buffer.from(chunk));
      if ((bytes += chunk.length) > LARGEST_BYTES) break;
    }
  } catch (error) {
    throw new UsageError(`cannot read the ${what} file (${errorCode(error) ?? 'not text'})`);
  }
  if (bytes > LARGEST_BYTES) throw new UsageError(`the ${what} file is larger than 4 MiB`);
  return new TextDecoder().decode(Buffer.concat(parts));
}
