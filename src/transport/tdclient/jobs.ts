import { access, readFile } from 'node:fs/promises';
import type { Address } from '../../envelope/batch.js';
import { writeDurably } from '../../system/durable.js';
import { unlessMissing } from '../../system/errors.js';
import type { GatewayOutbox, Seen } from '../transport.js';
import { Arguments, plain } from './arguments.js';
import { reportAssumptions } from './assumptions.js';
import { type Listing, readListing } from './listing.js';
import { describeRun, surelySent } from './run.js';
import { type Parts, Runner } from './runner.js';

/** What TDClient is asked to do during one poll. */
export class TdclientJobs {
  private readonly runner: Runner;
  private readonly args: Arguments;

  constructor(private readonly parts: Parts) {
    this.runner = new Runner(parts);
    this.args = new Arguments(parts.settings, parts.context.mailbox);
  }

  /** Logs in and lists. It receives and sends nothing. */
  async check(): Promise<Seen[]> {
    const { settings, context, install } = this.parts;
    plain('path', context.spoolDir);
    if (settings.secfile !== undefined) await this.secfile();
    const { login, iniRewritten } = await this.runner.inTurn(async () => {
      const before = await install.ini.digest();
      const login = await this.runner.run(this.args.check());
      this.runner.expectSuccess('log in', login);
      return { login, iniRewritten: (await install.ini.digest()) !== before };
    });
    const listing = await this.query();
    const iniFiles = (await install.ini.contents()).length;
    return [
      `TDClient logged in to ${settings.network} as ${context.mailbox}`,
      ...reportAssumptions({ login, listing, iniFiles, iniRewritten }),
    ];
  }

  /** A class that fails holds up no other. Its failure is thrown once the rest are in. */
  async collect(wanted: (messageClass: string) => boolean): Promise<string[]> {
    const listing = (await this.query()) ?? readListing('');
    const listed = listing.classes;
    const unlisted = (await this.mayWaitUnlisted(listing)).filter((name) => !listed.includes(name));
    const failures: unknown[] = [];
    const left: string[] = [];
    for (const name of [...listed, ...unlisted]) {
      const isListed = listed.includes(name);
      if (wanted(name))
        await this.receive(name, isListed).catch((error: unknown) => failures.push(error));
      else if (isListed) left.push(name);
    }
    if (failures.length > 0) throw this.runner.refusal ?? failures[0];
    return left;
  }

  async send(
    content: AsyncIterable<Uint8Array>,
    address: Address,
    beforeSending: () => Promise<void>,
  ): ReturnType<GatewayOutbox['send']> {
    const file = this.parts.spool.workPath('send');
    const args = this.args.send(address.mailbox, file, await this.secfile());
    const run = await this.runner.inTurn(async () => {
      await writeDurably(file, content);
      return this.runner.run(args, beforeSending);
    });

    if (run.end.kind === 'not-started') throw new Error(describeRun(run));
    if (surelySent(run)) return { outcome: 'sent' };
    if (run.said.has('loginFailed') && !run.said.has('success')) throw this.runner.refused();
    return { outcome: 'uncertain', reason: describeRun(run) };
  }

  /** Undefined where TDClient wrote no file. */
  private query(): Promise<Listing | undefined> {
    const file = this.parts.spool.workPath('query');
    const args = this.args.query(file);
    return this.runner.inTurn(async () => {
      this.runner.expectSuccess('list the mailbox', await this.runner.run(args));
      const text = await unlessMissing(readFile(file, 'latin1'));
      return text === undefined ? undefined : readListing(text);
    });
  }

  /** The classes to ask for by name, because the listing does not prove that none of them waits. */
  private async mayWaitUnlisted({
    readRows,
    oddRows,
    unreadRows,
    words,
  }: Listing): Promise<string[]> {
    const { context, spool } = this.parts;
    if (oddRows > 0)
      context.note(`${oddRows} file(s) are left: a class is not 8 letters or digits`, 'file.left');
    if (unreadRows > 0) {
      this.warn(
        `${unreadRows} row(s) of TDClient's listing cannot be read; the routed classes that can ` +
          'be named are asked for, but files of other classes may be waiting',
      );
    }
    if (readRows > 0) await spool.recordThatListingsWork();
    // A TDClient that never lists anything looks just like an empty mailbox.
    const isWhole = oddRows + unreadRows === 0 && (readRows > 0 || (await spool.doListingsWork()));
    return isWhole ? [] : (context.routedClasses?.(words) ?? []);
  }

  private receive(messageClass: string, isListed: boolean): Promise<void> {
    const { spool } = this.parts;
    const args = this.args.receive(messageClass, spool.receivePath(messageClass));
    return this.runner.inTurn(async () => {
      const run = await this.runner.run(args);
      const files = await spool.publish();
      this.runner.expectSuccess(`receive ${messageClass}`, run);
      if (files > 0 && !isListed)
        this.warn(`${messageClass} was waiting but not listed, so other classes may be too`);
      if (files === 0 && isListed && !run.said.has('nothingWaiting'))
        this.warn(`${messageClass} was listed, but TDClient gave no file for it and no reason`);
    });
  }

  private warn(message: string): void {
    this.parts.context.note(message, 'listing.doubtful');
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
