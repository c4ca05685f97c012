import { answeringOf, awaitedFor } from '../config/answering.js';
import { AnswerReader } from '../layout/answer-reader.js';
import type { Catalogue } from '../layout/catalogue.js';
import type { Answering } from '../layout/format.js';
import type { Layout } from '../layout/layout.js';
import { uploadDestinationOf } from '../ledger/destination.js';
import type { Ledger } from '../ledger/ledger.js';
import { addStep } from '../ledger/steps.js';
import type { Batch, ReceiptStatus } from '../ledger/tables.js';
import type { Log } from '../log/log.js';
import { type Match, announce, reasonFor, rejectionsIn, repeatIn } from './answer-words.js';

/** Matches a received receipt or response to what was sent. */
export class ReceiptMatcher extends AnswerReader {
  private matches: Match[] = [];

  private constructor(
    answering: Answering,
    private readonly catalogue: Catalogue,
  ) {
    super(answering);
  }

  /** Undefined where payloads of the layout answer nothing. */
  static of(layout: Layout | undefined, catalogue: Catalogue): ReceiptMatcher | undefined {
    const answering = layout && answeringOf(layout);
    return answering && new ReceiptMatcher(answering, catalogue);
  }

  /** Part of the transaction that records the receipt. A replay matches only what is still unmatched. */
  async apply(ledger: Ledger, receipt: Batch): Promise<void> {
    const matched = await ledger.receipts.answeredBy(receipt);
    this.matches = [];
    for (const answer of this.answers.filter(({ id }) => !matched.includes(id))) {
      const match: Match = { answering: this.answering, receipt, answer };
      if (answer.status) await this.settle(ledger, match, answer.status);
      this.matches.push(match);
    }
  }

  announce(log: Log): void {
    for (const match of this.matches) announce(log, match);
  }

  private async settle(ledger: Ledger, match: Match, status: ReceiptStatus): Promise<void> {
    await this.findSent(ledger, match);
    const { sent, receipt } = match;
    if (!sent) return;
    const note = (step: string, detail: string): Promise<void> =>
      addStep(ledger.store, { mailbox: sent.mailbox, batch: sent.id, step, detail });

    // What was accepted stays so: the refusal that may follow is that of a resend.
    const isNews = sent.receiptStatus === null || (sent.receiptStatus === 'R' && status === 'P');
    if (isNews && status === 'R' && this.answering.idsAreUnique)
      match.acceptedBefore = await wasAcknowledged(ledger, sent);
    if (isNews)
      await ledger.receipts.answer(
        receipt,
        sent,
        match.acceptedBefore ? 'P' : status,
        reasonFor(match),
      );
    else {
      match.repeat = (await ledger.receipts.answerAgain(receipt, sent)) ? 'new' : 'copy';
      await note('response.repeated', repeatIn(match));
    }
    const rejections = rejectionsIn(match);
    if (rejections) await note('response.rejections', rejections);
  }

  private async findSent({ receipts }: Ledger, match: Match): Promise<void> {
    const { receipt, answer } = match;
    const { idsAreUnique } = this.answering;
    const takesThisKind = ({ layout }: Batch): boolean =>
      awaitedFor(this.catalogue, layout) === this.answering;

    const waiting = await receipts.waitingFor(receipt, answer.id, { expectedOrNot: idsAreUnique });
    const all = waiting.filter(takesThisKind);
    const candidates = fromSender(receipt, all);
    if (candidates.length === 0) match.elsewhere = all[0];
    if (candidates.length > 1) match.among = candidates;
    // Within one peer and class, receipts come in the order of their files. Across them, no one knows.
    if (new Set(candidates.map(uploadDestinationOf)).size === 1) match.sent = candidates[0];

    if (all.length > 0 || !idsAreUnique) return;
    const answered = await receipts.answeredAlready(receipt, answer.id);
    match.sent = fromSender(receipt, answered.filter(takesThisKind))[0];
  }
}

async function wasAcknowledged({ reports }: Ledger, { id }: Batch): Promise<boolean> {
  return (await reports.stepsOf(id)).some(({ step }) => step === 'acknowledged');
}

/** A received envelope names its sender or its destination. Only a sender narrows the choice. */
function fromSender({ peer, mailbox }: Batch, candidates: readonly Batch[]): readonly Batch[] {
  return peer === null || peer === mailbox
    ? candidates
    : candidates.filter((sent) => sent.peer === peer);
}
