import { isDeepStrictEqual } from 'node:util';
import { responseClassOf } from '../config/answering.js';
import type { Mailbox } from '../config/mailbox.js';
import type { AnswerReader } from '../layout/answer-reader.js';
import { spentIdOf } from '../ledger/repeats.js';
import type { Store } from '../ledger/store.js';
import type { NewBatch } from '../ledger/tables.js';

/** What tells one document from another. */
export type Document = Pick<NewBatch, 'peer' | 'messageClass' | 'batchId' | 'sha256' | 'uniqueId'>;

/**
 * Why the other side would refuse a document that has passed its layout's check. The very same
 * document again is no fault: it is held back as a duplicate.
 */
export async function whyUnanswerable(
  store: Store,
  mailbox: Mailbox,
  { answering, quotesId }: AnswerReader,
  document: Document,
  earlierInFile: readonly Document[],
): Promise<string | undefined> {
  const { messageClass, uniqueId } = document;
  if (quotesId && responseClassOf(messageClass!))
    return `it is a ${answering.name} or another message that came to you, and no document to send as ${messageClass}`;
  if (!answering.idsAreUnique || mailbox.duplicateWindowDays === 0) return undefined;

  const spentBy = (user: string): string =>
    `${user} has its ${answering.idName}, which can be used only once; give this one a new id`;
  if (
    earlierInFile.some(
      (other) => other.uniqueId === uniqueId && !isDeepStrictEqual(other, document),
    )
  )
    return spentBy('an earlier batch of the file');
  const batch = { ...document, direction: 'out', mailbox: mailbox.id } as const;
  const first = await spentIdOf(store, batch, mailbox.duplicateWindowDays);
  return first === undefined ? undefined : spentBy(`batch ${first}`);
}
