import type { LocalCopy } from '../archive/local-copy.js';
import { environmentConflict } from '../config/environment.js';
import type { Destination } from '../config/mailbox.js';
import { NO_LAYOUT } from '../config/routing.js';
import { type Recipient, destinationFor } from '../config/send-options.js';
import { type Extent, MAILBOX_ID } from '../envelope/batch.js';
import { AnswerReader } from '../layout/answer-reader.js';
import { decodePayload } from '../layout/decode/decode-payload.js';
import type { Report } from '../layout/decoding.js';
import { EncodeError } from '../layout/encode/refusal.js';
import { FILE_FINDINGS_KEPT } from '../layout/findings.js';
import type { Layout } from '../layout/layout.js';
import { type Verdict, refusal } from '../ledger/findings.js';
import { batchIdProblem } from '../library/batch-id.js';
import { startsAsXml, withSchema } from '../library/xsd/check-schema.js';
import type { Context } from '../step/context.js';
import { InputError } from '../system/errors.js';
import type { Chunks } from '../text/chunks.js';
import { payloadEncoding } from '../text/encodings.js';
import { layoutToEncode, layoutToSend } from './input.js';
import { type Submission, namedRecipient } from './submission.js';
import { type Document, whyUnanswerable } from './unanswerable.js';
import { Wrapper, addressFor } from './wrapper.js';

export const NO_ENVELOPE = 'has no O*N05 envelope to name its destination and class';

/** One batch of a submitted file. */
export type Prepared = {
  readonly layout?: Layout;
  readonly batchId: string;
} & (
  | { readonly kind: 'refused'; readonly destination?: Destination; readonly verdict: Verdict }
  | {
      readonly kind: 'ready';
      readonly destination: Destination;
      /** The file as it will be sent. It is the submitted one where that needed no change. */
      readonly wrapped: LocalCopy;
      readonly batch: Extent;
      readonly report: Report | undefined;
    }
);

/** Makes each batch of a submitted file into the bytes to send, then checks those very bytes. */
export async function prepare(context: Context, submission: Submission): Promise<Prepared[]> {
  const { extents } = submission.copy.scan;
  // Where an envelope is broken, it is not known what batches the file holds.
  const broken = extents.find(({ fault }) => fault);
  if (broken) return [refused(submission, broken, refusal(broken.fault!.message))];

  const wrapper = new Wrapper(context, submission);
  const all: Prepared[] = [];
  const documents: Document[] = [];
  let room = FILE_FINDINGS_KEPT;
  for (const extent of extents) {
    const one = await prepareBatch(context, submission, wrapper, extent, documents);
    if (one.kind === 'ready') all.push(one);
    else {
      const findings = one.verdict.findings.slice(0, Math.max(room, 1));
      room -= findings.length;
      all.push({ ...one, verdict: { ...one.verdict, findings } });
    }
  }
  return all;
}

export function refused(
  submission: Submission,
  extent: Extent,
  verdict: Verdict,
  layout?: Layout,
): Prepared {
  const destination = destinationOf(submission, extent);
  const batchId = extent.address?.batchId ?? destination?.batchId ?? '';
  return { kind: 'refused', destination, batchId, layout, verdict };
}

/** `documents` gathers those of the file's batches that a response will answer. */
async function prepareBatch(
  context: Context,
  submission: Submission,
  wrapper: Wrapper,
  given: Extent,
  documents: Document[],
): Promise<Prepared> {
  const { mailbox, name, copy } = submission;
  let layout: Layout | undefined;
  try {
    const destination = allowedDestination(context, submission, given);
    const address = given.address ?? addressFor(destination);
    const cut = given.address && (await wrapper.cutOut(given));
    const head = await wrapper.headOf(cut ?? copy);
    const schema = destination.schema ?? (startsAsXml(head) ? destination.schemaIfXml : undefined);
    layout = await layoutToSend(context, mailbox, { ...destination, schema }, head);
    const unnamed = destination.layout !== NO_LAYOUT && batchIdProblem(context.catalogue, address);
    if (unnamed) throw new InputError(unnamed);

    const encodeAs = cut
      ? undefined
      : layoutToEncode(context.catalogue, destination, layout, name, head);
    const wrapped = cut ?? (await wrapper.wrap(destination, encodeAs));
    const batch = wrapped.scan.extents[0]!;
    const answers = layout?.format.answering && new AnswerReader(layout.format.answering);
    const options = {
      outputs: answers ? [answers] : [],
      encoding: encodeAs ? 'auto' : payloadEncoding(copy.scan.form, mailbox.encoding),
      threads: context.settings.threads,
      trailerCount: batch.trailerCount,
    } as const;
    const decode = (payload: Chunks): Promise<Report> => decodePayload(payload, layout!, options);
    const payload = wrapper.payloadOf(wrapped);
    const report =
      layout &&
      (await (schema ? withSchema(schema, payload, decode, context.signal) : decode(payload)));

    // Writing is strict: a warning stops a file as an error does.
    const harmless = report?.findings.filter((finding) => finding.harmless).length ?? 0;
    if (report && report.errors + report.warnings > harmless)
      return refused(submission, given, report, layout);
    if (answers) {
      const { mailbox: peer, messageClass, batchId } = address;
      const document = {
        peer,
        messageClass,
        batchId,
        sha256: batch.sha256,
        uniqueId: report!.uniqueId,
      };
      const why = await whyUnanswerable(
        context.ledger.store,
        mailbox,
        answers,
        document,
        documents,
      );
      if (why) throw new InputError(why);
      documents.push(document);
    }
    return { kind: 'ready', destination, batchId: address.batchId, layout, wrapped, batch, report };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refused(submission, given, verdictOf(error), layout);
  }
}

function destinationOf(submission: Submission, { address }: Extent): Destination | undefined {
  const { mailbox, folder, flags } = submission;
  const addressed: Recipient | undefined =
    address && MAILBOX_ID.test(address.mailbox)
      ? { to: address.mailbox, class: address.messageClass }
      : undefined;
  const recipient = namedRecipient(submission) ?? addressed;
  return recipient && destinationFor(mailbox, recipient, folder, flags);
}

/** Throws an InputError where a batch has nowhere to go, or must not go there. */
function allowedDestination(context: Context, submission: Submission, extent: Extent): Destination {
  const { address, line } = extent;
  const destination = destinationOf(submission, extent);
  if (!destination) {
    throw new InputError(
      address
        ? `line ${line}: the envelope's mailbox is not TG or FT and five letters or digits`
        : `the file ${NO_ENVELOPE}; wrap it, or leave it in a send folder that has \`to\` and \`class\``,
    );
  }
  const { to, class: messageClass } = destination;
  if (address && (address.mailbox !== to || address.messageClass !== messageClass)) {
    throw new InputError(
      `line ${line}: the envelope says ${address.messageClass} for ${address.mailbox}, ` +
        `but this is to be sent as ${messageClass} for ${to}`,
    );
  }
  const conflict = environmentConflict(context, { mailbox: to, messageClass });
  if (conflict) throw new InputError(`line ${line}: ${conflict}`);
  return destination;
}

function verdictOf(error: InputError): Verdict {
  if (!(error instanceof EncodeError)) return refusal(error.message);
  const { findings } = error;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: findings.length - errors, findings };
}
