import { convert } from './convert.js';
import { type FileForm, convertedEncoding, isGzip } from './encodings.js';
import { gunzip } from './gunzip.js';
import type { ByteSource, Range } from './read-file.js';

/** Reads a range of a file's text, in reused chunks. Only a plain file is read from the middle. */
export async function* readText(
  file: ByteSource,
  form: FileForm,
  range: Range,
  signal?: AbortSignal,
): AsyncGenerator<Buffer> {
  const { start, end } = range;
  if (start === end) return;
  const seek = form === 'plain';
  const converted = convertedEncoding(form);
  let text: AsyncIterable<Buffer> = file.read(seek ? range : undefined);
  if (isGzip(form)) text = gunzip(text);
  if (converted !== undefined) text = convert(text, converted);

  let position = seek ? start : 0;
  for await (const chunk of text) {
    signal?.throwIfAborted();
    const wanted = chunk.subarray(Math.max(0, start - position), end - position);
    if (wanted.length > 0) yield wanted;
    position += chunk.length;
    if (position >= end) return;
  }
  // Ending quietly would pass a part of a payload off as the whole.
  throw new Error(
    `${file.path} is shorter than when it was scanned: its text ends before byte ${end}`,
  );
}
