import type { Answer, Answering } from '../layout/format.js';
import { batchLog, describeBatch } from '../ledger/describe.js';
import type { Batch } from '../ledger/tables.js';
import type { Log } from '../log/log.js';

/** What became of one answer in a received receipt or response. */
export interface Match {
  readonly answering: Answering;
  readonly receipt: Batch;
  readonly answer: Answer;
  sent?: Batch;
  /** The batches that it could be for, where there are several. */
  among?: readonly Batch[];
  /** A batch that waits with this id, but went to another mailbox than the receipt's sender. */
  elsewhere?: Batch;
  /** An earlier answer stands. A `copy` has the very bytes of one. */
  repeat?: 'new' | 'copy';
  /** It refuses only the resend of a document that was accepted. */
  acceptedBefore?: boolean;
}

const ASK = 'ask the other side, then use `saigd confirm`';

/** What `history` says of the sent batch. */
export function reasonFor(match: Match): string {
  const { status, why } = match.answer;
  const counts = countsIn(match.answer);
  if (match.acceptedBefore) return repeatIn(match);
  if (status === 'P') return `by ${sourceOf(match)}${counts && `, which rejects ${counts}`}`;
  return `by ${sourceOf(match)}${why ? `: ${why}` : ''}`;
}

/** What an accepted payload lost, unless that has been said. */
export function rejectionsIn(match: Match): string | undefined {
  const { answer, repeat } = match;
  const counts = countsIn(answer);
  if (!counts || answer.status !== 'P' || repeat === 'copy') return undefined;
  return `${sourceOf(match)} rejects ${counts}${answer.why ? `: ${answer.why}` : ''}`;
}

export function repeatIn(match: Match): string {
  return `${sourceOf(match)} answers it again, and ${outcomeOf(match.answer)}; the earlier answer stands`;
}

export function announce(log: Log, match: Match): void {
  const { answering, receipt, answer, sent, among } = match;
  const fields = { fileId: answer.id, status: answer.status, receipt: receipt.id };
  const subject = `${describeBatch(receipt)} answers ${answering.idName} ${answer.id}`;
  if (among) {
    const taken = sent ? 'it is taken for the oldest' : `it is matched to none; ${ASK}`;
    const batches = among.map(({ id }) => id).join(', ');
    const message = `${subject}, which batches ${batches} all wait for; ${taken}`;
    log.event('receipt.ambiguous', message, fields);
  } else if (!sent) log.event('receipt.unmatched', `${subject}, ${whyUnmatched(match)}`, fields);
  if (!sent) return;

  const own = batchLog(log, sent).with(fields);
  const name = describeBatch(sent);
  if (match.repeat || match.acceptedBefore)
    own.event('response.repeated', `${name}: ${repeatIn(match)}`);
  else if (answer.status === 'P')
    own.event('batch.acknowledged', `${name} was processed by ${sent.peer}`);
  else {
    const why = answer.why ? `; ${sourceOf(match)} says: ${answer.why}` : '';
    own.event('batch.refused', `${name} could not be processed by ${sent.peer}${why}`);
  }
  const rejections = rejectionsIn(match);
  if (rejections) own.event('response.rejections', `${name}: ${rejections}`, answer.rejected);
}

function whyUnmatched({ answering, receipt, answer, elsewhere }: Match): string {
  if (!answer.status) return answer.rejected ? 'with no known status' : 'with neither P nor R';
  if (elsewhere)
    return `but it names ${receipt.peer}, and batch ${elsewhere.id} with that ${answering.idName} went to ${elsewhere.peer}; ${ASK}`;
  return `which no sent batch is waiting for${answer.rejected ? `; it ${outcomeOf(answer)}` : ''}`;
}

function sourceOf({ answering, receipt }: Match): string {
  return `the ${answering.name} in batch ${receipt.id}`;
}

function outcomeOf(answer: Answer): string {
  if (answer.status === 'R') return `refuses it${answer.why ? ` (${answer.why})` : ''}`;
  const counts = countsIn(answer);
  return counts ? `accepts it but for ${counts}` : 'accepts it';
}

/** `2 awards, 1 disbursement` */
function countsIn({ rejected = {} }: Answer): string {
  return Object.entries(rejected)
    .map(([things, count]) => `${count} ${count === 1 ? things.replace(/s$/, '') : things}`)
    .join(', ');
}
