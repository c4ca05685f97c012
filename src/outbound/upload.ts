import { setTimeout as sleep } from 'node:timers/promises';
import type { Mailbox } from '../config/mailbox.js';
import { batchLog } from '../ledger/describe.js';
import type { FirstInLine } from '../ledger/due-work.js';
import { Superseded, unlessSuperseded } from '../ledger/store.js';
import type { Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { LoginBlocked, type MailboxSession } from '../step/sessions.js';
import { LoginRefused } from '../transport/transport.js';
import { transportKind } from '../transport/transports.js';
import { type Try, logFailure } from '../tries/batch-tries.js';
import { sweepUploads } from './hidden-uploads.js';
import { RECEIPTS_AHEAD, ReceiptsAhead } from './receipts-ahead.js';
import { mustWait, nameUpload, waitForReader } from './upload-name.js';
import { UploadTry } from './upload-try.js';

/** Ample for the daemon to start the job of another line. */
const STAY_LOGGED_IN_MS = 5000;

/** Uploads what is due to one peer and class, in ledger order, until one fails or must wait for its name. */
export async function upload(
  context: Context,
  mailbox: Mailbox,
  destination: string,
): Promise<void> {
  const { batchTries, ledger, signal } = context;
  const next = async (): Promise<FirstInLine | undefined> => {
    if (signal.aborted || context.latest().settings !== context.settings) return undefined;
    if ((await ledger.mailboxes.get(mailbox.id))?.paused) return undefined;
    const first = await ledger.due.firstInLine(destination);
    return first && (await ledger.due.isUploadDue(first, context.retries)) ? first : undefined;
  };
  await tidy(context, mailbox, destination);
  let waiting = await next();
  if (!waiting) return;

  let current: UploadTry | undefined;
  const uploadAll = async (session: MailboxSession): Promise<void> => {
    const hasHiddenNames = session.outbox.kind === 'folder' && session.outbox.renames;
    const ahead = new ReceiptsAhead((row) => claim(context, mailbox, session, row));
    try {
      for (let gone = 0; waiting; gone++) {
        if (hasHiddenNames && gone > 0 && gone % RECEIPTS_AHEAD === 0) {
          await ahead.abandon();
          await ahead.write(await ledger.due.untriedReceipts(destination, RECEIPTS_AHEAD));
        }
        current = ahead.take(waiting) ?? (await claim(context, mailbox, session, waiting));
        if (!current) return;
        await current.run();
        current = undefined;
        const following = await next();
        if (!following) await stayLoggedInForFile(context, mailbox, waiting.batch);
        waiting = following;
      }
    } finally {
      await ahead.abandon();
    }
  };
  try {
    await context.sessions.use(context, mailbox, uploadAll);
  } catch (error) {
    if (error instanceof Superseded || signal.aborted)
      return current && batchTries.interrupt(current.owed);
    // Where no connection could be had, the first in line stands for the destination.
    const failed = current?.owed ?? {
      batch: (await ledger.batches.get(waiting.batch))!,
      delivery: waiting,
    };
    await fail(context, failed, error);
  }
}

/** Undefined where the upload must wait for its name. */
async function claim(
  outer: Context,
  mailbox: Mailbox,
  session: MailboxSession,
  delivery: Delivery,
): Promise<UploadTry | undefined> {
  const { outbox } = session;
  const batch = (await outer.ledger.batches.get(delivery.batch))!;
  const context = { ...outer, log: batchLog(outer.log, batch).with({ to: batch.peer }) };
  const { row, ...name } = await nameUpload(context, mailbox, { batch, delivery });
  // What may have left already is settled first: the file under its name may be its own.
  if (outbox.kind === 'folder' && row.state !== 'publishing' && (await mustWait(outbox, name)))
    return void (await waitForReader(context, row, name.name));
  return new UploadTry(
    context,
    mailbox,
    session,
    await context.batchTries.claimDelivery(row),
    name,
  );
}

/** The rest of a batch's file is in other lines. Their jobs join the open session, and need no log-in each. */
async function stayLoggedInForFile(
  context: Context,
  mailbox: Mailbox,
  batch: number,
): Promise<void> {
  const { ledger, sessions, signal } = context;
  if (!transportKind(mailbox.transport).logsInOnConnect) return;
  if (!(await ledger.due.fileHasUploads('>', batch))) return;
  const stay = (): Promise<void> => sleep(STAY_LOGGED_IN_MS, undefined, { signal });
  void sessions.use(context, mailbox, stay).catch(() => undefined);
}

async function fail({ batchTries, log }: Context, current: Try, error: unknown): Promise<void> {
  const { batch } = current;
  const backOff = await batchTries.fail(current, error);
  if (error instanceof LoginBlocked) log.event('login.blocked', error.message);
  else if (!(error instanceof LoginRefused))
    logFailure(batchLog(log, batch).with({ to: batch.peer }), 'upload.failed', batch, backOff);
}

/** Removes the hidden files of cancelled uploads. It tries once, since the outbox may be gone for good. */
async function tidy(context: Context, mailbox: Mailbox, destination: string): Promise<void> {
  const { deliveries } = context.ledger;
  const rows = await deliveries.withdrawn(destination);
  if (rows.length === 0) return;
  const sweep = async ({ outbox }: MailboxSession): Promise<void> => {
    if (outbox.kind !== 'folder') return;
    for (const row of rows) await sweepUploads(context, outbox, row, row.attempt);
  };
  await context.sessions.use(context, mailbox, sweep).catch(() => context.signal.throwIfAborted());
  for (const row of rows)
    await deliveries.update(row, { state: 'dropped' }).catch(unlessSuperseded);
}
