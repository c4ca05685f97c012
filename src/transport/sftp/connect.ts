import { setMaxListeners } from 'node:events';
import { Socket } from 'node:net';
import type { AnyAuthMethod, ConnectConfig } from 'ssh2';
import SftpClient from 'ssh2-sftp-client';
import { Watchdog } from '../watchdog.js';
import type { Credentials } from './credentials.js';
import {
  type HostKey,
  type HostTrust,
  algorithmsFor,
  describeHostKey,
  untrustedHost,
} from './host-keys.js';
import { Login } from './login.js';
import { SftpSession } from './session.js';
import type { SftpSettings } from './settings.js';
import { serverError } from './status.js';

const KEEPALIVE_SECONDS = 15;

/**
 * The reasons of RFC 4253 with which servers hang up on bad credentials: protocol error (OpenSSH,
 * past MaxAuthTries), no more methods, illegal user name.
 */
const REFUSING_DISCONNECTS: readonly unknown[] = [2, 14, 15];

/** ssh2 gives this failure no code. */
const NO_KEY_OF_THESE_TYPES = 'no matching host key format';

interface Target {
  readonly settings: SftpSettings;
  readonly credentials: Credentials;
  readonly trust: HostTrust;
  readonly signal: AbortSignal;
}

interface Opened {
  readonly session: SftpSession;
  readonly hostKey: HostKey;
}

/**
 * Logs in to a server that shows a pinned key. A server shows one of its keys a connection, and a
 * fingerprint does not tell its key's type, so each type is asked for until one fits.
 */
export async function openSession(target: Target): Promise<Opened> {
  const { settings, trust } = target;
  const peer = `${settings.host}:${settings.port}`;
  const refused: HostKey[] = [];
  for (let types = trust.types; types.length > 0;) {
    let shown: HostKey | undefined;
    const accept = (key: HostKey): boolean => {
      shown = key;
      return trust.pinned.has(key.fingerprint) && !trust.revoked.has(key.fingerprint);
    };
    try {
      const session = await attempt(target, peer, types, accept);
      return { session, hostKey: shown as HostKey };
    } catch (error) {
      if (refused.length > 0 && (error as Error).message.includes(NO_KEY_OF_THESE_TYPES)) break;
      if (!shown || accept(shown)) throw error;
    }
    const { type, fingerprint } = shown;
    refused.push(shown);
    if (trust.pinned.size === 0 || trust.revoked.has(fingerprint) || !types.includes(type)) break;
    types = types.filter((other) => other !== type);
  }
  throw untrustedHost(peer, refused, trust);
}

async function attempt(
  { settings, credentials, signal }: Target,
  peer: string,
  keyTypes: readonly string[],
  accept: (key: HostKey) => boolean,
): Promise<SftpSession> {
  const { host, port, username, timeoutSeconds } = settings;
  const login = new Login(peer, username, credentials, (error) => watchdog.fail(error));
  // The socket is ours so that it can be destroyed: the libraries only ever end it politely.
  const socket = new Socket();
  const ending = new AbortController();
  setMaxListeners(0, ending.signal);
  const watchdog = new Watchdog(peer, timeoutSeconds, signal, () => {
    socket.destroy();
    ending.abort();
  });
  const lose = (cause: unknown): void =>
    watchdog.fail(serverError(`the connection to ${peer} failed`, cause));

  let loggedIn = false;
  // The library's own handlers would print to the console.
  const client = new SftpClient('saigd', {});
  client.on('ready', () => (loggedIn = true));
  client.on('change password', () => watchdog.fail(login.refusal('the password has expired')));
  client.on('close', () => watchdog.fail(new Error(`${peer} closed the connection`)));
  client.on('end', () => watchdog.fail(new Error(`${peer} closed the connection`)));
  client.on('error', (error: Error & { code?: unknown }) => {
    const refusing = login.credentialsSent && REFUSING_DISCONNECTS.includes(error.code);
    if (refusing && !loggedIn) watchdog.fail(login.refusal());
    else lose(error);
  });

  const config: ConnectConfig = {
    sock: socket,
    username,
    algorithms: { serverHostKey: algorithmsFor(keyTypes) },
    hostVerifier: (key: Buffer) => accept(describeHostKey(key)),
    authHandler: (offered, _partly, send: (method: AnyAuthMethod) => void) => {
      const method = login.next(offered);
      if (method) send(method);
    },
    readyTimeout: 0, // The watchdog keeps the time.
    keepaliveInterval: KEEPALIVE_SECONDS * 1000,
    keepaliveCountMax: Math.max(3, Math.ceil(timeoutSeconds / KEEPALIVE_SECONDS)),
  };
  const channel = await watchdog.guard(() => {
    // Without this, each small request waits for the acknowledgment of the one before.
    socket.connect({ host, port }).setNoDelay(true);
    return new Promise<Awaited<ReturnType<SftpClient['connect']>>>((resolve) => {
      client.connect(config).then(resolve, lose);
    });
  });
  channel.on('error', lose);
  channel.on('end', () => watchdog.fail(new Error(`${peer} ended the SFTP session`)));
  return new SftpSession(peer, settings, {
    socket,
    client,
    channel,
    watchdog,
    ended: ending.signal,
  });
}
