import type { Channel } from '../config/notify.js';
import type { Settings } from '../config/settings.js';
import type { Entry } from '../log/log.js';
import { errorCode } from '../system/errors.js';
import { runCommand } from './channels/command.js';
import { sendEmail } from './channels/email.js';
import { NotSent } from './channels/secret-url.js';
import { post } from './channels/webhook.js';
import { messageOf } from './message.js';

export interface Outcome {
  /** Why it was not sent, or who did not get it. It holds no secret. */
  readonly problem?: string;
  /** Whether it is to be sent again. */
  readonly retry?: boolean;
}

/** A command runs once for each event. An email or a post takes all that wait. */
export function inMessages<Item>({ command }: Channel, items: readonly Item[]): Item[][] {
  return command || items.length === 0 ? items.map((item) => [item]) : [[...items]];
}

/** Sends one message, within the channel's time limit. It never rejects. */
export async function send(
  settings: Settings,
  channel: Channel,
  entries: readonly Entry[],
  stop: AbortSignal,
): Promise<Outcome> {
  const { email, webhook, timeoutSeconds } = channel;
  const limit = new AbortController();
  const abort = (): void => limit.abort();
  const timer = setTimeout(abort, timeoutSeconds * 1000);
  stop.addEventListener('abort', abort);
  try {
    stop.throwIfAborted();
    if (email)
      return { problem: await sendEmail(email, messageOf(entries, settings), limit.signal) };
    if (webhook)
      return { problem: await post(webhook, messageOf(entries, settings), limit.signal) };
    return { problem: await runCommand(settings, channel, entries[0]!, stop) };
  } catch (error) {
    if (stop.aborted) return { retry: true, problem: 'saigd is stopping' };
    if (limit.signal.aborted && !channel.command)
      return { retry: true, problem: `the server did not answer within ${timeoutSeconds} s` };
    // Another's message could quote the URL, so only its code is kept.
    const unknown = `the connection failed (${errorCode(error) ?? 'no code'})`;
    return { retry: true, problem: error instanceof NotSent ? error.message : unknown };
  } finally {
    clearTimeout(timer);
    stop.removeEventListener('abort', abort);
  }
}
