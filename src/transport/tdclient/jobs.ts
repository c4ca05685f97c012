import { access, readFile } from 'node:fs/promises';
import { type Address, MESSAGE_CLASS } from '../../envelope/batch.js';
import { writeDurably } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';
import { describeEnd } from '../../system/program.js';
import { type GatewayOutbox, LoginRefused, type TransportContext } from '../transport.js';
import {
  checkArguments,
  plain,
  queryArguments,
  receiveArguments,
  sendArguments,
} from './arguments.js';
import type { Install } from './install.js';
import { type Run, runTdclient } from './run.js';
import type { TdclientSettings } from './settings.js';
import type { Spool } from './spool.js';

/** FTP's reply to a goodbye, which TDClient is known to exit with after a good run. */
const GOODBYE_EXIT_CODE = 221;

interface Parts {
  readonly settings: TdclientSettings;
  readonly context: TransportContext;
  readonly install: Install;
  readonly spool: Spool;
  readonly signal: AbortSignal;
}

/** What TDClient is asked to do during one poll. After a refused log-in it is not run again. */
export class TdclientJobs {
  private refusal: LoginRefused | undefined;

  constructor(private readonly parts: Parts) {}

  async check(): Promise<string[]> {
    const { network, secfile } = this.parts.settings;
    const { mailbox, spoolDir } = this.parts.context;
    plain('path', spoolDir);
    if (secfile !== undefined) await this.secfile();
    const args = checkArguments(network, mailbox);
    this.expectSuccess('log in', await this.exclusively(() => this.run(args)));
    return [`TDClient logged in to ${network} as ${mailbox}`];
  }

  /** A class that fails holds up no other. Its failure is thrown once the rest are in. */
  async collect(wanted: (messageClass: string) => boolean): Promise<string[]> {
    const left: string[] = [];
    const failures: unknown[] = [];
    for (const messageClass of await this.query()) {
      if (!wanted(messageClass)) left.push(messageClass);
      else await this.receive(messageClass).catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) throw this.refusal ?? failures[0];
    return left;
  }

  async send(
    content: AsyncIterable<Uint8Array>,
    address: Address,
    beforeSending: () => Promise<void>,
  ): ReturnType<GatewayOutbox['send']> {
    const { settings, context, spool } = this.parts;
    const file = spool.workPath('send');
    const route = { from: context.mailbox, to: address.mailbox };
    const args = sendArguments(settings.network, { ...route, file, secfile: await this.secfile() });
    const { end, said } = await this.inSpool(async () => {
      await writeDurably(file, content);
      return this.run(args, beforeSending);
    });

    if (end.kind === 'not-started') throw new Error(`TDClient ${describeEnd(end)}`);
    const exitedWell = end.kind === 'exited' && [0, GOODBYE_EXIT_CODE].includes(end.code);
    if (said.has('success') && exitedWell) return { outcome: 'sent' };
    if (said.has('loginFailed') && !said.has('success')) throw this.refused();
    const how = said.has('success') ? 'after' : 'without';
    return {
      outcome: 'uncertain',
      reason: `TDClient ${describeEnd(end)} ${how} reporting success`,
    };
  }

  private query(): Promise<string[]> {
    const { settings, context, spool } = this.parts;
    const file = spool.workPath('query');
    const args = queryArguments(settings.network, file);
    return this.inSpool(async () => {
      this.expectSuccess('list the mailbox', await this.run(args));
      const listing = (await unlessMissing(readFile(file, 'latin1'))) ?? '';
      const named = Array.from(listing.matchAll(/,CLS=([^,\n]*)/g), ([, name = '']) =>
        name.trim().toUpperCase(),
      );
      const classes = named.filter((name) => MESSAGE_CLASS.test(name));
      const odd = named.length - classes.length;
      if (odd > 0)
        context.note(`${odd} file(s) are left: a class is not 8 letters or digits`, 'file.left');
      return [...new Set(classes)];
    });
  }

  private receive(messageClass: string): Promise<void> {
    const { settings, spool } = this.parts;
    const args = receiveArguments(settings.network, messageClass, spool.receivePath(messageClass));
    return this.inSpool(async () => {
      const run = await this.run(args);
      await spool.publish();
      this.expectSuccess(`receive ${messageClass}`, run);
    });
  }

  private async exclusively<T>(job: () => Promise<T>): Promise<T> {
    const lock = await this.parts.install.take(this.parts.signal);
    try {
      if (this.refusal) throw this.refusal;
      return await job();
    } finally {
      lock.release();
    }
  }

  private inSpool<T>(job: () => Promise<T>): Promise<T> {
    const { spool } = this.parts;
    return this.exclusively(async () => {
      await spool.prepare();
      await spool.publish();
      // A failure to tidy up must not pass for a failure to send. The next job tries again.
      return job().finally(() => spool.clearWork().catch(() => undefined));
    });
  }

  private run(args: string[], lastStep?: () => Promise<void>): Promise<Run> {
    const { settings, context, install, signal } = this.parts;
    return install.recording(args, async () => {
      signal.throwIfAborted();
      await lastStep?.();
      const run = await runTdclient(settings, args, context.note);
      if (run.said.has('loginFailed')) this.refused();
      return run;
    });
  }

  private refused(): LoginRefused {
    const { settings, context } = this.parts;
    return (this.refusal ??= new LoginRefused(
      `${settings.network} refused the log-in of ${context.mailbox}; ` +
        'the password in the ini file of TDClient may have expired',
    ));
  }

  private expectSuccess(action: string, { end, said }: Run): void {
    if (this.refusal) throw this.refusal;
    const reported = said.has('success') || said.has('nothingWaiting');
    if (end.kind === 'exited' && (reported || end.code === GOODBYE_EXIT_CODE)) return;
    const unreported = end.kind === 'exited' ? ' without reporting success' : '';
    throw new Error(`cannot ${action}: TDClient ${describeEnd(end)}${unreported}`);
  }

  private async secfile(): Promise<string> {
    const { secfile } = this.parts.settings;
    if (secfile === undefined) {
      throw new Error('nothing can be sent: set `secfile` in the transport of this mailbox');
    }
    await access(plain('secfile', secfile)).catch((cause: unknown) => {
      throw new Error('cannot find the secfile', { cause });
    });
    return secfile;
  }
}
