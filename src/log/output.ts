import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import winston from 'winston';
import { printable } from '../system/mask.js';
import type { Level } from './events.js';
import type { Entry } from './log.js';

/** syslog's numbers, which journald reads from a `<n>` at the start of a line. */
const PRIORITIES: Record<Level, number> = { error: 3, warn: 4, info: 6, debug: 7 };

/** Writes the log to standard output. Rotation is left to journald, which loses no lines. */
export class LogOutput {
  private readonly transport = new winston.transports.Stream({ stream: process.stdout, eol: '\n' });
  private readonly logger: winston.Logger;

  constructor(level: Level) {
    const render = process.stdout.isTTY ? asText : isJournal() ? asJournalLine : asJson;
    this.logger = winston.createLogger({
      levels: PRIORITIES,
      level,
      format: winston.format.printf(({ entry }) => render(entry as Entry)),
      transports: [this.transport],
    });
    // A log reader that goes away must not stop the work.
    process.stdout.on('error', () => undefined);
  }

  setLevel(level: Level): void {
    this.logger.level = level;
  }

  readonly write = (entry: Entry): void => {
    // No `logLevel` keeps the audit trail out of the log.
    const level = entry.event === 'audit.recorded' ? 'error' : entry.level;
    if (this.logger.writable) this.logger.log({ level, message: entry.message, entry });
  };

  /** Resolves once every line has left the process. */
  async close(): Promise<void> {
    const finished = once(this.transport, 'finish');
    this.logger.end();
    await finished;
    await new Promise((resolve) => process.stdout.write('', resolve));
  }
}

function asJson(entry: Entry): string {
  return printable(JSON.stringify(entry));
}

function asJournalLine(entry: Entry): string {
  return `<${PRIORITIES[entry.level]}>${asJson(entry)}`;
}

function asText({ timestamp, level, event, mailbox, message }: Entry): string {
  const where = mailbox === undefined ? '' : `${String(mailbox)} `;
  return printable(`${timestamp} ${level.padEnd(5)} ${event.padEnd(18)} ${where}${message}`);
}

/** The variable is inherited, so it counts only where it names this very stream. */
function isJournal(): boolean {
  const { dev, ino } = fstatSync(1, { bigint: true });
  return process.env.JOURNAL_STREAM === `${dev}:${ino}`;
}
