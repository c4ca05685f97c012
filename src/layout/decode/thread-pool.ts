import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE_ROOT } from '../../system/package-root.js';
import type { BlockResult, Settings, Wanted } from './block-decoder.js';
import type { Job } from './job.js';
import type { PlainLayout } from './plan.js';

/** Each costs 15 to 20 MB, and the calling thread cannot keep more busy: see docs/decoder.md. */
const MOST_THREADS = 8;

/** A payload starts on two threads, and gets one more for every so many blocks. */
const BLOCKS_PER_THREAD = 8;

const WORKER_FILE = path.join(PACKAGE_ROOT, 'dist', 'layout', 'decode', 'worker.js');

export type Request = { readonly payloadId: number } & (
  | { readonly kind: 'open'; readonly layout: PlainLayout; readonly settings: Settings }
  | {
      readonly kind: 'block';
      readonly job: Job;
      readonly output: Uint8Array;
      readonly wanted: Wanted;
    }
  | { readonly kind: 'close' }
);

/** What `decodeJob` gave. */
type Reply = BlockResult | undefined;

/** The threads of the process, shared by all payloads. */
const threads = new Set<Thread>();

/** A worker, which answers blocks in the order in which it got them. */
class Thread {
  readonly waiting: { resolve(result: Reply): void; reject(error: Error): void }[] = [];
  private readonly worker = new Worker(WORKER_FILE, {
    // The host program's flags and preloads are no concern of the decoder's.
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 1 },
  });

  constructor() {
    this.worker.on('message', (result: Reply) => {
      this.waiting.shift()?.resolve(result);
      if (this.waiting.length === 0) this.worker.unref();
    });
    this.worker.on('error', (cause) => this.fail(new Error('a decoding thread failed', { cause })));
    this.worker.on('exit', () => this.fail(new Error('a decoding thread stopped')));
    this.worker.unref();
  }

  tell(request: Request): void {
    this.worker.postMessage(request);
  }

  ask(request: Request): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.tell(request);
      this.waiting.push({ resolve, reject });
      this.worker.ref();
    });
  }

  private fail(error: Error): void {
    threads.delete(this);
    for (const waiter of this.waiting.splice(0)) waiter.reject(error);
  }
}

export function threadCount(asked: number | undefined): number {
  const cores = availableParallelism();
  return Math.min(asked ?? (cores > 1 ? cores : 0), MOST_THREADS);
}

let lastPayloadId = 0;
let openPayloads = 0;

/** Decodes one payload's blocks on the shared threads, which are started when first needed. */
export class ThreadedDecoder {
  private readonly payloadId = ++lastPayloadId;
  private readonly opened = new Set<Thread>();
  private blocks = 0;

  constructor(
    private readonly layout: PlainLayout,
    private readonly settings: Settings,
    private readonly mostThreads: number,
  ) {
    openPayloads++;
  }

  private get threadCount(): number {
    return Math.min(this.mostThreads, 2 + Math.floor(this.blocks / BLOCKS_PER_THREAD));
  }

  /**
   * How many blocks this payload may have under way. The total keeps every thread busy while the
   * calling thread reads and writes. Open payloads share that total, which limits memory.
   */
  get blocksAtOnce(): number {
    return Math.ceil((2 * this.threadCount + 3) / openPayloads);
  }

  decode(job: Job, output: Uint8Array, wanted: Wanted): Promise<Reply> {
    const { payloadId, layout, settings, threadCount } = this;
    this.blocks++;
    while (threads.size < threadCount) threads.add(new Thread());
    const thread = [...threads]
      .slice(0, threadCount)
      .reduce((best, next) => (next.waiting.length < best.waiting.length ? next : best));
    if (!this.opened.has(thread)) thread.tell({ kind: 'open', payloadId, layout, settings });
    this.opened.add(thread);
    return thread.ask({ kind: 'block', payloadId, job, output, wanted });
  }

  close(): void {
    openPayloads--;
    for (const thread of this.opened) thread.tell({ kind: 'close', payloadId: this.payloadId });
  }
}
