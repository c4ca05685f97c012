import { NO_BYTES } from '../text/chunks.js';
import type { FileForm } from '../text/encodings.js';
import type { ByteSource, Range } from '../text/read-file.js';
import { readText } from '../text/read-text.js';

/** Enough for every lane to read its batch twice, as for a decode and a command. */
const MOST_KEPT = 12;
const KEPT_MS = 10_000;

interface Reader {
  readonly path: string;
  readonly form: FileForm;
  readonly text: AsyncGenerator<Buffer>;
  /** What `text` has given and no one has used, and where that starts. */
  rest: Buffer;
  position: number;
  timer?: NodeJS.Timeout;
}

/**
 * Reads stretches of gzip, UTF-16 and EBCDIC files, whose text can only be read from its start. A
 * reader is kept open where it ended, so a file of many batches is not read anew for each.
 */
export class OpenReaders {
  private readonly kept = new Set<Reader>();

  /** A chunk may be used only until the next is asked for. */
  async *read(
    file: ByteSource,
    form: FileForm,
    { start, end }: Range,
    signal: AbortSignal,
  ): AsyncGenerator<Buffer> {
    if (start === end) return;
    const reader = this.take(file, form, start);
    try {
      while (reader.position < end) {
        signal.throwIfAborted();
        if (reader.rest.length === 0) {
          const next = await reader.text.next();
          if (next.done) return;
          reader.rest = next.value;
        }
        const used = reader.rest.subarray(0, end - reader.position);
        const wanted = used.subarray(Math.max(0, start - reader.position));
        reader.rest = reader.rest.subarray(used.length);
        reader.position += used.length;
        if (wanted.length > 0) yield wanted;
      }
    } finally {
      // With nothing in hand it may have failed, and would then pass for a file that has ended.
      if (reader.rest.length > 0) this.keep(reader);
      else this.close(reader);
    }
  }

  /** The reader that has come nearest to `start`, or a new one. */
  private take(file: ByteSource, form: FileForm, start: number): Reader {
    const [nearest] = [...this.kept]
      .filter((kept) => kept.path === file.path && kept.form === form && kept.position <= start)
      .sort((a, b) => b.position - a.position);
    if (!nearest) {
      const text = readText(file, form, { start: 0, end: Infinity });
      return { path: file.path, form, text, rest: NO_BYTES, position: 0 };
    }
    this.forget(nearest);
    return nearest;
  }

  private keep(reader: Reader): void {
    reader.timer = setTimeout(() => this.close(reader), KEPT_MS).unref();
    const [oldest] = this.kept.add(reader);
    if (oldest && this.kept.size > MOST_KEPT) this.close(oldest);
  }

  private close(reader: Reader): void {
    this.forget(reader);
    reader.text.return(undefined).catch(() => undefined);
  }

  private forget(reader: Reader): void {
    clearTimeout(reader.timer);
    this.kept.delete(reader);
  }
}
