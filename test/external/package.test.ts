import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { succeed } from '../install/programs.js';
import { ROOT, read } from '../install/repository-files.js';
import { scratch } from '../support/scratch.js';

// These are real installs from the registry, of the last commit, with their scripts. Nothing is
// compiled: better-sqlite3's installer is offered this checkout's addon as its prebuilt binary, and
// with no compiler ssh2 goes without its optional ones.

jest.setTimeout(15 * 60_000);

const dir = scratch();
const at = (...names: string[]) => path.join(dir, ...names);
const GIT_URL = `git+file://${at('clone')}`;
const TARBALL = at(`saigd-${JSON.parse(read('package.json')).version}.tgz`);
const STALE = ['dist/gone.js', 'dist/gone/too.d.ts'];

const env = {
  // What `npm run` has set describes this checkout, and must not steer the installs.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)_|prefix$/.test(name)),
  ),
  PATH: process.env.PATH.replace(/[^:]*node_modules\/\.bin:/g, ''),
  NODE_EXTRA_CA_CERTS: process.env.TEST_REGISTRY_CA_CERTS,
  TMPDIR: dir,
  CC: 'false',
  CXX: 'false',
  npm_config_better_sqlite3_local_prebuilds: dir,
  npm_config_prefer_offline: 'true',
};
const inFolder = (folder: string, program: string, ...args: string[]) =>
  succeed(program, args, { cwd: at(folder), env });

/** The JSON Schema that `saigd init` points to. */
async function schemaOf(folder: string, command: string) {
  const [, url] = /\$schema=(\S+)/.exec(await inFolder(folder, command, 'init', 'school'));
  return JSON.parse(read(fileURLToPath(url)));
}

let started;
let packed;

beforeAll(async () => {
  const addon = path.join(ROOT, 'node_modules', 'better-sqlite3');
  const { version } = JSON.parse(read(`${addon}/package.json`));
  const { versions, platform, arch } = process;
  const prebuilt = `better-sqlite3-v${version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  await inFolder('.', 'tar', '-czf', prebuilt, '-C', addon, 'build/Release/better_sqlite3.node');

  await inFolder('.', 'git', 'clone', '--quiet', ROOT, 'clone');
  started = await inFolder('clone', 'npm', 'start');

  fs.mkdirSync(at('clone/dist/gone'));
  for (const file of STALE) fs.writeFileSync(at('clone', file), '');
  await inFolder('clone', 'npm', 'pack', '--pack-destination', dir);
  packed = (await inFolder('.', 'tar', '-tzf', TARBALL)).replace(/^package\//gm, '').split('\n');
});

test('on a fresh clone `npm start` installs, builds and runs the demo, and changes no file', async () => {
  expect(started).toContain('batch.delivered');
  expect(await inFolder('clone', 'git', 'status', '--porcelain')).toBe('');
});

test('the package holds no sources, tests or stale output', () => {
  expect(packed).toEqual(
    expect.arrayContaining(['dist/layouts/index.json', 'schemas/layout.json']),
  );
  expect(packed.filter((file) => STALE.includes(file) || /^(src|test)\//.test(file))).toEqual([]);
});

test('the lock file names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});

describe.each([
  ['tarball', TARBALL],
  ['git-url', GIT_URL],
])('from the %s', (name, spec) => {
  test('a project gets the command, the library with its types, and the installer', async () => {
    fs.mkdirSync(at(name));
    fs.writeFileSync(at(name, 'package.json'), '{"private": true}');
    await inFolder(name, 'npm', 'install', spec, '@types/node@20');
    expect(await inFolder(name, 'node_modules/.bin/saigd', 'demo')).toContain('batch.delivered');

    expect(await schemaOf(name, 'node_modules/.bin/saigd')).toHaveProperty('properties.dataDir');

    const program = `
      import { sample, validate, type Validation } from 'saigd';
      const layout = 'nslds/cohort-default-rate';
      validate(sample(layout), { layout }).then(({ ok }: Validation) => console.log(ok));
      // @ts-expect-error The types are real: a layout's id is text.
      export const wrong = () => sample(7);`;
    for (const file of ['use.mts', 'use.cts']) fs.writeFileSync(at(name, file), program);
    const tsc = [require.resolve('typescript/bin/tsc'), '--strict', '--types', 'node'];
    await inFolder(name, 'node', ...tsc, '--module', 'node16', 'use.mts', 'use.cts');
    for (const file of ['use.mjs', 'use.cjs'])
      expect(await inFolder(name, 'node', file)).toBe('true\n');

    await inFolder(name, 'node_modules/saigd/scripts/install.sh', '--root', 'root');
    fs.rmSync(at(name, 'node_modules'), { recursive: true });
    expect(await inFolder(name, 'root/usr/local/bin/saigd', 'demo')).toContain('batch.delivered');
    expect(await schemaOf(name, 'root/usr/local/bin/saigd')).toHaveProperty('properties.dataDir');
  });

  test('a global install gets the command', async () => {
    await inFolder('.', 'npm', 'install', '--global', '--prefix', at(`${name}-global`), spec);
    expect(await inFolder('.', `${name}-global/bin/saigd`, 'demo')).toContain('batch.delivered');
  });
});
