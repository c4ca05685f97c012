import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { readSettings } from '../../src/config/settings.js';
import { scratch } from '../support/scratch.js';
import { run, succeed } from './programs.js';
import { ROOT, read } from './repository-files.js';

// The installer is given a tiny package in saigd's shape, which is quick to copy.
// test/external/package.test.ts installs the real one.

const MAIN = `
  const say = () => console.log(require('./version.js'), require('first'), require('second'));
  if (process.argv[2] === 'run') console.log('started'), process.stdin.on('data', say);
  else if (process.argv[2] === 'keygen')
    require('fs').writeFileSync(process.argv[3], String(Math.random()), { flag: 'wx', mode: 0o600 });
  else say();`;

function write(folder: string, files: Record<string, string | object>) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    const text = typeof content === 'string' ? content : JSON.stringify(content);
    fs.writeFileSync(path.join(folder, name), text, { mode: 0o600 });
  }
}

/** A project that has installed the package, with dependencies both hoisted and nested. */
function host() {
  const dir = scratch();
  fs.chmodSync(dir, 0o755);
  const modules = path.join(dir, "the site's project", 'node_modules');
  const source = path.join(modules, 'saigd');
  const prefix = path.join(dir, 'a prefix');
  write(modules, {
    'saigd/package.json': {
      version: '1.0.0',
      dependencies: { first: '1', second: '1', 'better-sqlite3': '1' },
      optionalDependencies: { absent: '1' },
      devDependencies: { unused: '1' },
    },
    'saigd/LICENSE': '',
    'saigd/docs/operations.md': '',
    'saigd/schemas/settings.json': {},
    'saigd/config/saigd.example.yaml': 'example',
    'saigd/dist/cli/main.js': MAIN,
    'saigd/dist/cli/version.js': 'module.exports = "old"',
    'better-sqlite3/package.json': {},
    'better-sqlite3/index.js': 'module.exports = class { close() {} }',
    'first/package.json': { dependencies: { shared: '1' } },
    'first/index.js': 'module.exports = require("shared")',
    'first/node_modules/shared/package.json': {},
    'first/node_modules/shared/index.js': 'module.exports = "shared-1"',
    'second/package.json': { dependencies: { shared: '2' } },
    'second/index.js': 'module.exports = require("shared")',
    'shared/package.json': {},
    'shared/index.js': 'module.exports = "shared-2"',
    'unused/package.json': {},
  });
  for (const name of ['systemd', 'scripts/install.sh', 'scripts/copy-release.js'])
    fs.cpSync(path.join(ROOT, name), path.join(source, name), { recursive: true });

  const script = path.join(source, 'scripts/install.sh');
  const at = (file: string) => path.join(prefix, file);
  return {
    dir,
    modules,
    script,
    prefix,
    at,
    install: (options = {}) => succeed(script, ['--root', prefix], options),
    saigd: () => succeed(at('usr/local/bin/saigd')),
    releases: () => fs.readdirSync(at('opt/saigd/releases')),
  };
}

(process.platform === 'linux' ? describe : describe.skip)('install.sh', () => {
  test('the installed command needs nothing of the package that it came from', async () => {
    const { install, saigd, modules, at } = host();
    await install();
    fs.rmSync(modules, { recursive: true });

    expect(await saigd()).toBe('old shared-1 shared-2\n');
    expect(fs.existsSync(at('opt/saigd/current/node_modules/unused'))).toBe(false);
    expect(read(at('etc/saigd/saigd.yaml'))).toBe('example');
    expect(read(at('etc/systemd/system/saigd.service'))).toBe(read('systemd/saigd.service'));
    expect(read(at('etc/sysusers.d/saigd.conf'))).toMatch(/^u saigd /);
    const modes = ['var/lib/saigd', 'var/lib', 'opt/saigd/current/dist/cli/main.js'].map(
      (file) => fs.statSync(at(file)).mode & 0o777,
    );
    expect(modes).toEqual([0o700, 0o755, 0o644]);
  });

  test('a second run keeps the settings, the key, the state and the release', async () => {
    const { install, releases, prefix, at } = host();
    await install();
    write(prefix, { 'etc/saigd/saigd.yaml': 'mine', 'var/lib/saigd/ledger.sqlite': 'rows' });
    const before = releases();
    const key = read(at('etc/saigd/archive.key'));

    expect(await install()).not.toContain('restart');
    expect(read(at('etc/saigd/saigd.yaml'))).toBe('mine');
    expect(read(at('var/lib/saigd/ledger.sqlite'))).toBe('rows');
    expect(releases()).toEqual(before);
    expect(read(at('etc/saigd/archive.key'))).toBe(key);
    expect(fs.statSync(at('etc/saigd/archive.key')).mode & 0o027).toBe(0);
    expect(fs.readdirSync(at('etc/saigd'))).toEqual(['archive.key', 'saigd.yaml']);
  });

  test('a running daemon keeps its own files through an upgrade, until it has ended', async () => {
    const { install, saigd, releases, modules, at } = host();
    await install();
    const daemon = spawn(at('usr/local/bin/saigd'), ['run']);
    const lines = createInterface(daemon.stdout)[Symbol.asyncIterator]();
    try {
      await lines.next();
      write(modules, { 'saigd/dist/cli/version.js': 'module.exports = "new"' });
      expect(await install()).toMatch(/old version.*\n.*prefix\/usr\/local\/bin\/saigd check/);
      daemon.stdin.write('\n');
      expect((await lines.next()).value).toMatch(/^old /);
      expect(await saigd()).toMatch(/^new /);
    } finally {
      daemon.kill();
    }
    await once(daemon, 'close');
    await install();
    expect(releases()).toHaveLength(1);
  });

  test.each([
    ['an addon that does not load', 'better-sqlite3/index.js', 'npm rebuild'],
    ['a missing dependency', 'second', 'needs second'],
  ])('an upgrade with %s leaves the old version', async (_, file, advice) => {
    const { install, saigd, releases, modules } = host();
    await install();
    fs.rmSync(path.join(modules, file), { recursive: true });
    await expect(install()).rejects.toThrow(advice);
    expect(await saigd()).toMatch(/^old /);
    expect(releases()).toHaveLength(1);
  });

  test('a prefix needs no root', async () => {
    const { install, saigd, dir } = host();
    const nobody = { uid: 65534, gid: 65534, cwd: '/' };
    // Root becomes nobody, where nobody can reach Node and the scratch folder.
    const reachable = ['-e', 'fs.readdirSync(process.argv[1])', dir];
    const drop =
      process.getuid() === 0 &&
      (await run(process.execPath, reachable, nobody).catch(() => undefined))?.code === 0;
    if (drop) await succeed('chown', ['-R', '65534:65534', dir]);
    await install(drop ? nobody : {});
    expect(await saigd()).toMatch(/^old /);
  });

  test("under a prefix, the advice, the command and the settings name none of the system's places", async () => {
    const { install, modules, dir, prefix, at } = host();
    const example = read('config/saigd.example.yaml');
    write(modules, { 'saigd/config/saigd.example.yaml': example });
    const advice = await install();
    expect(advice).toContain(at('opt/saigd/current/docs/school.md'));
    expect(advice).toContain(`edit ${at('etc/saigd/saigd.yaml')},`);
    expect(advice).toContain(`${at('usr/local/bin/saigd').replaceAll(' ', '\\ ')} check --connect`);
    expect(advice).not.toMatch(/sudo|systemctl| \/etc\//);

    const settings = at('etc/saigd/saigd.yaml');
    const expectOwnPlaces = (schema: string) => {
      const { dataDir, mailboxes } = readSettings(settings).settings;
      expect(dataDir).toBe(at('var/lib/saigd'));
      expect(mailboxes[0].transport['inbox']).toContain(at('srv/saig/'));
      expect(read(settings)).not.toMatch(/[:[,] ?["']?\/(etc|srv|var)\//);
      expect(read(settings)).toContain(
        `$schema=${schema}/opt/saigd/current/schemas/settings.json\n`,
      );
    };
    expectOwnPlaces('../..');

    // The real program takes the place of the tiny one.
    fs.rmSync(at('opt/saigd/current/node_modules'), { recursive: true });
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(dir, 'node_modules'));
    await succeed('cp', ['-R', `${ROOT}/dist`, `${ROOT}/config`, at('opt/saigd/current/')]);
    const env = { ...process.env, SAIGD_CONFIG: undefined };
    const saigd = (...args: string[]) => succeed(at('usr/local/bin/saigd'), args, { env });
    fs.writeFileSync(settings, await saigd('init', 'school', '--mailbox', 'TG0000Z'));
    expectOwnPlaces(pathToFileURL(prefix).href);
    expect(await saigd('check')).toContain('TG0000Z');
  });

  test('wrong arguments install nothing', async () => {
    const { script, prefix } = host();
    for (const wrong of [['--root', ''], ['--root='], ['--root'], ['--force']]) {
      expect(await run(script, ['--root', prefix, ...wrong])).toMatchObject({ code: 2 });
    }
    expect(fs.existsSync(prefix)).toBe(false);
  });
});
