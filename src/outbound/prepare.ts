import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { type LocalCopy, copyLocally } from '../archive/local-copy.js';
import type { Destination, Mailbox } from '../config/mailbox.js';
import { NO_LAYOUT } from '../config/routing.js';
import type { Address, Extent } from '../envelope/batch.js';
import type { Scan } from '../envelope/scan.js';
import { wrapPayload } from '../envelope/wrap.js';
import { decodePayload } from '../layout/decode/decode-payload.js';
import type { Report } from '../layout/decoding.js';
import { encodePayload } from '../layout/encode/encode-payload.js';
import { EncodeError } from '../layout/encode/refusal.js';
import type { Layout } from '../layout/layout.js';
import { type Verdict, refusal } from '../ledger/findings.js';
import { batchIdProblem } from '../library/batch-id.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { InputError } from '../system/errors.js';
import { peek } from '../text/chunks.js';
import { payloadEncoding } from '../text/encodings.js';
import { openText } from '../text/open-text.js';
import { readChunks } from '../text/read-file.js';
import { readText } from '../text/read-text.js';
import { layoutToSend, needsEncoding } from './input.js';

const HEADER_TAG = 'O*N05';
const HEAD_BYTES = 64 * 1024;

export interface Submission {
  readonly mailbox: Mailbox;
  readonly destination: Destination;
  readonly name: string;
  readonly copy: LocalCopy;
  /** Where the wrapped file is made. */
  readonly workDir: string;
}

export type Prepared = { readonly layout: Layout | undefined } & (
  | { readonly kind: 'refused'; readonly verdict: Verdict }
  | {
      readonly kind: 'ready';
      /** The file as it will be sent. It is the submitted one where that was wrapped already. */
      readonly wrapped: LocalCopy;
      readonly batch: Extent;
      readonly report: Report | undefined;
    }
);

/** Makes a submitted file into the bytes to send, then checks those very bytes. */
export async function prepare(context: Context, submission: Submission): Promise<Prepared> {
  const { mailbox, destination, copy } = submission;
  let layout: Layout | undefined;
  let wrapped = copy;
  let prepared: Prepared | undefined;
  try {
    const given = onlyBatch(copy.scan, destination);
    const { head, chunks } = await peek(payloadOf(context, copy, given), HEAD_BYTES);
    await chunks.return?.();
    layout = await layoutToSend(context, mailbox, destination, head);
    const unnamed =
      destination.layout !== NO_LAYOUT &&
      batchIdProblem(context.catalogue, given.address ?? addressOf(destination));
    if (unnamed) throw new InputError(unnamed);
    const encode =
      !given.address &&
      destination.layout !== NO_LAYOUT &&
      needsEncoding(submission.name, head, layout);
    wrapped = await wrap(
      context,
      submission,
      given,
      encode ? needed(layout, destination) : undefined,
    );

    const batch = onlyBatch(wrapped.scan, destination);
    const encoding = encode ? 'auto' : payloadEncoding(copy.scan.form, mailbox.encoding);
    const { threads } = context.settings;
    const report =
      layout &&
      (await decodePayload(payloadOf(context, wrapped, batch), layout, {
        encoding,
        threads,
        trailerCount: batch.trailerCount,
      }));
    // Writing is strict: a warning stops a file as an error does.
    if (report && report.errors + report.warnings > 0)
      return { kind: 'refused', layout, verdict: report };
    return (prepared = { kind: 'ready', layout, wrapped, batch, report });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: 'refused', layout, verdict: verdictOf(error) };
  } finally {
    if (!prepared && wrapped !== copy) await rm(wrapped.path, { force: true });
  }
}

function onlyBatch({ extents }: Scan, destination: Destination): Extent {
  const fault = extents.find((extent) => extent.fault)?.fault;
  if (fault) throw new InputError(fault.message);
  const [extent, second] = extents;
  if (!extent || second)
    throw new InputError('the file holds several batches; give each a file of its own');
  const { address } = extent;
  if (
    address &&
    (address.mailbox !== destination.to || address.messageClass !== destination.class)
  ) {
    const [has, needs] = [
      `${address.messageClass} for ${address.mailbox}`,
      `${destination.class} for ${destination.to}`,
    ];
    throw new InputError(
      `line ${extent.line}: the envelope says ${has}, but this is to be sent as ${needs}`,
    );
  }
  return extent;
}

function addressOf({ to, class: messageClass, batchId = '' }: Destination): Address {
  return { mailbox: to, messageClass, batchId };
}

function needed(layout: Layout | undefined, destination: Destination): Layout {
  if (layout) return layout;
  throw new InputError(
    `no layout is known to encode class ${destination.class} with; name one, or none to send the file as it is`,
  );
}

async function wrap(
  context: Context,
  submission: Submission,
  given: Extent,
  encodeAs: Layout | undefined,
): Promise<LocalCopy> {
  const { mailbox, destination, name, copy, workDir } = submission;
  const target = path.join(workDir, randomUUID());
  if (given.address) {
    const { head, chunks: rest } = await peek(
      payloadOf(context, copy, { start: 0, end: given.start }),
      HEADER_TAG.length,
    );
    const opensWell = head.toString('latin1').startsWith(HEADER_TAG);
    await rest.return?.();
    if (copy.scan.form === 'plain' && opensWell) return copy;
    const { chunks } = await openText(readChunks(copy.path), mailbox.encoding);
    return copyLocally(
      withProgress(context, `converting ${name}`, given.end, fromHeader(chunks)),
      target,
    );
  }

  const text = payloadOf(context, copy, given);
  const payload = encodeAs
    ? encodePayload(text, encodeAs, { values: destination.values, tempDir: workDir })
    : text;
  return copyLocally(wrapPayload(payload, addressOf(destination)), target);
}

/** The gateway looks for the header in the first bytes, so a byte-order mark or blank line must go. */
async function* fromHeader(text: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let skipped: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of text) {
    if (skipped) {
      const opening: Buffer = Buffer.concat([skipped, chunk]);
      const header = opening.indexOf(HEADER_TAG);
      skipped = header < 0 ? opening.subarray(-HEADER_TAG.length) : undefined;
      if (header >= 0) yield opening.subarray(header);
    } else yield chunk;
  }
}

function payloadOf(
  { signal }: Context,
  copy: LocalCopy,
  range: Pick<Extent, 'start' | 'end'>,
): AsyncIterable<Buffer> {
  return readText(copy.path, copy.scan.form, range, signal);
}

function verdictOf(error: InputError): Verdict {
  if (!(error instanceof EncodeError)) return refusal(error.message);
  const { findings } = error;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: findings.length - errors, findings };
}
