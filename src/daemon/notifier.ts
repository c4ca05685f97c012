import pLimit from 'p-limit';
import { childEnvironment } from '../config/child-environment.js';
import type { Notify } from '../config/settings.js';
import type { Entry } from '../log/log.js';
import type { Context } from '../step/context.js';
import { printable } from '../system/mask.js';
import { describeEnd, runProgram } from '../system/program.js';

/** A flood of events is cut off here. The log still has them all. */
const MAX_WAITING = 100;

/** How long a stopping daemon waits for the notifications that are left. */
const FINISH_MS = 30_000;

/** Runs the site's notification command for the events that it asked for, one at a time. */
export class Notifier {
  private readonly inTurn = pLimit(1);
  private readonly giveUp = new AbortController();

  constructor(private readonly current: () => Context) {}

  readonly hear = (entry: Entry): void => {
    const { notify } = this.current().settings;
    if (!notify?.events.includes(entry.event)) return;
    if (this.inTurn.pendingCount < MAX_WAITING) void this.inTurn(() => this.run(notify, entry));
    else this.reportFailure(entry, `${MAX_WAITING} others are waiting`);
  };

  async finish(): Promise<void> {
    const timer = setTimeout(() => this.giveUp.abort(), FINISH_MS);
    await this.inTurn(() => clearTimeout(timer));
  }

  private async run({ command, timeoutSeconds }: Notify, entry: Entry): Promise<void> {
    const env = {
      ...childEnvironment(this.current().settings),
      SAIGD_EVENT: entry.event,
      SAIGD_LEVEL: entry.level,
      SAIGD_MESSAGE: printable(entry.message),
      SAIGD_MAILBOX: String(entry.mailbox ?? ''),
      SAIGD_CLASS: String(entry.class ?? ''),
      SAIGD_BATCH: String(entry.batch ?? ''),
      SAIGD_JSON: JSON.stringify(entry),
    };
    const end = await runProgram(command, { env, timeoutSeconds, signal: this.giveUp.signal });
    if (end.kind !== 'exited' || end.code !== 0)
      this.reportFailure(entry, `${command[0]} ${describeEnd(end)}`);
  }

  private reportFailure({ event }: Entry, reason: string): void {
    this.current().log.event('notify.failed', `${event} was not passed on: ${reason}`);
  }
}
