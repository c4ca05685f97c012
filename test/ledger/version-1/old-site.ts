import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync } from 'node:fs';
import path from 'node:path';
import { until } from '../../support/site.js';
import { type Rule, Tripwire } from '../../support/tripwire.js';
import { UpgradeSite } from './upgrade-site.js';

function oldMain() {
  const main = path.resolve(process.env.SAIGD_VERSION_1 ?? '', 'dist/cli/main.js');
  if (process.env.SAIGD_VERSION_1 && existsSync(main)) return main;
  throw new Error('set SAIGD_VERSION_1 to a built checkout of commit ef31fb1');
}

/** A site that commit ef31fb1 works on. */
export class OldSite extends UpgradeSite {
  spawnOld(args: string[], env = {}) {
    const child = spawn(process.execPath, [oldMain(), ...args, '-c', this.config], {
      env: { ...process.env, SUDO_USER: 'operator', ...env },
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].on('data', (text) => (output[name] += text));
    const ended = once(child, 'close').then(([code, signal]) => code ?? signal);
    return { child, output, ended };
  }

  /** A command that must succeed. Resolves to what it prints. */
  async old(...args: (string | number)[]) {
    const { output, ended } = this.spawnOld(args.map(String));
    expect([await ended, output.stderr]).toEqual([0, expect.any(String)]);
    return output.stdout;
  }

  /** `run --once`, after these files have arrived. Resolves to its exit code or signal. */
  async run(files = {}, ...rules: Rule[]) {
    for (const [name, content] of Object.entries<string>(files)) this.put(name, content);
    const end = await this.spawnOld(['run', '--once'], new Tripwire(rules).env).ended;
    this.take();
    return end;
  }

  async killAfter(at: RegExp, files = {}, from = 1) {
    expect(await this.run(files, { at, from, kill: true })).toBe('SIGKILL');
  }

  /** Starts a daemon, and resolves once it is about to take the step. It waits there for `delayMs`. */
  async startUntil(at: RegExp, files = {}, delayMs = 600_000) {
    for (const [name, content] of Object.entries<string>(files)) this.put(name, content);
    const tripwire = new Tripwire([{ at, delayMs }]);
    const daemon = this.spawnOld(['run'], tripwire.env);
    await until(() => tripwire.trace().some(({ step }) => at.test(step)), String(at));
    return daemon;
  }

  async killBefore(at: RegExp, files = {}) {
    const { child, ended } = await this.startUntil(at, files);
    child.kill('SIGKILL');
    await ended;
    this.take();
  }

  /** Sends a file through a TDClient that runs this shell command in place of a send. */
  async sendThroughGateway(command: string, files) {
    const script = `case "$*" in *send=*) ${command};; esac; echo 'Exit status: SUCCESS (000000)'`;
    this.put('tdclient/tdclientc', `#!/bin/sh\n${script}\n`);
    chmodSync(this.path('tdclient/tdclientc'), 0o755);
    this.put('tdclient/secfile', '');
    const tdclient = { installDir: 'tdclient', network: 'SAIG', secfile: 'tdclient/secfile' };
    this.settle({ transport: { type: 'tdclient', ...tdclient } });
    await this.run(files);
    this.settle();
  }
}
