import { childEnvironment } from '../../config/child-environment.js';
import type { Channel } from '../../config/notify.js';
import type { Settings } from '../../config/settings.js';
import type { Entry } from '../../log/log.js';
import { printable } from '../../system/mask.js';
import { describeEnd, runProgram } from '../../system/program.js';
import { NotSent } from './secret-url.js';

export async function runCommand(
  settings: Settings,
  { command = [], timeoutSeconds }: Channel,
  entry: Entry,
  signal: AbortSignal,
): Promise<undefined> {
  const env = {
    ...childEnvironment(settings),
    SAIGD_EVENT: entry.event,
    SAIGD_LEVEL: entry.level,
    SAIGD_MESSAGE: printable(entry.message),
    SAIGD_MAILBOX: String(entry.mailbox ?? ''),
    SAIGD_CLASS: String(entry.class ?? ''),
    SAIGD_BATCH: String(entry.batch ?? ''),
    SAIGD_JSON: JSON.stringify(entry),
  };
  const end = await runProgram(command, { env, timeoutSeconds, signal });
  if (end.kind === 'exited' && end.code === 0) return undefined;
  throw new NotSent(`${command[0]} ${describeEnd(end)}`);
}
