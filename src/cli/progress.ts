import type { SingleBar } from 'cli-progress';

/** Work that ends sooner shows no bar, and does not load the library that draws it. */
const QUIET_MS = 1000;

export interface ProgressOptions {
  readonly label: string;
  /** In bytes. Without it there is a count, but no bar. */
  readonly total?: number;
  /** The command's result goes to standard output, so a bar would garble it on a terminal. */
  readonly usesStdout?: boolean;
  readonly stream?: NodeJS.WriteStream;
}

/** A progress bar for bytes, on standard error if that is a terminal. */
export class Progress {
  private readonly stream: NodeJS.WriteStream;
  private readonly visible: boolean;
  private since: number | undefined;
  private bar: SingleBar | undefined;
  private done = 0;

  constructor(private readonly options: ProgressOptions) {
    this.stream = options.stream ?? process.stderr;
    this.visible = this.stream.isTTY && !(options.usesStdout && process.stdout.isTTY);
  }

  /** Passes chunks on and counts them. The bar is gone when they end. */
  async *track<T extends Uint8Array>(chunks: AsyncIterable<T>): AsyncGenerator<T> {
    try {
      for await (const chunk of chunks) {
        this.advance(chunk.length);
        yield chunk;
      }
    } finally {
      this.clear();
    }
  }

  advance(bytes: number): void {
    this.done += bytes;
    if (!this.visible) return;
    this.since ??= Date.now();
    if (Date.now() - this.since < QUIET_MS) return;
    this.bar ??= this.start();
    this.bar.update(this.done, { done: megabytes(this.done) });
  }

  /** Takes the bar off the screen, to end or to print something. It returns if work goes on. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
    this.since = undefined;
  }

  private start(): SingleBar {
    const { label, total } = this.options;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most runs draw no bar.
    const { SingleBar, Presets } = require('cli-progress') as typeof import('cli-progress');
    const format =
      total === undefined
        ? `${label} {done} MB`
        : `${label} {bar} {percentage}% {done} of ${megabytes(total)} MB, {eta_formatted} left`;
    const bar = new SingleBar(
      // With `linewrap` the terminal's settings are left alone, which Ctrl-C would not restore.
      { format, stream: this.stream, barsize: 24, clearOnComplete: true, linewrap: true },
      Presets.shades_classic,
    );
    bar.start(total ?? Number.MAX_SAFE_INTEGER, this.done, { done: megabytes(this.done) });
    return bar;
  }
}

function megabytes(bytes: number): string {
  return Math.round(bytes / 1e6).toLocaleString('en-US');
}
