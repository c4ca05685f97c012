import type { Channel } from '../../config/notify.js';
import type { Settings } from '../../config/settings.js';
import { entryOf } from '../../log/log.js';
import { mailServerOf } from '../../notify/channels/email.js';
import { webhookServerOf } from '../../notify/channels/webhook.js';
import { send } from '../../notify/send.js';
import { describeError } from '../../system/errors.js';
import { counted } from '../../system/plural.js';
import type { CheckResult } from './check-settings.js';

type Verdict = readonly [CheckResult['verdict'], string];

/** Reads each channel's URL, or with `trial` sends it a message. */
export function checkChannels(settings: Settings, trial = false): Promise<CheckResult[]> {
  return Promise.all(
    settings.notify.map(async (channel) => {
      const [verdict, message] = trial ? await sendTrial(settings, channel) : readUrl(channel);
      return { verdict, mailbox: 'notify', message: `${channel.name}: ${message}` };
    }),
  );
}

/** Only a warning, because systemd hands credentials to the service and not to this command. */
function readUrl({ email, webhook, events }: Channel): Verdict {
  try {
    if (email) mailServerOf(email);
    if (webhook) webhookServerOf(webhook);
    return [
      'ok',
      `hears of ${counted(new Set(events).size, 'event')}; --try-notify sends it a trial`,
    ];
  } catch (error) {
    return ['warning', describeError(error)];
  }
}

async function sendTrial(settings: Settings, channel: Channel): Promise<Verdict> {
  const entry = entryOf('notify.trial', 'This is a trial. Nothing needs attention.');
  const { problem } = await send(settings, channel, [entry], new AbortController().signal);
  return problem ? ['failed', problem] : ['ok', 'a trial is sent'];
}
