import type { Mailbox } from '../config/mailbox.js';
import { batchLog } from '../ledger/describe.js';
import type { UploadKind } from '../ledger/due-work.js';
import { TO_UPLOAD } from '../ledger/states.js';
import { Superseded } from '../ledger/store.js';
import type { Context } from '../step/context.js';
import { LoginBlocked, type MailboxSession } from '../step/sessions.js';
import { describeError } from '../system/errors.js';
import { LoginRefused } from '../transport/transport.js';
import { backOffSeconds } from '../tries/limits.js';
import { handOver } from './hand-over.js';

const PAGE = 500;

/** After this many failures in a row the fault is the outbox's, and the rest wait too. */
const FAILURES_IN_A_ROW = 3;

/** Uploads what is due, in ledger order. */
export async function upload(context: Context, mailbox: Mailbox, kind: UploadKind): Promise<void> {
  const { ledger, log, now, signal } = context;
  const next = (): ReturnType<typeof ledger.due.toUpload> =>
    ledger.due.toUpload(mailbox.id, kind, PAGE);
  const [first] = await next();
  if (!first) return;
  try {
    await context.sessions.use(context, mailbox, async (session) => {
      let failures = 0;
      for (let due = await next(); due.length > 0; due = await next()) {
        for (const { id } of due) {
          signal.throwIfAborted();
          if ((await ledger.mailboxes.get(mailbox.id))?.paused) return;
          failures = (await uploadOne(context, session, id)) ? 0 : failures + 1;
          if (failures >= FAILURES_IN_A_ROW)
            throw new Error(`${failures} uploads in a row have failed`);
        }
        if (failures > 0) return; // The next try gets a new connection.
      }
    });
  } catch (error) {
    if (signal.aborted) return;
    const reason = describeError(error);
    const retrySeconds = backOffSeconds(first.failures);
    if (error instanceof LoginBlocked) log.event('login.blocked', reason);
    else if (!(error instanceof LoginRefused))
      log.event('upload.failed', `${reason}; next try in ${retrySeconds} s`, { retrySeconds });
    await ledger.due.postponeUploads(mailbox.id, kind, reason, now() + retrySeconds * 1000);
  }
}

/** Resolves to false where it failed, and waits for its next try. */
async function uploadOne(outer: Context, session: MailboxSession, id: number): Promise<boolean> {
  const { batchTries, ledger, signal } = outer;
  const claimed = await batchTries.claim(id, TO_UPLOAD);
  if (!claimed) return true;
  const log = batchLog(outer.log, claimed).with({ to: claimed.peer });
  try {
    await handOver({ ...outer, log }, session, claimed);
    return true;
  } catch (error) {
    if (error instanceof Superseded) return true;
    if (signal.aborted || error instanceof LoginBlocked || error instanceof LoginRefused)
      throw error;
    const { state } = (await ledger.batches.get(id)) ?? claimed;
    await batchTries.fail(log, { ...claimed, state }, 'upload.failed', error);
    return false;
  }
}
