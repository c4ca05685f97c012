import type { Archive } from '../archive/archive.js';
import type { Mailbox } from '../config/mailbox.js';
import type { Catalogue } from '../layout/catalogue.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Log } from '../log/log.js';
import { describeError } from '../system/errors.js';
import { OneAtATime } from '../system/one-at-a-time.js';
import { type Connection, LoginRefused, type Transport } from '../transport/transport.js';
import { createTransport, transportKind } from '../transport/transports.js';
import { routedClasses } from './routed-classes.js';

const ADVICE = 'no log-in is tried until the credentials change or `saigd resume` is run';

/** No log-in is tried, because these credentials were refused. */
export class LoginBlocked extends Error {
  override readonly name = 'LoginBlocked';
}

export interface MailboxSession extends Connection {
  /** Runs something that logs in, unless the credentials are known to be bad. */
  loggingIn<T>(work: () => Promise<T>): Promise<T>;
}

/** The part of a step's context that a session uses. */
interface SessionContext {
  readonly archive: Archive;
  readonly catalogue: Catalogue;
  readonly ledger: Ledger;
  readonly log: Log;
  readonly signal: AbortSignal;
}

interface Shared {
  readonly mailbox: Mailbox;
  readonly session: Promise<MailboxSession>;
  users: number;
}

export function transportOf(
  { archive, catalogue, log }: SessionContext,
  mailbox: Mailbox,
): Transport {
  return createTransport(mailbox.transport, {
    mailbox: mailbox.id,
    spoolDir: archive.spoolDir(mailbox.id),
    note: (line, event) => log.event(event, line, { mailbox: mailbox.id }),
    routedClasses: (hints) => routedClasses(catalogue, mailbox, hints),
  });
}

/**
 * Connections to mailboxes. A poll and the uploads that overlap it share one, and log-ins take
 * turns, so that a bad password costs one of the three failures that lock a mailbox, not all.
 */
export class Sessions {
  private readonly open = new Map<Mailbox, Shared>();
  private readonly transports = new WeakMap<Mailbox, Transport>();
  private readonly logins = new OneAtATime();
  /** Mailboxes whose refusal the ledger has yet to take, as on a full disk. */
  private readonly unrecorded = new Set<string>();

  async use<T>(
    context: SessionContext,
    mailbox: Mailbox,
    work: (session: MailboxSession) => Promise<T>,
  ): Promise<T> {
    let shared = this.open.get(mailbox);
    if (!shared) {
      shared = { mailbox, session: this.connect(context, mailbox), users: 0 };
      this.open.set(mailbox, shared);
    }
    shared.users++;
    try {
      return await work(await shared.session);
    } catch (error) {
      this.stopSharing(shared); // It may be broken, so no one new joins it.
      throw error;
    } finally {
      if (--shared.users === 0) {
        this.stopSharing(shared);
        await shared.session.then(
          (session) => session.close(),
          () => undefined,
        );
      }
    }
  }

  private stopSharing(shared: Shared): void {
    if (this.open.get(shared.mailbox) === shared) this.open.delete(shared.mailbox);
  }

  private async connect(context: SessionContext, mailbox: Mailbox): Promise<MailboxSession> {
    const transport = this.transports.get(mailbox) ?? transportOf(context, mailbox);
    this.transports.set(mailbox, transport);
    const loggingIn = <T>(work: () => Promise<T>): Promise<T> => {
      const guarded = (): Promise<T> => this.guardLogin(context, mailbox.id, transport, work);
      return this.logins.run(mailbox.id, () =>
        context.ledger.exclusively(`login ${mailbox.id}`, context.signal, guarded),
      );
    };
    const connect = (): Promise<Connection> => transport.connect(context.signal);
    const { logsInOnConnect } = transportKind(mailbox.transport);
    const connection = await (logsInOnConnect ? loggingIn(connect) : connect());
    const { inbox, outbox } = connection;
    return {
      inbox,
      outbox,
      loggingIn,
      check: (options) => connection.check(options),
      close: () => connection.close(),
    };
  }

  private async guardLogin<T>(
    { ledger, log, signal }: SessionContext,
    mailbox: string,
    transport: Transport,
    work: () => Promise<T>,
  ): Promise<T> {
    signal.throwIfAborted();
    const recordRefusal = async (): Promise<void> => {
      const earlier = (await ledger.mailboxes.get(mailbox))?.refusedCredentials ?? '';
      const refusedCredentials = `${earlier} ${await transport.credentialStamp()}`.trim();
      await ledger.mailboxes.set(mailbox, { refusedCredentials });
      this.unrecorded.delete(mailbox);
    };
    if (this.unrecorded.has(mailbox)) await recordRefusal();

    const refused = (await ledger.mailboxes.get(mailbox))?.refusedCredentials;
    if (refused?.split(' ').includes(await transport.credentialStamp()))
      throw new LoginBlocked(`the last log-in was refused; ${ADVICE}`);
    try {
      const result = await work();
      // Not sooner, or two hosts with two wrong passwords would take turns for ever.
      if (refused) await ledger.mailboxes.set(mailbox, { refusedCredentials: null });
      return result;
    } catch (error) {
      if (!(error instanceof LoginRefused)) throw error;
      this.unrecorded.add(mailbox);
      await recordRefusal().finally(() =>
        log.event('login.refused', `${describeError(error)}; ${ADVICE}`, { mailbox }),
      );
      throw error;
    }
  }
}
