import { chmodSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { loadSite } from '../../src/config/load-site.js';
import { checkKey } from '../../src/daemon/check/check-key.js';
import { Daemon } from '../../src/daemon/daemon.js';
import { Log } from '../../src/log/log.js';
import { codBatch, codPayload } from '../support/batches.js';
import { EncryptedSite, decrypt, filesUnder } from '../support/encrypted-site.js';
import { saigd } from '../support/saigd.js';
import { COD_ROUTE, only } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

const ssn = '987654321';
const RAW = { type: 'raw', dir: 'out' };

async function siteWithOneBatch() {
  const site = new EncryptedSite();
  const key = await site.key('key');
  site.encryptTo(key);
  site.put('inbox/a', codBatch(1, { ssn }));
  await site.once();
  return { site, key };
}

(process.platform === 'linux' ? test : test.skip)(
  "no write under dataDir holds a payload but a command's file, also through kills",
  async () => {
    const command = ['sh', '-c', 'cat "$SAIGD_FILE" >&2; env >&2; exit 1'];
    const site = new EncryptedSite({
      routes: [
        { ...COD_ROUTE, deliver: [RAW] },
        { class: 'FAILINOP', layout: 'none', deliver: [{ type: 'command', command }] },
      ],
      send: [{ dir: 'send', to: 'TG71900', class: 'LARGEXIN', layout: 'large' }, { dir: 'ready' }],
    });
    const key = await site.key('key');
    site.encryptTo(key);
    site.put('saigd.yaml', `${site.read('saigd.yaml')}layoutDirs: layouts\n`);
    site.put('layouts/large.yaml', LARGE_LAYOUT);
    const large = { ssn, details: 40_000 };
    site.put('inbox/a', codBatch(1, large));
    site.put('inbox/b.gz', gzipSync(codBatch(2, { ssn }) + codBatch(3, { ssn })));
    site.put('inbox/c', codBatch(4, { ssn, messageClass: 'FAILINOP' }));
    const twoWrapped = [5, 6].map((id) => codBatch(id, { ssn, to: 'TG71900' })).join('');

    const tripwire = new Tripwire();
    const preload = JSON.stringify(path.join(__dirname, '../support/canary-preload.js'));
    const env = {
      ...tripwire.env,
      NODE_OPTIONS: `--require ${preload} ${tripwire.env.NODE_OPTIONS}`,
      CANARY: ssn,
      CANARY_LOG: site.path('writes'),
    };
    const log = [];
    const run = async (...rules) => {
      tripwire.set(...rules);
      const daemon = site.start({ env, args: ['--once'] });
      const end = await daemon.exited;
      expect(daemon.stderr()).toBe('');
      log.push(...daemon.log);
      expect(site.holding(ssn).filter((file) => !file.includes('/work/batch-'))).toEqual([]);
      return end;
    };

    expect(await run({ at: /^write .*\.part$/, from: 2, kill: true })).toBe('SIGKILL');
    expect(await run({ at: /^write .*\.next$/, kill: true })).toBe('SIGKILL');
    site.put('send/large.ndjson', `{"ssn":"${ssn}"}\n`.repeat(6000));
    site.put('ready/two.dat', twoWrapped);
    expect(await run({ at: /^rename .*wrapping-/, kill: true })).toBe('SIGKILL');
    await run();

    expect(only(log, 'file.resumed').length).toBeGreaterThanOrEqual(2);
    expect(site.list('out')).toHaveLength(3);
    const delivered = site.list('out').map((name) => site.read(`out/${name}`));
    expect(delivered.includes(codPayload(1, large))).toBe(true);
    const sent = site.list('outbox').map((name) => site.read(`outbox/${name}`));
    expect(sent.filter((text) => text.includes(ssn))).toHaveLength(3);

    const writes = site.read('writes').split('\n');
    const inDataDir = writes.filter((line) => line.includes(site.path('data')));
    const clear = inDataDir.filter((line) => line.startsWith('clear'));
    expect(clear.length).toBeGreaterThan(0);
    expect(clear.filter((line) => !/\/work\/batch-[\d-]+\/FAILINOP-\d+\.dat$/.test(line))).toEqual(
      [],
    );
    for (const kind of ['.part', '.next', '/wrapping-', '.saigd-spool-', '/stderr-'])
      expect(inDataDir.some((line) => line.includes(kind))).toBe(true);
    expect(site.holding(ssn)).toEqual([]);

    const [errors] = filesUnder(site.path('data/work')).filter((file) => file.endsWith('.txt.age'));
    const said = String(await decrypt(readFileSync(errors), key));
    expect(said + JSON.stringify(log)).not.toContain('AGE-SECRET-KEY');
  },
);

const LARGE_LAYOUT = `
title: Lines long enough to fill the encoder's spool
records:
  - type: line
    length: 1000
    fields:
      - { name: ssn, at: 1, length: 9 }
      - { name: rest, at: 10, length: 991 }
`;

test('a missing or wrong key stops the start and refuses a reload, and nothing is taken', async () => {
  const { site, key } = await siteWithOneBatch();
  const other = await site.key('other');
  const daemon = await Daemon.open(loadSite(site.config), new Log(), { once: true });
  const mistakes = [
    [other, `the key ${key.publicKey} that is not in ${other.file}`],
    [{ file: 'nowhere' }, `key cannot be read from ${site.path('nowhere')} (ENOENT)`],
    [undefined, 'the settings name none'],
  ];
  for (const [wrong, cause] of mistakes) {
    site.encryptTo(wrong);
    await expect(daemon.reload(loadSite(site.config))).rejects.toThrow(cause);
  }
  site.put('inbox/b', codBatch(2, { ssn }));
  await daemon.run();
  expect(site.holding(ssn)).toEqual([]);

  site.put('inbox/c', codBatch(3));
  for (const [wrong, cause] of mistakes) {
    site.encryptTo(wrong);
    await expect(site.once()).rejects.toThrow(cause);
    expect(await checkKey(loadSite(site.config).settings)).toMatchObject([
      { verdict: 'failed', message: expect.stringContaining(cause) },
    ]);
  }
  rmSync(site.path('data/archive/keys'), { recursive: true });
  site.encryptTo(other);
  const refusal = expect.stringContaining(`the key ${key.publicKey} that is not in ${other.file}`);
  site.put('wrapped', codBatch(4, { to: 'TG71900' }));
  for (const command of ['send wrapped --mailbox TG50012', 'run --once'])
    expect(await site.saigd(...command.split(' '))).toMatchObject({ code: 2, stderr: refusal });
  expect(await checkKey(loadSite(site.config).settings)).toMatchObject([{ message: refusal }]);
  expect([site.list('inbox'), await site.states()]).toEqual([['c'], ['delivered', 'delivered']]);
});

test('a damaged or stray file in archive/keys does not keep the right key out', async () => {
  const { site, key } = await siteWithOneBatch();
  const other = await site.key('other');
  const [record] = filesUnder(site.path('data/archive/keys'));
  site.put('data/archive/keys/._copied.age', 'a Mac leaves these');
  for (const length of [50, 0]) {
    truncateSync(record, length);
    site.encryptTo(other);
    await expect(site.once()).rejects.toThrow(key.publicKey);
    site.encryptTo(key);
    await site.once();
  }
});

test("a plain archive that holds another site's encrypted file needs no key", async () => {
  const site = new EncryptedSite();
  site.put('inbox/a', readFileSync((await siteWithOneBatch()).site.archived()[0]));
  await site.once();
  expect(site.archived()).toHaveLength(1);
  expect(await checkKey(loadSite(site.config).settings)).toEqual([]);
  await site.once();
});

test('get, find and verify read both kinds of file, also while the settings have a mistake', async () => {
  const site = new EncryptedSite();
  site.put('inbox/a', codBatch(1, { ssn }));
  await site.once();
  const [key, spare] = [await site.key('key'), await site.key('spare')];
  site.encryptTo(key, { recipients: spare.publicKey });
  site.put('inbox/b', codBatch(2, { ssn }));
  await site.once();
  const [encrypted] = site.archived().filter((file) => !site.holding(ssn).includes(file));
  expect(String(await decrypt(readFileSync(encrypted), spare))).toBe(codBatch(2, { ssn }));

  site.put('saigd.yaml', `${site.read('saigd.yaml')}mistake: [\n`);
  const [get, find, verify] = await Promise.all([
    site.saigd('get', '3'),
    site.saigd('find', ssn),
    site.saigd('verify'),
  ]);
  expect(get.stdout).toBe(codPayload(2, { ssn }));
  expect([find.code, find.stdout.match(/CODSNDIN/g).length]).toEqual([0, 2]);
  expect(verify.stdout).toBe('2 files checked, 0 missing or damaged\n');

  site.encryptTo(await site.key('wrong'));
  expect(await site.saigd('verify')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('that is not in'),
  });
});

test('a batch whose encrypted file is damaged is held, not rejected', async () => {
  const site = new EncryptedSite({ routes: [] });
  const key = await site.key('key');
  site.encryptTo(key);
  site.put('inbox/a', codBatch(1));
  await site.once();
  const bytes = readFileSync(site.archived()[0]);
  bytes[bytes.length - 200] ^= 1;
  writeFileSync(site.archived()[0], bytes);

  site.configure({}, { encryption: { identityFile: key.file } });
  expect(only(await site.once(), 'archive.damaged')).toHaveLength(1);
  expect([await site.states(), site.list('outbox')]).toEqual([['held'], []]);
});

test('keygen makes a key once, and check wants it kept private', async () => {
  const site = new EncryptedSite();
  const file = site.path('key');
  const { publicKey } = JSON.parse((await saigd(['keygen', file, '--json'])).stdout);
  const made = site.read('key');
  expect((await saigd(['keygen', file])).stderr).toContain('never overwritten');
  expect(site.read('key')).toBe(made);

  site.encryptTo({ file });
  const check = () => checkKey(loadSite(site.config).settings);
  expect(await check()).toMatchObject([{ message: `new files are encrypted to ${publicKey}` }]);
  chmodSync(file, 0o644);
  expect((await check())[1]).toMatchObject({
    verdict: 'failed',
    message: expect.stringMatching(/0644/),
  });
  site.encryptTo({ file }, { recipients: publicKey.slice(0, -1) });
  expect((await check())[0].message).toContain('key 1 of encryption.recipients');

  const secret = made.trim().split('\n').at(-1);
  for (const settings of [{ recipients: secret }, { identityFile: secret }]) {
    site.encryptTo({ file }, settings);
    expect(() => loadSite(site.config)).toThrow('never put a secret key in this file');
    expect(() => loadSite(site.config)).not.toThrow(secret.slice(16, 30));
  }
});
