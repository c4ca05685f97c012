import { REJECTING_STEPS } from '../ledger/conditions.js';
import { describeBatch } from '../ledger/describe.js';
import type { Ledger } from '../ledger/ledger.js';
import {
  OPEN,
  REPLAYABLE,
  RESENDABLE,
  SET_ASIDE,
  type State,
  UNFINISHED,
} from '../ledger/states.js';
import { addStep } from '../ledger/steps.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import { UsageError } from '../system/errors.js';
import { batchNumbered } from './views.js';
import { whatWasDelivered } from './what-was-delivered.js';

// Each command only writes to the ledger, with who ran it. The daemon finds the work there.

export type BatchCommand = (ledger: Ledger, id: number, actor: string) => Promise<Batch>;
export type MailboxCommand = (ledger: Ledger, mailbox: string, actor: string) => Promise<void>;

/** Processes a received batch again, from the archive and under today's settings. */
export const replay: BatchCommand = replayAs(undefined);

/** The same, and gives a class to a batch that has no envelope to name one. */
export function replayAs(messageClass: string | undefined): BatchCommand {
  return onBatch('replay', async (ledger, batch) => {
    if (batch.direction === 'out')
      throw new Error(`${describeBatch(batch)} is outbound; use \`saigd resend ${batch.id}\``);
    const again = await startOver(ledger, batch, REPLAYABLE);
    if (messageClass !== undefined && messageClass !== batch.messageClass) {
      if (batch.peer !== null)
        throw new UsageError(
          `${describeBatch(batch)} has its class from its envelope, so --class cannot change it`,
        );
      return ledger.batches.advance(batch, 'received', {
        ...again,
        messageClass,
        reason: `as class ${messageClass}`,
      });
    }
    if (batch.messageClass === null && batch.fault === null)
      throw new UsageError(`${describeBatch(batch)} has no class; give it one with --class`);

    const rows = await ledger.deliveries.of(batch);
    const begun = SET_ASIDE.includes(batch.state)
      ? rows.some(({ state, attempt }) => attempt > 0 && state !== 'dropped')
      : batch.state === 'rejected' && rows.some(isPassing);
    if (!begun) return ledger.batches.advance(batch, 'received', again);
    // It is checked again, but keeps its rows, so that no delivery which is done happens again.
    for (const row of rows) await ledger.deliveries.update(row, { crashes: 0, retryAt: 0 });
    return ledger.batches.advance(batch, 'received');
  });
}

/** Sends an outbound batch or a receipt again, byte for byte. */
export const resend: BatchCommand = onBatch('resend', async (ledger, batch) => {
  if (batch.direction === 'in')
    throw new Error(`${describeBatch(batch)} is inbound; use \`saigd replay ${batch.id}\``);
  const again = await startOver(ledger, batch, RESENDABLE);
  const receiptStatus = batch.receiptFor === null ? null : batch.receiptStatus;
  return ledger.batches.advance(batch, 'queued', { ...again, receiptStatus });
});

/** Records that the other side has a batch which is uncertain, or whose receipt will not come. */
export const confirm: BatchCommand = onBatch('confirm', (ledger, batch) => {
  if (batch.state !== 'uncertain' && !(batch.state === 'sent' && batch.receiptWithinMs !== null)) {
    throw new Error(
      `${describeBatch(batch)} is ${batch.state}: neither uncertain nor waiting for a receipt`,
    );
  }
  return ledger.batches.advance(batch, 'sent', { receiptWithinMs: null });
});

/** Closes an unfinished batch. A try that is under way can then record nothing. */
export const cancel: BatchCommand = onBatch('cancel', async (ledger, batch) => {
  const rows = await ledger.deliveries.of(batch);
  if (!OPEN.includes(batch.state) && !rows.some(({ state }) => UNFINISHED.includes(state)))
    throw new Error(
      `${describeBatch(batch)} is ${batch.state}, and has gone too far to be cancelled`,
    );
  const reason = whatWasDelivered(batch, rows);
  return ledger.batches.advance(batch, 'cancelled', { reason });
});

/** Takes a rejection off `saigd status`. The batch stays as it is. */
export const dismiss: BatchCommand = onBatch('dismiss', async (ledger, batch) => {
  const steps = await ledger.reports.stepsOf(batch.id);
  if (steps.some(({ step }) => REJECTING_STEPS.includes(step))) return batch;
  throw new Error(`${describeBatch(batch)} is ${batch.state}, and has no rejection to dismiss`);
});

export const pause: MailboxCommand = onMailbox('pause', (ledger, mailbox) =>
  ledger.mailboxes.set(mailbox, { paused: 1 }),
);

/** Also lets a refused log-in be tried again. */
export const resume: MailboxCommand = onMailbox('resume', async (ledger, mailbox) => {
  await ledger.mailboxes.set(mailbox, { paused: 0, refusedCredentials: null, pollRequested: 1 });
  await ledger.mailboxes.forgetServers();
  await ledger.due.retryNow(mailbox);
});

export const poll: MailboxCommand = onMailbox('poll', async (ledger, mailbox) => {
  if ((await ledger.mailboxes.get(mailbox))?.paused)
    throw new Error(`${mailbox} is paused; use \`saigd resume ${mailbox}\``);
  await ledger.mailboxes.set(mailbox, { pollRequested: 1 });
  await ledger.due.retryNow(mailbox);
});

/** Of a rejected batch's rows: one that has passed it through, or is yet to. */
function isPassing({ state, passThrough }: Delivery): boolean {
  return UNFINISHED.includes(state) || (state === 'done' && passThrough === 1);
}

function onBatch(
  step: string,
  change: (ledger: Ledger, batch: Batch) => Promise<Batch>,
): BatchCommand {
  return (outer, id, actor) =>
    outer.transaction(async (ledger) => {
      const batch = (await ledger.batches.lock(id)) ?? (await batchNumbered(ledger, id));
      await addStep(ledger.store, { mailbox: batch.mailbox, batch: id, step, actor });
      return change(ledger, batch);
    });
}

function onMailbox(
  step: string,
  change: (ledger: Ledger, mailbox: string) => Promise<void>,
): MailboxCommand {
  return (outer, mailbox, actor) =>
    outer.transaction(async (ledger) => {
      await addStep(ledger.store, { mailbox, step, actor });
      await change(ledger, mailbox);
    });
}

async function startOver(
  ledger: Ledger,
  batch: Batch,
  allowed: readonly State[],
): Promise<Pick<Batch, 'generation' | 'duplicateOf'>> {
  if (!allowed.includes(batch.state)) {
    const advice =
      batch.state === 'rejected'
        ? 'fix the file and hand it in again'
        : '`saigd poll` tries it again now, and `saigd cancel` gives it up';
    throw new Error(`${describeBatch(batch)} is ${batch.state}; ${advice}`);
  }
  if (batch.file !== null && !(await ledger.files.hold(batch.file))) {
    throw new Error(`retention has removed the file of ${describeBatch(batch)} from the archive`);
  }
  return { generation: batch.generation + 1, duplicateOf: null };
}
