import type { FileForm } from '../text/encodings.js';
import { NO_BYTES } from '../text/chunks.js';
import type { Range } from '../text/read-file.js';
import { readText } from '../text/read-text.js';

/** Enough for every lane to read its batch twice, as for a decode and a command. */
const MOST_KEPT = 12;
const KEPT_MS = 10_000;

interface Bookmark {
  readonly file: string;
  readonly form: FileForm;
  readonly text: AsyncGenerator<Buffer>;
  /** What `text` has given and no one has used, and where that starts. */
  rest: Buffer;
  position: number;
  timer?: NodeJS.Timeout;
}

/**
 * Reads stretches of gzip, UTF-16 and EBCDIC files, whose text can only be read from its start. A
 * reading is kept open where it ended, so a file of many batches is not read anew for each.
 */
export class Bookmarks {
  private readonly kept = new Set<Bookmark>();

  /** A chunk may be used only until the next is asked for. */
  async *read(
    file: string,
    form: FileForm,
    { start, end }: Range,
    signal: AbortSignal,
  ): AsyncGenerator<Buffer> {
    if (start === end) return;
    const mark = this.take(file, form, start);
    try {
      while (mark.position < end) {
        signal.throwIfAborted();
        if (mark.rest.length === 0) {
          const next = await mark.text.next();
          if (next.done) return;
          mark.rest = next.value;
        }
        const used = mark.rest.subarray(0, end - mark.position);
        const wanted = used.subarray(Math.max(0, start - mark.position));
        mark.rest = mark.rest.subarray(used.length);
        mark.position += used.length;
        if (wanted.length > 0) yield wanted;
      }
    } finally {
      // With nothing in hand it may have failed, and would then pass for a file that has ended.
      if (mark.rest.length > 0) this.keep(mark);
      else this.close(mark);
    }
  }

  /** The reading that has come nearest to `start`, or a new one. */
  private take(file: string, form: FileForm, start: number): Bookmark {
    const [nearest] = [...this.kept]
      .filter((mark) => mark.file === file && mark.form === form && mark.position <= start)
      .sort((a, b) => b.position - a.position);
    if (!nearest) {
      const text = readText(file, form, { start: 0, end: Infinity });
      return { file, form, text, rest: NO_BYTES, position: 0 };
    }
    this.forget(nearest);
    return nearest;
  }

  private keep(mark: Bookmark): void {
    mark.timer = setTimeout(() => this.close(mark), KEPT_MS).unref();
    const [oldest] = this.kept.add(mark);
    if (oldest && this.kept.size > MOST_KEPT) this.close(oldest);
  }

  private close(mark: Bookmark): void {
    this.forget(mark);
    mark.text.return(undefined).catch(() => undefined);
  }

  private forget(mark: Bookmark): void {
    clearTimeout(mark.timer);
    this.kept.delete(mark);
  }
}
