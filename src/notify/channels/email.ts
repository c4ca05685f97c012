import { type Socket, connect } from 'node:net';
import type { SMTPTransportOptions } from 'nodemailer';
import type { EmailSettings } from '../../config/notify.js';
import type { Message } from '../message.js';
import { NotSent, type Server, serverAt } from './secret-url.js';

// Past a stray `/`, `?` or `#`, a piece of a password would be taken for the host.
const SHAPE = /^smtps?:\/\/([^/?#\s]*@)?[^/?#@\s]+\/?$/i;
const FORM =
  'smtp://user:password@host:port or smtps://..., with nothing after the port, and any @ / ? # or % in a part percent-encoded';

/** By nodemailer's codes. A server's own text could quote the log-in, and is left out. */
const FAILURES: Record<string, string> = {
  EAUTH: 'the mail server refused the log-in',
  ETLS: 'the mail server did not start TLS, which a password needs',
  EENVELOPE: 'the mail server refused the sender or the recipients',
  EMESSAGE: 'the mail server refused the message',
};

export function mailServerOf({ smtpUrlFile, smtpUrlEnv }: EmailSettings): Server {
  return serverAt(smtpUrlFile, smtpUrlEnv, SHAPE, FORM);
}

export function smtpOptionsOf({ url, host, isLoopback, login }: Server): SMTPTransportOptions {
  const secure = url.protocol === 'smtps:';
  return {
    host,
    port: Number(url.port) || (secure ? 465 : login ? 587 : 25),
    secure,
    auth: login,
    requireTLS: login !== undefined && !isLoopback,
    // This machine's own mail server seldom has a certificate for `localhost`, and needs no TLS.
    tls: { rejectUnauthorized: secure || !isLoopback },
  };
}

/** Resolves to a warning where the server took the message for only some of the recipients. */
export async function sendEmail(
  settings: EmailSettings,
  { subject, paragraphs }: Message,
  signal: AbortSignal,
): Promise<string | undefined> {
  const options = smtpOptionsOf(mailServerOf(settings));
  const { createTransport } = await import('nodemailer');
  const socket = await connectTo(options, signal);
  try {
    const { rejected } = await createTransport({ ...options, connection: socket }).sendMail({
      from: settings.from,
      to: [...settings.to],
      subject,
      text: `${paragraphs.join('\n\n')}\n`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    return rejected.length > 0 ? `the mail server refused ${rejected.join(', ')}` : undefined;
  } catch (error) {
    throw explained(error as Error);
  } finally {
    socket.destroy();
  }
}

/** nodemailer takes no signal, so it is handed a socket that does. */
function connectTo({ host, port }: SMTPTransportOptions, signal: AbortSignal): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host, port: Number(port), signal }, () => resolve(socket));
    socket.on('error', reject);
  });
}

function explained(error: Error & { code?: string; responseCode?: number }): Error {
  const { code = '', responseCode, message } = error;
  if (!responseCode && /certificate/i.test(message))
    return new NotSent("the mail server's certificate is not trusted, or is for another name");
  const failure = FAILURES[code] ?? (responseCode && 'the mail server refused the connection');
  return failure ? new NotSent(`${failure} (${responseCode ?? code})`) : error;
}
