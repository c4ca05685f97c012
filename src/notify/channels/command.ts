import { childEnvironment } from '../../config/child-environment.js';
import type { Channel } from '../../config/notify.js';
import type { Settings } from '../../config/settings.js';
import type { Entry } from '../../log/log.js';
import { printable } from '../../system/mask.js';
import { describeEnd, runProgram } from '../../system/program.js';
import { NotSent } from './secret-url.js';

/** EX_TEMPFAIL, as mail programs use it. */
const TRY_LATER = 75;

/**
 * Resolves to why it failed, if it ran. It may have paged someone by then, so it throws, to be run
 * again, only where it asks for that or did not get its chance.
 */
export async function runCommand(
  settings: Settings,
  { command = [], timeoutSeconds }: Channel,
  entry: Entry,
  signal: AbortSignal,
): Promise<string | undefined> {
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
  const code = end.kind === 'exited' ? end.code : undefined;
  const problem = `${command[0]} ${describeEnd(end)}`;
  if (code === TRY_LATER || end.kind === 'not-started' || end.kind === 'stopped')
    throw new NotSent(problem);
  return code === 0 ? undefined : problem;
}
