import { readFile, rm } from 'node:fs/promises';
import { unlessMissing } from '../../system/errors.js';
import { LoginRefused, type TransportContext } from '../transport.js';
import type { Install } from './install.js';
import { LINES } from './output.js';
import { type Run, describeRun, runTdclient, succeeded } from './run.js';
import type { TdclientSettings } from './settings.js';
import type { Spool } from './spool.js';

export interface Parts {
  readonly settings: TdclientSettings;
  readonly context: TransportContext;
  readonly install: Install;
  readonly spool: Spool;
  readonly signal: AbortSignal;
}

/** The runs of one poll, each in its turn. After a refused log-in TDClient is not run again. */
export class Runner {
  refusal: LoginRefused | undefined;

  constructor(private readonly parts: Parts) {}

  /** Holds the install for a job, after making the spool's folders and listing what earlier runs received. */
  async inTurn<T>(job: () => Promise<T>): Promise<T> {
    const { install, spool, signal } = this.parts;
    const lock = await install.take(signal);
    try {
      if (this.refusal) throw this.refusal;
      await spool.prepare();
      await spool.publish();
      // A failure to tidy up must not pass for a failure to send. The next job tries again.
      return await job().finally(() => spool.clearWork().catch(() => undefined));
    } finally {
      lock.release();
    }
  }

  /** Throws only before TDClient starts. `lastStep` comes when nothing else stands in its way. */
  async run(args: string[], lastStep?: () => Promise<void>): Promise<Run> {
    const { settings, context, install, spool, signal } = this.parts;
    const { installDir, timeoutSeconds } = settings;
    const { refusalFile } = spool;
    const credentials = await install.ini.credentials();

    // The log-in was refused after its daemon had died, so the ledger has yet to hear of it.
    const refusedEarlier = (await unlessMissing(readFile(refusalFile, 'utf8'))) === credentials;
    await rm(refusalFile, { force: true });
    if (refusedEarlier) throw this.refused();

    const run = await install.recording(args, credentials, async () => {
      signal.throwIfAborted();
      await lastStep?.();
      return runTdclient({ installDir, timeoutSeconds, refusalFile }, args);
    });
    for (const line of run.said) {
      if (line !== 'otherStatus') context.note(`TDClient: ${LINES[line]}`, 'transport.note');
    }
    if (run.said.has('loginFailed')) {
      this.refused();
      await rm(refusalFile, { force: true }).catch(() => undefined);
    }
    return run;
  }

  expectSuccess(action: string, run: Run): void {
    if (this.refusal) throw this.refusal;
    if (!succeeded(run)) throw new Error(`cannot ${action}: ${describeRun(run)}`);
  }

  refused(): LoginRefused {
    const { settings, context } = this.parts;
    return (this.refusal ??= new LoginRefused(
      `${settings.network} refused the log-in of ${context.mailbox}; ` +
        'the password in the ini file of TDClient may have expired',
    ));
  }
}
