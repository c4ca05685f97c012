import { existsSync, readFileSync, readdirSync, renameSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { openLedger } from '../../src/ledger/open.js';
import { replay } from '../../src/operate/commands.js';
import { codBatch, codPayload, envelope, receiptPayload } from './batches.js';
import { type FaultyServer, startSftpServer } from './sftp-server.js';
import { COD_ROUTE, TestSite, until } from './site.js';

export type TransportType = 'directory' | 'sftp';

const SEND_FOLDER = { dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' };
const ROUTINE = ['batch.rejected', 'send.rejected'];

const sites = new Set<AuditedSite>();
afterEach(() => Promise.all([...sites].map((site) => site.close())));

/**
 * A site that knows what it is owed. Its reader takes each output, receipt and upload away the
 * moment it appears, and `audit` compares what was taken with what was fed in.
 */
export class AuditedSite extends TestSite {
  server: FaultyServer | undefined;
  /** Batches fed in so far. Each has its number as its File ID. */
  fed = 0;
  private outputs: string[] = [];
  private readonly owed: string[] = [];
  private readonly taken: { name: string; text: string }[] = [];
  private readonly reader = setInterval(() => this.takeAway(), 5).unref();

  static async open(type: TransportType = 'directory', { outputs = ['raw'], mailbox = {} } = {}) {
    const site = new AuditedSite();
    sites.add(site);
    site.outputs = outputs;
    if (type === 'sftp') site.server = await startSftpServer(site.dir);
    site.reconfigure(mailbox);
    return site;
  }

  /** Writes the usual settings, with these changes to the mailbox and its SFTP transport. */
  reconfigure(mailbox = {}, sftp = {}) {
    const deliver = this.outputs.map((type) => ({ type, dir: 'out' }));
    this.configure({
      duplicateWindowDays: 0, // The window would hide a file that is taken twice.
      routes: [{ ...COD_ROUTE, deliver }],
      send: [SEND_FOLDER],
      ...(this.server && { transport: { ...this.server.settings(sftp), mode: '0600' } }),
      ...mailbox,
    });
  }

  /** Puts one file in the inbox, with a batch for each status that its receipts should have. */
  receive(statuses = 'P', { details = 2 } = {}) {
    const name = `inbox/file-${String(this.fed + 1).padStart(6, '0')}`;
    this.place(name, [...statuses].map((status) => this.expectBatch(status, details)).join(''));
    return name;
  }

  /** A batch for the caller to put in the inbox. */
  expectBatch(status = 'P', details = 2) {
    const id = ++this.fed;
    this.owed.push(`receipt ${id} ${status}`);
    if (status !== 'P') return codBatch(id, { details, claimed: details + 1 });
    this.owed.push(...this.outputs.map((type) => `${type} ${id} with ${details} details`));
    return codBatch(id, { details });
  }

  /** Puts a payload in the send folder. One with a wrong count must be set aside. */
  send({ details = 2, claimed = details } = {}) {
    const id = ++this.fed;
    this.owed.push(
      claimed === details ? `upload ${id} with ${details} details` : `set aside ${id}`,
    );
    this.place(`send/file-${id}`, codPayload(id, { details, claimed }));
  }

  /** Batches whose receipt or upload has yet to appear. */
  outstanding() {
    this.takeAway();
    return this.fed - this.taken.filter(({ name }) => !name.startsWith('out/')).length;
  }

  /** Waits until a running daemon has done and tidied everything. */
  caughtUp() {
    return until(() => this.outstanding() === 0 && this.leftovers().length === 0);
  }

  /** Finishes the work, as a restart does. Resolves to how many batches had been set aside. */
  async recover() {
    const log = await this.once();
    const setAside = (await this.batches()).filter(({ state }) => state === 'quarantined');
    if (setAside.length > 0) {
      const ledger = await openLedger(this.readSettings());
      for (const { id } of setAside) await replay(ledger, id, 'test');
      await ledger.close();
      log.push(...(await this.once()));
    }
    expect(failuresIn(log).filter(({ event }) => event !== 'batch.quarantined')).toEqual([]);
    return setAside.length;
  }

  /** Nothing is missing, doubled, cut short or left behind. */
  audit() {
    this.takeAway();
    const balance = new Map<string, number>();
    const count = (item: string, by: number) => balance.set(item, (balance.get(item) ?? 0) + by);
    for (const item of this.owed) count(item, -1);
    for (const file of this.taken) for (const item of this.identify(file)) count(item, 1);
    expect([...balance].filter(([, surplus]) => surplus !== 0)).toEqual([]);
    expect(this.leftovers()).toEqual([]);
  }

  /** Every file in the folders that finished work leaves empty, and each batch's work folder. */
  leftovers() {
    return ['inbox', 'outbox', 'out', 'send', 'data/work']
      .filter((folder) => existsSync(this.path(folder)))
      .flatMap((folder) =>
        readdirSync(this.path(folder), { recursive: true }).map((name) => `${folder}/${name}`),
      )
      .filter(
        (name) =>
          name.includes('/batch-') ||
          statSync(this.path(name), { throwIfNoEntry: false })?.isFile(),
      )
      .filter((name) => !name.endsWith('.findings.txt'));
  }

  /** Makes the ledger refuse a kind of change, as a trigger names it. Returns what fixes that. */
  failLedgerOn(change: string) {
    const run = (sql: string) =>
      void new Database(this.path('data/ledger.sqlite')).exec(sql).close();
    run(`create trigger fault before ${change} begin select raise(abort, 'disk is full'); end`);
    return () => run('drop trigger fault');
  }

  async close() {
    sites.delete(this);
    clearInterval(this.reader);
    await this.server?.close();
  }

  private place(file: string, content: string) {
    this.put(`${file}.tmp`, content);
    renameSync(this.path(`${file}.tmp`), this.path(file));
  }

  private takeAway() {
    for (const folder of ['out', 'outbox', 'send/rejected']) {
      for (const name of this.list(folder).filter((name) => !/^\.|findings\.txt$/.test(name))) {
        renameSync(this.path(folder, name), this.path('taken'));
        this.taken.push({
          name: `${folder}/${name}`,
          text: readFileSync(this.path('taken'), 'utf8'),
        });
      }
    }
  }

  /** What a taken file is, in the words of `owed`, provided that it is whole. */
  private identify({ name, text }: { name: string; text: string }): string[] {
    const damaged = [`damaged ${name}`];
    const id = Number(/TRAILER(\d{8})/.exec(text)?.[1]);
    const details = text.match(/^THD/gm)?.length ?? 0;
    if (name.startsWith('send/')) return [`set aside ${id}`];
    if (name.startsWith('outbox/CODRCTOP')) {
      const [, timestamp, status] = /HEADER(\d{20}).*\n\d{11}([PR])/.exec(text) ?? [];
      const payload = receiptPayload(id, status as 'P' | 'R', timestamp);
      const whole = text === envelope(payload, { to: 'TG71900', messageClass: 'CODRCTOP' });
      return whole ? [`receipt ${id} ${status}`] : damaged;
    }
    if (name.startsWith('outbox/')) {
      const whole = text === envelope(codPayload(id, { details }), { to: 'TG71900' });
      return whole ? [`upload ${id} with ${details} details`] : damaged;
    }
    if (name.endsWith('.dat'))
      return text === codPayload(id, { details }) ? [`raw ${id} with ${details} details`] : damaged;

    const lines = text.split('\n');
    if (lines.pop() !== '') return damaged;
    const { file_id } = JSON.parse(lines.at(-1) ?? '{}');
    return [`ndjson ${Number(file_id)} with ${lines.length - 2} details`];
  }
}

/** The errors in a log, but for the rejections that the bad batches have earned. */
export function failuresIn(log) {
  return log.filter(({ level, event }) => level === 'error' && !ROUTINE.includes(event));
}
