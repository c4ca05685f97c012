import { environmentConflict } from '../config/environment.js';
import { ofEarlierTries } from '../delivery/delivery.js';
import { describeBatch, generationNameOf } from '../ledger/describe.js';
import { Superseded } from '../ledger/store.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import type { MailboxSession } from '../step/sessions.js';
import type { FolderOutbox, GatewayOutbox } from '../transport/transport.js';
import { addressOf, contentOf } from './content.js';

/** Gets one claimed batch into the outbox, once, wherever an earlier try stopped. */
export async function handOver(
  context: Context,
  session: MailboxSession,
  batch: Batch,
): Promise<void> {
  const conflict = batch.state === 'queued' && environmentConflict(context, addressOf(batch));
  if (conflict) throw new Error(conflict);
  const { outbox } = session;
  if (batch.state === 'sending' && (outbox.kind === 'gateway' || batch.temporaryName === null)) {
    return giveUp(context, batch, 'saigd stopped, or lost its ledger, while it was being sent');
  }
  await (outbox.kind === 'folder'
    ? intoFolder(context, outbox, batch)
    : session.loggingIn(() => throughGateway(context, outbox, batch)));
}

/** Write under a hidden name, record that, rename, record that. */
async function intoFolder(context: Context, outbox: FolderOutbox, claimed: Batch): Promise<void> {
  const name = `${generationNameOf(claimed)}.dat`;
  const batch = claimed.state === 'queued' ? await putHidden(context, outbox, claimed) : claimed;
  const hidden = batch.temporaryName ?? '';
  // The other side may have taken the file at once, so only the hidden name tells what happened.
  // Some servers list no hidden names, and some deny a look at any, so both must say it is gone.
  const renamed = async (): Promise<boolean> =>
    !(await outbox.has(hidden)) && !(await outbox.names()).includes(hidden);
  if (batch !== claimed || !(await renamed())) await outbox.rename(hidden, name);
  await recordSent(context, batch, name);
}

async function putHidden(context: Context, outbox: FolderOutbox, batch: Batch): Promise<Batch> {
  const prefix = `.saigd-${context.ledger.id}-${batch.id}-`;
  const temporaryName = `${prefix}${batch.attempt}.tmp`;
  const discard = (): Promise<void> => outbox.remove(temporaryName).catch(() => undefined);

  const names = batch.attempt > 1 ? await outbox.names() : [];
  for (const name of ofEarlierTries(names, prefix, batch.attempt)) await outbox.remove(name);
  try {
    await outbox.put(temporaryName, contentOf(context, batch));
  } catch (error) {
    await discard();
    throw error;
  }
  try {
    return await context.ledger.batches.advance(batch, 'sending', { temporaryName });
  } catch (error) {
    // After any other error the name may have been recorded, and must not go missing.
    if (error instanceof Superseded) await discard();
    throw error;
  }
}

/** A gateway cannot be asked what it has taken, so whatever is in doubt waits for the operator. */
async function throughGateway(
  context: Context,
  outbox: GatewayOutbox,
  claimed: Batch,
): Promise<void> {
  const { batches } = context.ledger;
  let batch = claimed;
  const beforeSending = async (): Promise<void> => {
    batch = await batches.advance(batch, 'sending', {
      temporaryName: null,
      failures: batch.failures,
    });
  };
  const result = await outbox
    .send(contentOf(context, batch), addressOf(batch), beforeSending)
    .catch(async (error: unknown) => {
      if (batch !== claimed)
        await batches.advance(batch, 'queued', {
          failures: batch.failures,
          reason: 'nothing was sent',
        });
      throw error;
    });
  await (result.outcome === 'sent'
    ? recordSent(context, batch)
    : giveUp(context, batch, result.reason));
}

async function recordSent(context: Context, batch: Batch, file?: string): Promise<void> {
  await context.ledger.batches.markSent(batch);
  announceSent(context, batch, file);
}

function announceSent({ log }: Context, batch: Batch, file?: string): void {
  const { receiptFor, receiptStatus: status, fileId, peer } = batch;
  if (receiptFor === null) {
    log.event('batch.sent', `${describeBatch(batch)} is sent to ${peer}`, { file, fileId });
  } else {
    const message = `receipt ${status} for batch ${receiptFor}, File ID ${fileId}, is sent to ${peer}`;
    log.event('receipt.sent', message, { file, fileId, status, receiptFor });
  }
}

async function giveUp(context: Context, batch: Batch, reason: string): Promise<void> {
  const { ledger, log } = context;
  const { state } = await ledger.batches.markUncertain(batch, reason);
  if (state !== 'uncertain') return announceSent(context, batch);
  const advice = `ask ${batch.peer} whether it arrived, and only if not run \`saigd resend ${batch.id}\``;
  log.event(
    'batch.uncertain',
    `${describeBatch(batch)} may or may not have been sent: ${reason}; ${advice}`,
  );
}
