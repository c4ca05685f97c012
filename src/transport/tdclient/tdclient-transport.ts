import { makeFolder } from '../../system/durable.js';
import { describeError } from '../../system/errors.js';
import { stampOf } from '../credential-stamp.js';
import { LocalInbox, localWatchdog } from '../local-folder.js';
import { inboxFilter } from '../names.js';
import type { Connection, Transport, TransportContext, TransportKind } from '../transport.js';
import { Install } from './install.js';
import { TdclientJobs } from './jobs.js';
import { type TdclientSettings, tdclientSettings } from './settings.js';
import { Spool } from './spool.js';

/** SAIG itself, reached through ED's TDClient. */
export const tdclient = {
  schema: tdclientSettings,
  create: tdclientTransport,
  // Each run logs in anew, and what has been received can be read without one.
  logsInOnConnect: false,
  neededToSend: 'secfile',
} satisfies TransportKind<TdclientSettings>;

function tdclientTransport(settings: TdclientSettings, context: TransportContext): Transport {
  const { spoolDir, note } = context;
  const install = new Install(settings);
  const spool = new Spool(spoolDir);
  const filter = inboxFilter(spoolDir, note);

  /** Brings out what a crash left, unless a TDClient may still be writing it. */
  async function recover(): Promise<void> {
    if (!(await spool.hasUnlisted())) return;
    const lock = await install.tryTake();
    if (lock) await spool.publish().finally(() => lock.release());
  }

  /** Runs nothing: files that were received earlier must be processed even with SAIG down. */
  function connect(signal: AbortSignal): Connection {
    const watchdog = localWatchdog(signal);
    const received = new LocalInbox(spoolDir, filter, watchdog);
    const jobs = new TdclientJobs({ settings, context, install, spool, signal });
    return {
      inbox: {
        collect: (wanted) => jobs.collect(wanted),
        async list() {
          await makeFolder(spoolDir);
          await recover().catch((error: unknown) =>
            note(`files from an interrupted run are waiting: ${describeError(error)}`, 'file.left'),
          );
          return received.list();
        },
        read: (file, offset) => received.read(file, offset),
        stat: (name) => received.stat(name),
        remove: (name) => received.remove(name),
      },
      outbox: { kind: 'gateway', send: (...send) => jobs.send(...send) },
      check: () => jobs.check(),
      close: () => Promise.resolve(watchdog.fail(new Error('the connection is closed'))),
    };
  }

  return {
    connect: (signal) => Promise.resolve(connect(signal)),
    credentialStamp: async () => stampOf([settings.network, await install.credentials()], spoolDir),
  };
}
