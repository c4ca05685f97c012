import type { Mailbox } from '../config/mailbox.js';
import { type Tally, emptySource } from '../intake/empty-source.js';
import { Superseded } from '../ledger/store.js';
import type { Context } from '../step/context.js';
import { LoginBlocked, type MailboxSession } from '../step/sessions.js';
import { describeError } from '../system/errors.js';
import { maskIdentifiers } from '../system/mask.js';
import { LoginRefused } from '../transport/transport.js';
import { inboxSource, whyUnwanted } from './inbox.js';

/** Empties a mailbox into the archive and the ledger, and records how that went. */
export async function poll(context: Context, mailbox: Mailbox): Promise<void> {
  const { ledger, log, now } = context;
  const record = (failure: string | undefined, waiting?: number): Promise<void> =>
    ledger.mailboxes.set(mailbox.id, {
      lastPollAt: now(),
      lastGoodPollAt: failure === undefined ? now() : undefined,
      pollFailure: failure === undefined ? null : maskIdentifiers(failure),
      waiting,
    });

  try {
    const { taken, waiting, failure } = await context.sessions.use(context, mailbox, (session) =>
      fetchAll(context, mailbox, session),
    );
    await record(failure, waiting);
    log.event('poll.finished', `took ${taken}, left ${waiting}`, { taken, waiting });
  } catch (error) {
    if (context.signal.aborted || error instanceof Superseded) return;
    const reason = describeError(error);
    if (error instanceof LoginBlocked) log.event('login.blocked', reason);
    else if (!(error instanceof LoginRefused)) log.event('poll.failed', reason);
    await record(reason);
  }
}

async function fetchAll(
  context: Context,
  mailbox: Mailbox,
  session: MailboxSession,
): Promise<Tally> {
  const collecting = collect(context, mailbox, session);
  // What an earlier or a failed run has received exists nowhere else, so it is taken regardless.
  await collecting.catch(() => undefined);
  const tally = await emptySource(context, mailbox, inboxSource(context, mailbox, session.inbox));
  return { ...tally, waiting: tally.waiting + (await collecting) };
}

/** Where files must be asked for by class, asks. Returns how many classes were left waiting. */
async function collect(
  context: Context,
  mailbox: Mailbox,
  session: MailboxSession,
): Promise<number> {
  const receive = session.inbox.collect?.bind(session.inbox);
  if (!receive) return 0;
  await context.archive.requireSpace(0, context.settings.minFreeMegabytes);
  const why = (messageClass: string): string | undefined =>
    whyUnwanted(context, mailbox, { messageClass });
  const left = await session.loggingIn(() =>
    receive((messageClass) => why(messageClass) === undefined),
  );
  for (const messageClass of left) {
    context.log.event(
      'class.waiting',
      `${messageClass} is left in the mailbox: ${why(messageClass)}`,
      { class: messageClass },
    );
  }
  return left.length;
}
