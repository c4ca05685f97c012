import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TdclientSettings } from '../../src/transport/tdclient/settings.js';

/** What every run prints, and no log may hold. */
export const TLS_SECRET = 'CANARY-TLS-SECRET';

interface Fault {
  /** Fails after logging in, having done nothing. */
  failBefore?: boolean;
  /** Stops until `release()`: half-way through a received file, or after any other job's work. */
  hold?: boolean;
  /** Does its work and prints no exit status. */
  silent?: boolean;
  /** Stops until `release()` before it reports a refused log-in. */
  holdLogin?: boolean;
  /** Logs in, and exits with 0 and no word. */
  doNothing?: boolean;
  /** What follows `Exit status: `. */
  status?: string;
  /** A row of the listing, with `%` for the class. If it is empty, no listing is written. */
  row?: string;
  exitCode?: number;
}

/** Installs a stand-in for TDClient in a folder, with an empty mailbox behind it. */
export function installTdclient(installDir: string) {
  const file = (...names: string[]) => path.join(installDir, ...names);
  const program = JSON.stringify(path.join(__dirname, 'tdclient-program.js'));
  for (const folder of ['mailbox', 'sent']) fs.mkdirSync(file(folder), { recursive: true });
  fs.writeFileSync(file('tdclientc'), `#!${process.execPath}\nrequire(${program});\n`, {
    mode: 0o755,
  });
  fs.writeFileSync(file('tdclient.ini'), 'PASSWORD=good\n');
  fs.writeFileSync(file('script.json'), '{}');
  fs.writeFileSync(file('runs.ndjson'), '');
  fs.writeFileSync(file('secfile'), '');
  let posted = 0;

  return {
    installDir,
    settings: (changes: Partial<TdclientSettings> = {}): TdclientSettings => ({
      type: 'tdclient',
      installDir,
      network: 'SAIGPORTAL',
      secfile: file('secfile'),
      timeoutSeconds: 60,
      ...changes,
    }),
    /** Puts a file in the mailbox. */
    post(messageClass: string, content: string | Buffer) {
      const name = `${String(posted++).padStart(6, '0')}#${encodeURIComponent(messageClass)}`;
      fs.writeFileSync(file('posting'), content);
      fs.renameSync(file('posting'), file('mailbox', name));
    },
    waiting: () => fs.readdirSync(file('mailbox')).length,
    sent: () =>
      fs
        .readdirSync(file('sent'))
        .sort()
        .map((name) => fs.readFileSync(file('sent', name), 'latin1')),
    /** The gateway takes only `good`. */
    setPassword: (password: string) =>
      fs.writeFileSync(file('tdclient.ini'), `PASSWORD=${password}\n`),
    /** Gives one mailbox a password of its own. */
    setPasswordOf(mailbox: string, password: string) {
      const ini = fs.readFileSync(file('tdclient.ini'), 'utf8');
      fs.writeFileSync(file('tdclient.ini'), `PASSWORD_${mailbox}=${password}\n${ini}`);
    },
    /** Faults by job (`check`, `query`, `receive`, `send`), or by the class received. */
    script: (faults: Record<string, Fault>, { rewritesIni = false } = {}) =>
      fs.writeFileSync(file('script.json'), JSON.stringify({ ...faults, rewritesIni })),
    /** Each run so far: `{job, args, pid, parent, overlapped, variables}`. */
    runs: () =>
      fs
        .readFileSync(file('runs.ndjson'), 'utf8')
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
    /** Resolves once a run has reached its `hold`. */
    async holding() {
      while (!fs.existsSync(file('holding'))) await sleep(20);
    },
    release: () => fs.rmSync(file('holding'), { force: true }),
  };
}
