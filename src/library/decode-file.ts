import type { Address } from '../envelope/batch.js';
import {
  EnvelopeError,
  type StreamedBatch,
  describeInBatch,
  readBatches,
} from '../envelope/read-batches.js';
import { decodePayload } from '../layout/decode/decode-payload.js';
import { NotedFile } from '../layout/decode/noted-file.js';
import type { Output, Report } from '../layout/decoding.js';
import { type Finding, describeFinding } from '../layout/findings.js';
import type { Layout } from '../layout/layout.js';
import type { OptionNames } from '../layout/option-names.js';
import type { MaxSkipped } from '../layout/skipping.js';
import { UsageError } from '../system/errors.js';
import { type Chunks, peek } from '../text/chunks.js';
import { type FileEncoding, payloadEncoding } from '../text/encodings.js';
import { LayoutChooser, type LayoutOptions } from './choose-layout.js';
import { startsAsXml, withSchema } from './xsd/check-schema.js';

export interface ReadOptions extends LayoutOptions {
  /** The character set, where it cannot be detected. */
  readonly encoding?: FileEncoding;
  /** Under `skip`, an unreadable detail is left out and the rest stand. `reject` unless set. */
  readonly onError?: 'reject' | 'skip';
  /** Under `skip`, more records left out than this, such as 10 or `'1%'`, reject the batch. */
  readonly maxSkipped?: MaxSkipped;
  /** Under `pad`, a short line is read as if spaces followed, even where it seems cut. */
  readonly shortLines?: 'check' | 'pad';
  /** The path of an XML Schema (XSD) to check against too. A wrapped batch that is not XML is spared. */
  readonly schema?: string;
  /** The most worker threads to use. 0 decodes on the calling thread. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
}

/** What became of one batch of a file. */
export interface BatchReport extends Report {
  /** Its place in the file, from 1. */
  readonly number: number;
  /** Undefined where it has no envelope. */
  readonly address: Address | undefined;
  /** `unknown`: nothing says which layout it has, so it was not checked. */
  readonly outcome: 'accepted' | 'rejected' | 'unknown';
  readonly layout: string | undefined;
}

export interface BatchOutput extends Output {
  /** Called once the batch and its envelope have been found good. */
  accepted?(): Promise<void>;
}

/** Says where a batch's records go. A layout that has none sends its payload there unchanged. */
export type OutputFor = (layout: Layout) => BatchOutput;

/** How much of a payload is looked at to tell its layout. */
const RECOGNITION_BYTES = 64 * 1024;

/** What the code that calls `decodeFile` supplies, as against the options that its user gave. */
export interface Caller {
  /** The regular file whose bytes the chunks are, unchanged. It must not have been opened yet. */
  readonly path?: string;
  readonly outputFor?: OutputFor;
  /** Called for a fault that spoils the earlier batches too, as a wrong gzip checksum does. */
  readonly onWholeFileFault?: (verdict: Verdict) => void;
  readonly optionNames?: OptionNames;
}

/** Decodes each batch of a file in one pass. A bad batch gets its report, and holds up no other. */
export async function* decodeFile(
  chunks: Chunks,
  options: ReadOptions,
  { path, outputFor, onWholeFileFault, optionNames }: Caller = {},
): AsyncGenerator<BatchReport> {
  const chooser = new LayoutChooser(options, optionNames);
  const { recordLength } = chooser;
  const file = path === undefined ? undefined : await NotedFile.at(path);
  for await (const batch of readBatches(chunks, { encoding: options.encoding, recordLength })) {
    options.signal?.throwIfAborted();
    let output: BatchOutput | undefined;
    const open = outputFor && ((layout: Layout) => (output = outputFor(layout)));
    const verdict = await decodeBatch(batch, chooser, options, file, open).catch(
      (error: unknown) => {
        if (error instanceof EnvelopeError) return failure('rejected', error);
        throw error;
      },
    );
    // The decoder may have stopped early, and a broken envelope explains whatever it found.
    const broken = await batch.finish();
    if (broken?.wholeFile) onWholeFileFault?.(failure('rejected', broken.fault));
    if (!broken && verdict.ok) await output?.accepted?.();
    const { number, address } = batch;
    yield { number, address, ...(broken ? failure('rejected', broken) : verdict) };
  }
}

type Verdict = Omit<BatchReport, 'number' | 'address'>;

async function decodeBatch(
  batch: StreamedBatch,
  chooser: LayoutChooser,
  { encoding, onError, maxSkipped, shortLines, schema, threads, signal }: ReadOptions,
  file: NotedFile | undefined,
  outputFor: OutputFor | undefined,
): Promise<Verdict> {
  const { head, chunks } = await peek(batch.payload, RECOGNITION_BYTES);
  let layout: Layout;
  try {
    layout = await chooser.choose(batch.address?.messageClass, head);
  } catch (error) {
    if (error instanceof UsageError) return failure('unknown', error);
    throw error;
  }

  const output = outputFor?.(layout);
  const unchanged = output !== undefined && layout.records.length === 0;
  const decode = (payload: Chunks): Promise<Report> =>
    decodePayload(unchanged ? copyTo(output, payload) : payload, layout, {
      outputs: output && !unchanged ? [output] : [],
      encoding: payloadEncoding(batch.form, encoding),
      onError,
      maxSkipped,
      shortLines,
      trailerCount: batch.trailerCount,
      threads,
      place: file && batch.form === 'plain' ? { file, start: batch.start } : undefined,
      signal,
    });
  const hasSchema = schema !== undefined && (!batch.address || startsAsXml(head));
  const report = await (hasSchema ? withSchema(schema, chunks, decode, signal) : decode(chunks));
  return { layout: layout.id, outcome: report.ok ? 'accepted' : 'rejected', ...report };
}

/** `NSLCDROP batch 1, line 7, cohort_year (30-33): not a number` */
export function describeBatchFinding(
  batch: Pick<BatchReport, 'number' | 'address'>,
  finding: Finding,
): string {
  return describeInBatch(batch, describeFinding(finding));
}

async function* copyTo(output: Output, chunks: Chunks): Chunks {
  for await (const chunk of chunks) {
    await output.write(chunk, undefined);
    yield chunk;
  }
}

function failure(outcome: 'rejected' | 'unknown', { message }: { message: string }): Verdict {
  return {
    layout: undefined,
    outcome,
    ok: false,
    records: 0,
    recordsByType: {},
    skipped: 0,
    errors: 1,
    warnings: 0,
    findings: [{ severity: 'error', message }],
    fileId: undefined,
    uniqueId: undefined,
  };
}
