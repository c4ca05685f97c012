import { chownSync, cpSync, mkdirSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { makeIdentityFile } from '../../src/archive/age/identity-file.js';
import { Archive } from '../../src/archive/archive.js';
import { readSettings } from '../../src/config/settings.js';
import { moveLedger } from '../../src/ledger/move.js';
import { openLedger } from '../../src/ledger/open.js';
import { backUp } from '../../src/operate/backup/backup.js';
import { Copier } from '../../src/operate/backup/copy.js';
import { restore } from '../../src/operate/backup/restore.js';
import { replay, resume } from '../../src/operate/commands.js';
import { rekey } from '../../src/operate/rekey.js';
import { verifyArchive } from '../../src/operate/verify.js';
import { useDatabase } from '../ledger/database.js';
import { DAY } from '../ledger/rows.js';
import { codBatch, envelope, receiptAnswer } from '../support/batches.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const database = useDatabase();
const later = { now: () => Date.now() + 600_000 };
const cut = () => {
  throw new Error('cut short');
};

async function using(site, work) {
  const { settings } = readSettings(site.config);
  const ledger = await openLedger(settings);
  const archive = new Archive(settings.dataDir, Date.now, settings.encryption);
  return work({ ledger, archive, settings }).finally(() => ledger.close());
}

const backup = (site, onBytes?) =>
  using(site, (source) => backUp(source, site.path('backup'), onBytes));
const restoreTo = (site, dataDir, options = {}) =>
  restore(site.path('backup'), {
    dataDir: site.path(dataDir),
    mailboxes: ['TG50012'],
    outlook: () => ({ isRouted: true, passesThrough: false }),
    actor: 'ana',
    skipSeq: 100,
    ...options,
  });
const filesIn = (site, dir) =>
  site
    .list(`${dir}/archive`)
    .flatMap((day) => site.list(`${dir}/archive/${day}`).map((name) => `archive/${day}/${name}`));

async function siteWith(...batches) {
  const site = new TestSite();
  batches.forEach((batch, index) => site.put(`inbox/${index}`, batch));
  await site.once();
  return site;
}

test('a restore reuses no number, repeats nothing by itself, and starts paused', async () => {
  const deliver = [{ type: 'ndjson', dir: 'out', name: 'cod{seq:3}' }];
  const through = {
    class: 'THROUGOP',
    deliver: { type: 'raw', dir: 'through', create: false, passThrough: true },
  };
  const site = new TestSite({ routes: [{ ...COD_ROUTE, deliver }, through] });
  rmSync(site.path('outbox'), { recursive: true });
  site.put('inbox/a', codBatch(1));
  await site.once(); // Its receipt, batch 2, stays queued.
  site.put('inbox/b', envelope('text\n', { messageClass: 'THROUGOP' }));
  site.put('inbox/c', envelope('text\n', { messageClass: 'LATEEROP' }));
  await site.once();
  site.put('data/spool/TG50012/CODSNDIN.1', codBatch(9));
  expect(await site.saigd('backup', 'backup')).toMatchObject({ code: 0 });

  const late = { class: 'LATEEROP', deliver: { type: 'raw', dir: 'late' } };
  site.configure({ routes: [{ ...COD_ROUTE, deliver }, through, late] });
  await expect(restoreTo(site, 'data')).rejects.toThrow('is not empty');
  renameSync(site.path('data'), site.path('old'));
  for (const folder of ['outbox', 'through']) mkdirSync(site.path(folder));
  const { code, stdout } = await site.saigd('restore', 'backup');
  expect([code, stdout.match(/batch \d is \w+/g)]).toEqual([
    0,
    ['batch 2 is uncertain', 'batch 3 is cancelled', 'batch 4 is quarantined'],
  ]);
  expect(stdout).toContain('.restored/CODSNDIN.1: move it');
  expect(stdout).toContain(`{seq} of CODSNDIN in ${site.path('out')} goes on at 102`);

  site.put('inbox/d', codBatch(2));
  const actions = only(await site.once(later), 'audit.recorded').map(({ action }) => action);
  expect([actions, site.list('inbox')]).toEqual([
    ['backup', 'restore', 'pause', 'settings'],
    ['d'],
  ]);
  await using(site, ({ ledger }) => resume(ledger, 'TG50012', 'ana'));
  await site.once(later);
  expect(site.list('outbox').map((name) => receiptAnswer(site.read(`outbox/${name}`)))).toEqual([
    '00000002P',
  ]);
  expect(['out', 'through', 'late'].map((dir) => site.list(dir))).toEqual([
    ['cod001', 'cod102'],
    [],
    [],
  ]);
  const used = (await site.batches()).map(({ id }) => id);
  expect(used[4]).toBeGreaterThan(100_004);

  await using(site, async ({ ledger }) => [
    await replay(ledger, 3, 'ana'),
    await replay(ledger, 4, 'ana'),
  ]);
  await site.once(later);
  expect([site.list('through'), site.list('late')]).toEqual([
    ['THROUGOP-3.dat'],
    ['LATEEROP-4.dat'],
  ]);
  expect((await restoreTo(site, 'again')).nextNumber).toBeGreaterThan(used.at(-1));
});

test('a later backup copies what is new, keeps a good copy of what is damaged, and drops what is purged', async () => {
  const site = await siteWith(codBatch(1));
  await backup(site);
  const [first] = filesIn(site, 'data');
  site.put('inbox/b', codBatch(2));
  await site.once();
  expect(await backup(site)).toMatchObject({ files: 2, copied: { files: 1 }, faults: [] });

  utimesSync(site.path('data', first), 5000, 5000); // As a rekey leaves it.
  expect(await backup(site)).toMatchObject({ copied: { files: 1 }, faults: [] });
  site.put(`data/${first}`, 'damage');
  expect((await backup(site)).faults).toMatchObject([
    { fault: expect.stringContaining('changed') },
  ]);
  expect(site.read(`backup/${first}`)).toBe(codBatch(1));

  site.configure({}, { retention: { archiveDays: 1 } });
  await site.once({ now: () => Date.now() + 3 * DAY });
  await backup(site);
  expect([
    filesIn(site, 'backup'),
    site.list('backup').filter((name) => name.startsWith('snap')).length,
  ]).toEqual([[], 1]);
});

test('a rekey reaches the backup, which is restored only for the holder of the key', async () => {
  const site = await siteWith(codBatch(1));
  await backup(site);
  await makeIdentityFile(site.path('key'));
  const encryption = { identityFile: 'key' };
  site.configure({}, { encryption });
  await using(site, (source) => rekey(source, { onBytes: () => undefined }));
  expect(await backup(site)).toMatchObject({ copied: { files: 1 }, faults: [] });
  expect(site.read(`backup/${filesIn(site, 'backup')[0]}`)).toMatch(/^age-encryption.org/);

  await restoreTo(site, 'new');
  site.configure({}, { dataDir: 'new' });
  await expect(site.once()).rejects.toThrow('encrypted to the key');
  site.configure({}, { dataDir: 'new', encryption });
  const verified = await using(site, ({ ledger, archive }) =>
    verifyArchive(ledger, archive, () => undefined),
  );
  expect(verified).toMatchObject({ files: 1, faults: [] });
});

test('a file that is purged during a backup is purged in it too', async () => {
  const site = await siteWith(codBatch(1));
  const result = await using(site, (source) => {
    const file = { path: filesIn(site, 'data')[0].slice('archive/'.length) };
    const place = source.archive.pathOf(file);
    // The backup comes to the file once it has its copy of the ledger.
    const { copy } = Copier.prototype;
    const spy = jest.spyOn(Copier.prototype, 'copy').mockImplementation(async function (...args) {
      if (args[0] === place) await source.ledger.files.purge(file.path, async () => rmSync(place));
      return copy.apply(this, args);
    });
    return backUp(source, site.path('backup')).finally(() => spy.mockRestore());
  });
  expect(result).toMatchObject({ files: 0, faults: [] });
  expect(await restoreTo(site, 'new')).toMatchObject({ files: 0, missing: [] });
});

test('a backup or a restore that is cut short is never taken for whole', async () => {
  const site = await siteWith(codBatch(1));
  await expect(backup(site, cut)).rejects.toThrow('cut short');
  await expect(restoreTo(site, 'new')).rejects.toThrow('was never finished');
  await backup(site);
  site.put('inbox/b', codBatch(2));
  await site.once();
  await expect(backup(site, cut)).rejects.toThrow('cut short');

  rmSync(site.path('data'), { recursive: true });
  await expect(restoreTo(site, 'data', { onBytes: cut })).rejects.toThrow('cut short');
  await expect(site.once()).rejects.toThrow('run `saigd restore` again');
  expect(await restoreTo(site, 'data')).toMatchObject({ files: 1, missing: [] });
  expect(await site.states()).toEqual(['delivered']);
});

test('a backup refuses a folder that is not its own, and a restore takes a copy made by hand', async () => {
  const [site, other] = [await siteWith(codBatch(1)), await siteWith()];
  const into = (dir) => using(site, (source) => backUp(source, dir));
  await backup(other);
  await expect(into(other.path('backup'))).rejects.toThrow('another ledger');
  await expect(into(site.path('out'))).rejects.toThrow('holds other files');
  await expect(into(site.config)).rejects.toThrow('is a file');
  await expect(into(site.path('data/copy'))).rejects.toThrow('overlaps dataDir');

  cpSync(site.path('data'), site.path('backup'), { recursive: true });
  await expect(restoreTo(site, 'new', { nextNumber: 2 })).rejects.toThrow('must be above 2');
  expect(await restoreTo(site, 'new', { nextNumber: 50 })).toMatchObject({
    files: 1,
    nextNumber: 50,
  });
});

const asRoot = process.getuid() === 0 ? test : test.skip;

asRoot("root leaves no file of its own in another user's backup", async () => {
  const site = await siteWith(codBatch(1));
  await backup(site);
  for (const name of ['backup', 'backup/backup.json']) chownSync(site.path(name), 65534, 65534);
  await expect(backup(site)).rejects.toThrow('run this as that user');
  expect(await restoreTo(site, 'trial')).toMatchObject({ files: 1 });
  expect(statSync(site.path('backup/backup.json')).uid).toBe(65534);
});

test('a PostgreSQL ledger is backed up, and restored into a new schema', async () => {
  const site = new TestSite({}, { ledger: database.newLedger() });
  site.put('inbox/a', codBatch(1));
  await site.once();
  const before = await site.batches();
  await backup(site);

  rmSync(site.path('data'), { recursive: true });
  const ledger = database.newLedger();
  site.configure({}, { ledger });
  await restoreTo(site, 'data', { nextNumber: 700 });
  await moveLedger(site.path('data'), ledger, 'ana');
  expect(await site.batches()).toEqual(before);
  await using(site, ({ ledger }) => resume(ledger, 'TG50012', 'ana'));
  site.put('inbox/b', codBatch(2));
  const actions = only(await site.once(), 'audit.recorded').map(({ action }) => action);
  expect(actions).toEqual(['restore', 'pause', 'migrate-ledger', 'resume', 'settings']);
  expect(site.list('out')).toEqual(['CODSNDIN-1.ndjson', 'CODSNDIN-700.ndjson']);
});
