import { type Chunks, type Peeked, peek } from './chunks.js';
import { convert } from './convert.js';
import { DETECTION_BYTES, detectBinary, detectEncoding, startsAsGzip } from './detect.js';
import { type FileEncoding, type FileForm, convertedEncoding, fileForm } from './encodings.js';
import { gunzip } from './gunzip.js';
import { TextError } from './text-error.js';

/** A file's bytes after gzip and character set. */
export interface Text {
  readonly form: FileForm;
  /** What the file looks like, where it is no text after all. */
  readonly binary: string | undefined;
  /** Reused chunks. Throws a TextError at the point where the file stops making sense. */
  readonly chunks: AsyncIterable<Buffer>;
}

/** Works out a file's form from its first bytes. `encoding` can overrule the character set. */
export async function openText(source: Chunks, encoding: FileEncoding = 'auto'): Promise<Text> {
  let text = await peekText(source);
  const gzip = startsAsGzip(text.head);
  if (gzip) text = await peekText(gunzip(text.chunks));
  const converted = convertedEncoding(encoding) ?? detectEncoding(text.head);
  if (converted !== undefined) text = await peekText(convert(text.chunks, converted));
  return { form: fileForm(gzip, converted), binary: detectBinary(text.head), chunks: text.chunks };
}

export function describeBinary(binary: string): string {
  return `the file is not a text file: it looks like ${binary}`;
}

/** Peeks, but keeps a TextError back until the reader has had the text before it. */
async function peekText(source: Chunks): Promise<Pick<Peeked, 'head'> & Pick<Text, 'chunks'>> {
  let failure: TextError | undefined;
  async function* untilFailure(): AsyncGenerator<Uint8Array> {
    try {
      yield* source;
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      failure = error;
    }
  }
  const { head, chunks } = await peek(untilFailure(), DETECTION_BYTES);
  async function* thenFailure(): AsyncGenerator<Buffer> {
    yield* chunks;
    if (failure) throw failure;
  }
  return { head, chunks: thenFailure() };
}
