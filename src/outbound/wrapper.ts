import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { type LocalCopy, copyLocally } from '../archive/local-copy.js';
import { OpenReaders } from '../archive/open-readers.js';
import type { Destination } from '../config/mailbox.js';
import type { Address, Extent } from '../envelope/batch.js';
import { wrapPayload } from '../envelope/wrap.js';
import { scanOptions } from '../intake/scan-options.js';
import { encodePayload } from '../layout/encode/encode-payload.js';
import type { Layout } from '../layout/layout.js';
import type { Context } from '../step/context.js';
import { withProgress } from '../step/progress.js';
import { InputError } from '../system/errors.js';
import { type Chunks, readHead } from '../text/chunks.js';
import { openText } from '../text/open-text.js';
import type { Range } from '../text/read-file.js';
import { readText } from '../text/read-text.js';
import { type Submission, namedRecipient } from './submission.js';

const HEAD_BYTES = 64 * 1024;

/** How both O*N01 and O*N05 start. */
const OPENING_TAG = 'O*N0';

export function addressFor({ to, class: messageClass, batchId = '' }: Destination): Address {
  return { mailbox: to, messageClass, batchId };
}

/** Makes a submitted file into plain files of one wrapped batch each. */
export class Wrapper {
  private readonly readers = new OpenReaders();

  constructor(
    private readonly context: Context,
    private readonly submission: Submission,
  ) {}

  /**
   * A wrapped batch, with its header and trailer as they were written. The gateway looks for the
   * header in a file's first bytes, so whatever stands around it goes. But a file of one batch that
   * is handed in for a named recipient keeps its O*N01 record, and all that follows the batch.
   */
  async cutOut({ withEnvelope: range }: Extent): Promise<LocalCopy> {
    const { context, submission } = this;
    const { mailbox, name, copy } = submission;
    const { form, extents } = copy.scan;
    const isAsItIs = extents.length === 1 && namedRecipient(submission) !== undefined;
    const size = range.end - range.start;
    if (form === 'plain' && (isAsItIs ? await startsWithRecord(copy) : size === copy.bytes))
      return copy;
    const text = isAsItIs
      ? fromFirstRecord((await openText(copy.read(), mailbox.encoding)).chunks)
      : this.textOf(copy, range);
    return this.write(withProgress(context, `copying ${name}`, size, text));
  }

  /** Wraps a file that has no envelope. With a layout, it is NDJSON or CSV and is encoded first. */
  wrap(destination: Destination, encodeAs: Layout | undefined): Promise<LocalCopy> {
    const { copy, workDir: tempDir } = this.submission;
    const text = this.payloadOf(copy);
    const payload = encodeAs
      ? encodePayload(text, encodeAs, { values: destination.values, tempDir })
      : text;
    return this.write(wrapPayload(payload, addressFor(destination)));
  }

  /** Of a file that holds only one. */
  payloadOf(copy: LocalCopy): Chunks {
    return readText(copy, copy.scan.form, copy.scan.extents[0]!, this.context.signal);
  }

  headOf(copy: LocalCopy): Promise<Buffer> {
    return readHead(this.payloadOf(copy), HEAD_BYTES);
  }

  private textOf(copy: LocalCopy, range: Range): Chunks {
    const { form } = copy.scan;
    return form === 'plain'
      ? readText(copy, form, range, this.context.signal)
      : this.readers.read(copy, form, range, this.context.signal);
  }

  private async write(content: Chunks): Promise<LocalCopy> {
    const { mailbox, workDir } = this.submission;
    const { recordLength } = scanOptions(this.context, mailbox);
    const file = path.join(workDir, randomUUID());
    const made = await copyLocally(this.context.archive, content, file, { recordLength });
    const fault = made.scan.extents.find((extent) => extent.fault)?.fault;
    if (fault) throw new InputError(fault.message);
    return made;
  }
}

async function startsWithRecord(copy: LocalCopy): Promise<boolean> {
  const { length } = OPENING_TAG;
  const head = await readHead(copy.read({ start: 0, end: length }), length);
  return head.toString('latin1') === OPENING_TAG;
}

/** Leaves out a byte-order mark or blank lines. */
async function* fromFirstRecord(text: Chunks): AsyncGenerator<Uint8Array> {
  let skipped: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of text) {
    if (skipped) {
      const opening: Buffer = Buffer.concat([skipped, chunk]);
      const start = opening.indexOf(OPENING_TAG);
      skipped = start < 0 ? opening.subarray(-OPENING_TAG.length) : undefined;
      if (start >= 0) yield opening.subarray(start);
    } else yield chunk;
  }
}
