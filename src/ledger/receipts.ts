import { sql } from 'kysely';
import { Batches } from './batches.js';
import { ANSWERABLE } from './states.js';
import { type Store, atomically, lock, unindexed } from './store.js';
import type { Batch, ReceiptStatus } from './tables.js';

const ANSWERED = { P: 'acknowledged', R: 'refused' } as const;

/** What the other side says of the batches that were sent. */
export class Receipts {
  constructor(private readonly store: Store) {}

  /** The batches with this File ID that went out before the receipt came, and wait for one. */
  async waitingFor(
    receipt: Batch,
    fileId: string,
    { expectedOrNot = false } = {},
  ): Promise<Batch[]> {
    await lock(this.store, `answering ${receipt.mailbox}`);
    const found = await this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('direction', '=', sql.lit('out')) // A literal, so that the partial index applies.
      .where('receiptStatus', 'is', null)
      .where('mailbox', '=', receipt.mailbox)
      .where('fileId', '=', fileId)
      .where(unindexed('state'), 'in', ANSWERABLE)
      .where((row) =>
        row.or([
          row(unindexed('state'), 'in', ['sending', 'uncertain']),
          row.exists(
            row
              .selectFrom('steps')
              .select('step')
              .whereRef('steps.batch', '=', 'batches.id')
              .where('step', 'in', ['sent', 'uncertain']),
          ),
        ]),
      )
      .orderBy('id')
      .execute();
    // A receipt settles an uncertain send even where none was expected.
    const waits = (batch: Batch): boolean =>
      expectedOrNot || batch.receiptWithinMs !== null || batch.state === 'uncertain';
    return found.filter((batch) => batch.id < receipt.id && waits(batch));
  }

  /** The batches with this unique id that have had an answer. Call it after `waitingFor`, which locks. */
  async answeredAlready(receipt: Batch, uniqueId: string): Promise<Batch[]> {
    const found = await this.store.db
      .selectFrom('batches')
      .selectAll()
      .where('uniqueId', '=', uniqueId)
      .where('mailbox', '=', receipt.mailbox)
      .execute();
    return found
      .filter((batch) => batch.direction === 'out' && batch.id < receipt.id && answerTo(batch))
      .sort((a, b) => a.id - b.id);
  }

  /** The File IDs that a receipt has answered already, as before its replay. */
  async answeredBy(receipt: Batch): Promise<(string | null)[]> {
    const rows = await this.store.db
      .selectFrom('answers')
      .innerJoin('batches', 'batches.id', 'answers.batch')
      .select('fileId')
      .where('receipt', '=', receipt.id)
      .execute();
    return rows.map(({ fileId }) => fileId);
  }

  /**
   * Records a receipt's answer. It withdraws a resend that is still queued. It can also overtake
   * the record of the upload, which `markSent` then completes.
   */
  answer(
    receipt: Batch,
    { id }: Batch,
    receiptStatus: ReceiptStatus,
    reason = `by the receipt in batch ${receipt.id}`,
  ): Promise<void> {
    return atomically(this.store, async (store) => {
      const batches = new Batches(store);
      const sent = (await batches.lock(id))!;
      if (sent.state === 'sending') await batches.update(sent, { receiptStatus, reason });
      else await batches.advance(sent, ANSWERED[receiptStatus], { receiptStatus, reason });
      await store.db.insertInto('answers').values({ receipt: receipt.id, batch: id }).execute();
    });
  }

  /** Records an answer that changes nothing. False where an earlier one had the very same bytes. */
  async answerAgain(receipt: Batch, { id }: Batch): Promise<boolean> {
    const { db } = this.store;
    const copy = await db
      .selectFrom('batches')
      .innerJoin('answers', 'answers.receipt', 'batches.id')
      .select('id')
      .where('sha256', '=', receipt.sha256)
      .where('answers.batch', '=', id)
      .executeTakeFirst();
    await db.insertInto('answers').values({ receipt: receipt.id, batch: id }).execute();
    return copy === undefined;
  }

  markSent(batch: Batch): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const batches = new Batches(store);
      const { reason, failures } = (await batches.lock(batch.id))!;
      const sent = await batches.advance(batch, 'sent');
      const answer = answerTo(sent);
      // The reason is the answer's, unless a failed try has written its own.
      const why = { reason: failures === 0 ? reason : null };
      return answer ? batches.advance(sent, ANSWERED[answer], why) : sent;
    });
  }

  /** Ends a send whose outcome is unknown, unless a receipt has already shown that it arrived. */
  markUncertain(batch: Batch, reason: string): Promise<Batch> {
    return atomically(this.store, async (store) => {
      const batches = new Batches(store);
      const current = await batches.update(batch, { attempt: batch.attempt }); // Locks it against a receipt.
      return answerTo(current)
        ? new Receipts(store).markSent(current)
        : batches.advance(current, 'uncertain', { reason });
    });
  }
}

/** What the other side has said of a batch. A receipt's own status is what it says, and no answer. */
function answerTo({ receiptFor, receiptStatus }: Batch): ReceiptStatus | null {
  return receiptFor === null ? receiptStatus : null;
}
