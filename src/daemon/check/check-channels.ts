import type { Channel } from '../../config/notify.js';
import type { Settings } from '../../config/settings.js';
import { entryOf } from '../../log/log.js';
import { mailServerOf } from '../../notify/channels/email.js';
import { webhookServerOf } from '../../notify/channels/webhook.js';
import { send } from '../../notify/send.js';
import { describeError } from '../../system/errors.js';
import { counted } from '../../system/plural.js';
import { type CheckResult, type Line, resultsOf } from './result.js';

/** Reads each channel's URL, or with `trial` sends it a message. */
export async function checkChannels(settings: Settings, trial = false): Promise<CheckResult[]> {
  const lines = settings.notify.map(async (channel): Promise<Line> => {
    const [verdict, message] = trial ? await sendTrial(settings, channel) : readUrl(channel);
    return [verdict, `${channel.name}: ${message}`];
  });
  return resultsOf('notify', await Promise.all(lines));
}

/** Only a warning, because systemd hands credentials to the service and not to this command. */
function readUrl({ email, webhook, events }: Channel): Line {
  try {
    if (email) mailServerOf(email);
    if (webhook) webhookServerOf(webhook);
    return [
      'ok',
      `is told of ${counted(new Set(events).size, 'kind')} of event; --try-notify sends it a trial`,
    ];
  } catch (error) {
    return ['warning', describeError(error)];
  }
}

async function sendTrial(settings: Settings, channel: Channel): Promise<Line> {
  const entry = entryOf('notify.trial', 'This is a trial. Nothing needs attention.');
  const { problem } = await send(settings, channel, [entry], new AbortController().signal);
  return problem ? ['failed', problem] : ['ok', 'a trial is sent'];
}
