import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { loadSite } from '../../src/config/load-site.js';
import { type Settings, readSettings } from '../../src/config/settings.js';
import { Daemon } from '../../src/daemon/daemon.js';
import { openLedger } from '../../src/ledger/open.js';
import { openCatalogue } from '../../src/library/catalogue.js';
import { Log } from '../../src/log/log.js';
import { saigd, spawnSaigd } from './saigd.js';
import { scratch } from './scratch.js';

export const COD_ROUTE = {
  class: 'CODSNDIN',
  layout: 'cod/send',
  deliver: [{ type: 'ndjson', dir: 'out' }],
  receipt: { to: 'TG71900', class: 'CODRCTOP' },
};

/** Shared by the runs in this process, so that they load and plan each layout once. */
const BUILT_IN = openCatalogue();

const running = new Set<{ kill(signal: string): unknown }>();
afterEach(() => running.forEach((child) => child.kill('SIGKILL')));

/** Polls until `check` gives something truthy, and returns that. A slow check is made less often. */
export async function until(check, what = String(check), seconds = 90) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
    const start = performance.now();
    const result = await check();
    if (result) return result;
    await sleep(25 + Math.min(3 * (performance.now() - start), 100));
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A site in a scratch folder: one mailbox on `inbox/` and `outbox/`, delivering to `out/`. */
export class TestSite {
  readonly dir = scratch();
  readonly config = this.path('saigd.yaml');

  private lastRead: { text: string; settings: Settings } | undefined;

  constructor(mailbox = {}, settings = {}) {
    for (const folder of ['inbox', 'outbox']) mkdirSync(this.path(folder));
    this.configure(mailbox, settings);
  }

  configure(mailbox = {}, settings = {}) {
    const transport = { type: 'directory', inbox: 'inbox', outbox: 'outbox' };
    const first = { id: 'TG50012', settleSeconds: 0, transport, routes: [COD_ROUTE], ...mailbox };
    writeFileSync(
      this.config,
      stringify({ dataDir: 'data', timeZone: 'UTC', mailboxes: [first], ...settings }),
    );
  }

  path(...parts: string[]) {
    return path.resolve(this.dir, ...parts);
  }

  put(file: string, content: string | Buffer) {
    mkdirSync(path.dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), content);
  }

  read(file: string) {
    return readFileSync(this.path(file), 'utf8');
  }

  /** Hidden names included. */
  list(folder: string) {
    return existsSync(this.path(folder)) ? readdirSync(this.path(folder)).sort() : [];
  }

  /** `run --once` in this process, which is quick and takes a clock. Resolves to the log. */
  async once({ now = Date.now } = {}) {
    const entries = [];
    const log = new Log([(entry) => entries.push(entry)]);
    const site = loadSite(this.config);
    const catalogue = site.settings.layoutDirs.length > 0 ? site.catalogue : BUILT_IN;
    await (await Daemon.open({ ...site, catalogue }, log, { once: true, now })).run();
    return entries;
  }

  /** `saigd <args> -c saigd.yaml` as a real process. */
  saigd(...args: string[]) {
    return saigd([...args, '-c', this.config], { cwd: this.dir });
  }

  /** `saigd run` as a real process. It is killed when the test ends. */
  start({ env = {}, args = [] } = {}) {
    const child = spawnSaigd(['run', '-c', this.config, ...args], env);
    const log = [];
    let [rest, stderr] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text) => {
      const lines = (rest + text).split('\n');
      rest = lines.pop();
      log.push(...lines.map((line) => JSON.parse(line)));
    });
    child.stderr.on('data', (text) => (stderr += text));
    running.add(child);
    const exited = new Promise((resolve) =>
      child.on('close', (code, signal) => resolve(code ?? signal)),
    );
    void exited.then(() => running.delete(child));
    return {
      child,
      log,
      exited,
      stderr: () => stderr,
      /** Waits for the nth such event, and returns it. */
      logged: (event: string, nth = 1) =>
        until(() => only(log, event)[nth - 1], `${event} number ${nth}`),
      stop: (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited),
    };
  }

  /** The settings as saigd reads them. They are checked again only when the file has changed. */
  readSettings() {
    const text = this.read(this.config);
    if (this.lastRead?.text !== text)
      this.lastRead = { text, settings: readSettings(this.config).settings };
    return this.lastRead.settings;
  }

  /** Every row of the ledger's batches, oldest first. */
  async batches() {
    const ledger = await openLedger(this.readSettings());
    return ledger.store.db
      .selectFrom('batches')
      .selectAll()
      .orderBy('id')
      .execute()
      .finally(() => ledger.close());
  }

  async states(direction = 'in') {
    return (await this.batches())
      .filter((batch) => batch.direction === direction)
      .map(({ state }) => state);
  }
}

export function only(log, event: string) {
  return log.filter((entry) => entry.event === event);
}
