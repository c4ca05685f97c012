import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Archive } from '../../src/archive/archive.js';
import { loadSite } from '../../src/config/load-site.js';
import { Daemon } from '../../src/daemon/daemon.js';
import { Log } from '../../src/log/log.js';
import { rekey } from '../../src/operate/rekey.js';
import { verifyArchive } from '../../src/operate/verify.js';
import { withoutDaemon } from '../../src/operate/without-daemon.js';
import { codBatch } from '../support/batches.js';
import { EncryptedSite, decrypt } from '../support/encrypted-site.js';
import { saigd } from '../support/saigd.js';
import { Tripwire } from '../support/tripwire.js';

const ssn = '987654321';
const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const onBytes = () => undefined;

function offline(site, work) {
  const { settings } = loadSite(site.config);
  const archive = new Archive(settings.dataDir, Date.now, settings.encryption);
  return withoutDaemon(settings, (ledger) => work({ archive, ledger, settings }));
}
const rekeyed = (site, old?) =>
  offline(site, (stores) => rekey(stores, { oldIdentityFile: old?.file, onBytes }));
const verified = (site) =>
  offline(site, ({ ledger, archive }) => verifyArchive(ledger, archive, onBytes));

/** Each file's name is the hash of what it holds. */
async function expectAllUnder(site, key?) {
  for (const file of site.archived()) {
    const stored = readFileSync(file);
    expect(sha256(key ? await decrypt(stored, key) : stored)).toBe(path.basename(file));
  }
}

async function plainSite() {
  const site = new EncryptedSite({ incompleteAfterSeconds: 0 });
  for (const id of [1, 2]) site.put(`inbox/${id}`, codBatch(id, { ssn, details: 600 * id }));
  site.put('inbox/empty', '');
  await site.once();
  return site;
}

test('rekey encrypts, adds a key, changes keys and decrypts', async () => {
  const site = await plainSite();
  const [first, second] = [await site.key('first'), await site.key('second')];
  const unrecorded = codBatch(9, { ssn });
  site.put(`data/archive/2020-01-01/${sha256(unrecorded)}`, unrecorded);
  site.put('data/work/send-killed/input', unrecorded);

  site.encryptTo(first);
  expect(await rekeyed(site)).toEqual({
    keys: [first.publicKey],
    converted: 4,
    unchanged: 0,
    faults: [],
  });
  expect(site.holding(ssn)).toEqual([]);
  await expectAllUnder(site, first);

  // One of saigd's own encrypted files, as a payload.
  site.put('inbox/age', readFileSync(site.archived()[0]));
  await site.once();
  expect(await rekeyed(site)).toMatchObject({ converted: 0, unchanged: 5 });

  site.encryptTo(first, { recipients: [second.publicKey] });
  expect(await rekeyed(site)).toMatchObject({ converted: 5 });
  await expectAllUnder(site, second);
  site.encryptTo(first);
  expect(await rekeyed(site)).toMatchObject({ converted: 5 });
  await expect(expectAllUnder(site, second)).rejects.toThrow('no identity matched');

  site.encryptTo(second);
  await expect(rekeyed(site)).rejects.toThrow('--old-identity');
  await expectAllUnder(site, first);
  expect(await rekeyed(site, first)).toMatchObject({ converted: 5 });
  await expectAllUnder(site, second);

  site.encryptTo();
  expect(await rekeyed(site, second)).toMatchObject({ keys: [], converted: 5 });
  await expectAllUnder(site);
  await site.once();
  site.encryptTo(first);
  expect(await rekeyed(site)).toMatchObject({ converted: 5 });
  await expectAllUnder(site, first);
});

test('killed at any step, rekey leaves every file whole, and the start waits for its end', async () => {
  const site = await plainSite();
  const [first, second] = [await site.key('first'), await site.key('second')];
  site.encryptTo(first);
  await rekeyed(site);
  const both = { file: site.path('both') };
  site.put('both', site.read('second') + site.read('first'));

  const args = ['rekey', '-c', site.config, '--old-identity', first.file];
  for (const at of [/^write .*rekey-/, /^sync .*rekey-/, /^rename .*rekey-/]) {
    site.encryptTo(second);
    const { env } = new Tripwire([{ at, kill: true }]);
    expect((await saigd(args, { env })).code).toBeNull();
    await expect(site.once()).rejects.toThrow(first.publicKey);
    site.encryptTo(both);
    expect(await verified(site)).toMatchObject({ files: 3, faults: [] });
  }

  site.encryptTo(second);
  expect((await saigd(args)).stdout).toContain('2 files converted, 1 needed no change, 0 damaged');
  await expectAllUnder(site, second);
  expect(site.list('data/work')).toEqual([]);
  await site.once();
});

test('a damaged file is reported and left as it is, and holds up no other', async () => {
  const site = await plainSite();
  const [damaged] = site.holding(ssn);
  const bytes = readFileSync(damaged).fill('?', 200, 201);
  writeFileSync(damaged, bytes);
  site.encryptTo(await site.key('key'));
  expect(await rekeyed(site)).toMatchObject({
    converted: 2,
    faults: [{ archive: damaged, fault: 'its hash has changed' }],
  });
  expect(readFileSync(damaged).equals(bytes)).toBe(true);
});

test('a file that has lost its age header does not pass for a decrypted one', async () => {
  const site = await plainSite();
  const key = await site.key('key');
  site.encryptTo(key);
  await rekeyed(site);
  const [damaged] = site.archived();
  writeFileSync(damaged, readFileSync(damaged).fill(0, 0, 8));
  site.encryptTo();
  expect(await rekeyed(site, key)).toMatchObject({ converted: 2, faults: [{ archive: damaged }] });
});

test('a file from a backup under the old key is told from damage, and rekey brings it in', async () => {
  const site = await plainSite();
  const [first, second] = [await site.key('first'), await site.key('second')];
  site.encryptTo(first);
  await rekeyed(site);
  const file = site
    .archived()
    .find((name) => name.endsWith(sha256(codBatch(1, { ssn, details: 600 }))));
  const backedUp = readFileSync(file);
  site.encryptTo(second);
  await rekeyed(site, first);
  writeFileSync(file, backedUp);

  const advice = 'an earlier key and `saigd rekey --old-identity FILE`';
  expect((await verified(site)).faults).toEqual([
    { archive: file, fault: expect.stringContaining(advice) },
  ]);
  expect((await site.saigd('get', '1')).stderr).toContain(advice);
  expect(await rekeyed(site, first)).toMatchObject({ converted: 1, faults: [] });
  await expectAllUnder(site, second);
});

test('rekey refuses while the daemon runs', async () => {
  const site = new EncryptedSite();
  const daemon = await Daemon.open(loadSite(site.config), new Log(), { once: true });
  await expect(rekeyed(site)).rejects.toThrow('stop it first');
  await daemon.run();
});
