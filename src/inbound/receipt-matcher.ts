import type { Output } from '../layout/decoding.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Batch, ReceiptStatus } from '../ledger/tables.js';
import type { Log } from '../log/log.js';

/** A receipt has one detail. Past this many, the rest are delivered but not matched. */
const MAX_ANSWERS = 10_000;

interface Answer {
  readonly fileId: string;
  readonly status: ReceiptStatus | undefined;
  sent?: Batch;
}

/** Listens to a received receipt as it is decoded, and matches it to the batches that were sent. */
export class ReceiptMatcher implements Output {
  readonly format = 'ndjson';
  readonly only = '001';
  private readonly answers: Answer[] = [];

  write(bytes: Uint8Array): Promise<void> {
    const lines = Buffer.from(bytes).toString().split('\n').slice(0, -1);
    for (const line of lines.slice(0, MAX_ANSWERS - this.answers.length)) {
      const { file_id, status_code } = JSON.parse(line) as Record<string, string | null>;
      const status = status_code === 'P' || status_code === 'R' ? status_code : undefined;
      this.answers.push({ fileId: file_id ?? '', status });
    }
    return Promise.resolve();
  }

  /** Part of the transaction that records the receipt. A replay must not answer a second batch. */
  async apply({ batches }: Ledger, receipt: Batch): Promise<void> {
    if (receipt.outputs !== null) this.answers.length = 0;
    for (const answer of this.answers) {
      const { fileId, status } = answer;
      answer.sent = status && (await batches.awaitingReceipt(receipt.mailbox, fileId));
      if (status && answer.sent)
        await batches.answer(answer.sent, status, `by the receipt in batch ${receipt.id}`);
    }
  }

  announce(log: Log, receipt: Batch): void {
    for (const { fileId, status, sent } of this.answers) {
      const fields = { fileId, status, receipt: receipt.id };
      if (!sent) {
        const why = status ? 'which no sent batch is waiting for' : 'with neither P nor R';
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
