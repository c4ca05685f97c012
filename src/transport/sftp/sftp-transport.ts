import { isDeepStrictEqual } from 'node:util';
import { stampOf } from '../credential-stamp.js';
import { inboxFilter } from '../names.js';
import type { Connection, Transport, TransportContext, TransportKind } from '../transport.js';
import { trialUpload } from '../trial-upload.js';
import { type Credentials, readCredentials } from './credentials.js';
import { loadHostTrust } from './host-keys.js';
import { SftpInbox } from './inbox.js';
import { SftpOutbox } from './outbox.js';
import { type SftpSettings, accountOf, sftpSettings, whyUntrusted } from './settings.js';
import type * as Connecting from './connect.js';

const UNLISTED = 'cannot be listed, which sending does not need';

/** A mailbox that is mirrored into two folders of an SFTP server. */
export const sftp = {
  schema: sftpSettings,
  create: sftpTransport,
  logsInOnConnect: true,
  neededToSend: 'outbox',
  folders: (sftp) => ({ server: accountOf(sftp), inbox: sftp.inbox, outbox: sftp.outbox }),
  whyUntrusted: (sftp) => whyUntrusted(sftp),
} satisfies TransportKind<SftpSettings>;

function sftpTransport(settings: SftpSettings, context: TransportContext): Transport {
  const { host, port, username } = settings;
  const filter = inboxFilter(settings.inbox, context.note);
  let lastKeyType: string | undefined;
  let credentials: Credentials | undefined;

  async function connect(signal: AbortSignal): Promise<Connection> {
    // The SSH libraries are slow to load, and most commands never need them.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { openSession } = require('./connect.js') as typeof Connecting;
    const trust = await loadHostTrust(settings, lastKeyType);
    const current = await readCredentials(settings);
    // Unchanged credentials stay the same object, whose key is decrypted only once.
    if (!credentials || !isDeepStrictEqual(credentials, current)) credentials = current;
    const { session, hostKey } = await openSession({ settings, credentials, trust, signal });
    lastKeyType = hostKey.type;

    const inbox = new SftpInbox(session, filter);
    const outbox = new SftpOutbox(session);
    return {
      inbox,
      outbox,
      async check({ tryUpload } = {}) {
        const seen = [
          `logged in to ${session.peer} as ${username}; host key ${hostKey.fingerprint}`,
          `inbox ${settings.inbox}: ${(await inbox.list()).length} file(s) waiting`,
        ];
        if (settings.outbox === undefined) return seen;
        const found = [(await outbox.names()) ? 'can be listed' : UNLISTED];
        if (tryUpload) found.push(...(await trialUpload(outbox)));
        return [...seen, ...found.map((line) => `outbox ${settings.outbox}: ${line}`)];
      },
      close: () => session.close(),
    };
  }

  return {
    connect,
    credentialStamp: async () =>
      stampOf([host, port, username, await readCredentials(settings)], context.spoolDir),
  };
}
