import type { Output } from '../layout/decoding.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import { uploadDestinationOf } from '../ledger/destination.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Batch, ReceiptStatus } from '../ledger/tables.js';
import type { Log } from '../log/log.js';

/** A receipt has one detail. Past this many, the rest are delivered but not matched. */
const MAX_ANSWERS = 10_000;

interface Answer {
  readonly fileId: string;
  readonly status: ReceiptStatus | undefined;
  sent?: Batch;
  /** The batches that it could be for, where there are several. */
  among?: readonly Batch[];
  /** A batch that waits with this File ID, but went to another mailbox than the receipt's sender. */
  elsewhere?: Batch;
}

/** Listens to a received receipt as it is decoded, and matches it to the batches that were sent. */
export class ReceiptMatcher implements Output {
  readonly format = 'ndjson';
  readonly only = '001';
  private answers: Answer[] = [];

  write(bytes: Uint8Array): Promise<void> {
    const lines = Buffer.from(bytes).toString().split('\n').slice(0, -1);
    for (const line of lines.slice(0, MAX_ANSWERS - this.answers.length)) {
      const { file_id, status_code } = JSON.parse(line) as Record<string, string | null>;
      const status = status_code === 'P' || status_code === 'R' ? status_code : undefined;
      this.answers.push({ fileId: file_id ?? '', status });
    }
    return Promise.resolve();
  }

  /** Part of the transaction that records the receipt. A replay matches only what is still unmatched. */
  async apply({ receipts }: Ledger, receipt: Batch): Promise<void> {
    const matched = await receipts.answeredBy(receipt);
    this.answers = this.answers.filter(({ fileId }) => !matched.includes(fileId));
    for (const answer of this.answers) {
      if (!answer.status) continue;
      const waiting = await receipts.waitingFor(receipt, answer.fileId);
      const candidates = fromSender(receipt, waiting);
      const [oldest] = candidates;
      if (!oldest) answer.elsewhere = waiting[0];
      if (candidates.length > 1) answer.among = candidates;
      // Within one peer and class, receipts come in the order of their files. Across them, no one knows.
      const oneLine = new Set(candidates.map(uploadDestinationOf)).size === 1;
      answer.sent = oneLine ? oldest : undefined;
      if (answer.sent) await receipts.answer(receipt, answer.sent, answer.status);
    }
  }

  announce(log: Log, receipt: Batch): void {
    for (const { fileId, status, sent, among, elsewhere } of this.answers) {
      const fields = { fileId, status, receipt: receipt.id };
      if (among) {
        const taken = sent
          ? `it is taken for the oldest`
          : 'it is matched to none; ask the other side, then use `saigd confirm`';
        const message = `${describeBatch(receipt)} answers File ID ${fileId}, which batches ${among.map(({ id }) => id).join(', ')} all wait for; ${taken}`;
        log.event('receipt.ambiguous', message, fields);
        if (!sent) continue;
      }
      if (!sent) {
        const why = status ? whyUnmatched(receipt, elsewhere) : 'with neither P nor R';
        log.event(
          'receipt.unmatched',
          `${describeBatch(receipt)} answers File ID ${fileId}, ${why}`,
          fields,
        );
      } else if (status === 'P') {
        batchLog(log, sent).event(
          'batch.acknowledged',
          `${describeBatch(sent)} was processed by ${sent.peer}`,
          fields,
        );
      } else {
        batchLog(log, sent).event(
          'batch.refused',
          `${describeBatch(sent)} could not be processed by ${sent.peer}`,
          fields,
        );
      }
    }
  }
}

function whyUnmatched({ peer }: Batch, elsewhere: Batch | undefined): string {
  if (!elsewhere) return 'which no sent batch is waiting for';
  return `but it names ${peer}, and batch ${elsewhere.id} with that File ID went to ${elsewhere.peer}; ask the other side, then use \`saigd confirm\``;
}

/** A received envelope names its sender or its destination. Only a sender narrows the choice. */
function fromSender({ peer, mailbox }: Batch, candidates: readonly Batch[]): readonly Batch[] {
  return peer === null || peer === mailbox
    ? candidates
    : candidates.filter((sent) => sent.peer === peer);
}
