import { setImmediate } from 'node:timers/promises';
import type { DecodeOptions } from '../decoding.js';
import type { Finding } from '../findings.js';
import type { BlockDecoder, BlockResult } from './block-decoder.js';
import { type Block, type BufferPool, type LineStart, slotPool } from './block.js';
import { type Job, decodeJob } from './job.js';
import { LineSplitter } from './line-splitter.js';
import type { PayloadChecker } from './payload-checker.js';
import { PayloadSource } from './payload-source.js';
import { type Range, firstRange, isEven, rangeAfter } from './ranges.js';
import { ThreadedDecoder, threadCount } from './thread-pool.js';
import { BLOCK_BYTES } from './workspace.js';

/** A payload of up to this many blocks (3 MB) is decoded on the calling thread, with no worker. */
const SMALL_BLOCKS = 6;

/** Where a payload's blocks go. */
export interface Gatherer {
  readonly decoder: BlockDecoder;
  readonly checker: PayloadChecker;
  readonly buffers: BufferPool<Uint8Array>;
  /** Takes the results in file order, and releases `rows` to `buffers`. */
  deliver(result: BlockResult, rows: Uint8Array): Promise<void>;
}

interface InFlight {
  readonly job: Job;
  readonly rows: Uint8Array;
  readonly result: Promise<BlockResult | undefined>;
}

/** Decodes a fixed-width payload, on worker threads where that pays. */
export class LineDecoding {
  private readonly slots = slotPool();
  private readonly source: PayloadSource;
  private readonly splitter: LineSplitter;
  private readonly inFlight: InFlight[] = [];
  /** Where the blocks that the threads have finished end. */
  private reached: LineStart = { position: 0, line: 1 };

  constructor(
    payload: AsyncIterable<Uint8Array>,
    private readonly gatherer: Gatherer,
    private readonly options: Pick<DecodeOptions, 'threads' | 'place'>,
  ) {
    const { plan, settings, mostRecords } = gatherer.decoder;
    this.source = new PayloadSource(payload);
    this.splitter = new LineSplitter(plan, settings.encoding, this.slots, mostRecords);
  }

  /** Resolves to the fault that stopped it before the payload's end, if any. */
  async run(): Promise<Finding | undefined> {
    const threads = this.gatherer.decoder.sequential ? 0 : threadCount(this.options.threads);
    const blocks = this.splitter.split(this.source.from(0));
    try {
      const head: Block[] = [];
      for (let next; head.length <= SMALL_BLOCKS && !(next = await blocks.next()).done;) {
        head.push(next.value);
      }
      if (threads > 0 && head.length > SMALL_BLOCKS) await this.useThreads(head, blocks, threads);
      else await this.decodeHere(concat(head, blocks));
    } finally {
      this.slots.releaseAll();
      await this.source.close();
    }
    return this.splitter.fault;
  }

  private async decodeHere(blocks: AsyncIterable<Block>): Promise<void> {
    const { decoder, checker, buffers } = this.gatherer;
    for await (const block of blocks) {
      const rows = buffers.take();
      await this.gatherer.deliver(decodeJob(decoder, block, rows, checker.wanted)!, rows);
      this.slots.release(block.slot);
      if (!block.last) await setImmediate();
    }
  }

  private async useThreads(
    head: readonly Block[],
    blocks: AsyncIterable<Block>,
    threads: number,
  ): Promise<void> {
    const { source, splitter } = this;
    const { plan, settings, mostRecords } = this.gatherer.decoder;
    const { place } = this.options;
    const latest = head.at(-1)!;
    const opened =
      place && !latest.last && isEven(latest) && (await source.openFile(place, latest));
    const workers = new ThreadedDecoder(plan.layout, settings, threads);
    try {
      if (!opened) return await this.send(concat(head, blocks), workers);
      await this.send(
        concat<Job>(head, this.ranges(firstRange(latest, opened, mostRecords))),
        workers,
      );
      splitter.moveTo(this.reached);
      await this.send(splitter.split(source.from(this.reached.position)), workers);
      await source.requireUnchanged();
    } finally {
      workers.close();
    }
  }

  private async *ranges(range: Range): AsyncGenerator<Range> {
    for (; await this.source.has(range.start.position + BLOCK_BYTES); range = rangeAfter(range))
      yield range;
  }

  /** Stops early at a range that was guessed wrong. */
  private async send(jobs: AsyncIterable<Job>, workers: ThreadedDecoder): Promise<void> {
    const { checker, buffers } = this.gatherer;
    try {
      for await (const job of jobs) {
        const rows = buffers.take();
        const result = workers.decode(job, rows, checker.wanted);
        result.catch(() => {}); // It is awaited in its turn.
        this.inFlight.push({ job, rows, result });
        if (!(await this.gatherDownTo(workers.blocksAtOnce))) return;
      }
      await this.gatherDownTo(0);
    } finally {
      // Memory must not be used again, nor the file closed, while a thread works with it.
      await Promise.allSettled(this.inFlight.map(({ result }) => result));
      for (const { rows } of this.inFlight.splice(0)) buffers.release(rows);
    }
  }

  /** False where it meets a range that was guessed wrong. */
  private async gatherDownTo(length: number): Promise<boolean> {
    const { decoder, checker } = this.gatherer;
    while (this.inFlight.length > length) {
      const { job, rows, result } = this.inFlight[0]!;
      let decoded = await result;
      // The worker may not have known of a block that was in flight before this one.
      if (decoded?.lengths && checker.lengths.contradicts(decoded.lengths))
        decoded = decodeJob(decoder, job, rows, checker.wanted);
      if (decoded === undefined) return false;
      this.inFlight.shift();
      await this.gatherer.deliver(decoded, rows);
      if ('slot' in job) this.slots.release(job.slot);
      this.reached = job.next;
    }
    return true;
  }
}

async function* concat<T>(head: readonly T[], rest: AsyncIterable<T>): AsyncGenerator<T> {
  yield* head;
  yield* rest;
}
