import { copyFileSync, rmSync } from 'node:fs';
import { readSettings } from '../../src/config/settings.js';
import { moveLedger } from '../../src/ledger/move.js';
import { openLedger } from '../../src/ledger/open.js';
import { codBatch } from '../support/batches.js';
import { TestSite } from '../support/site.js';
import { useDatabase } from './database.js';
import { START, contentsOf, inbound } from './rows.js';
import { thawSqlite } from './version-1/frozen.js';

const database = useDatabase();
const SQLITE = { type: 'sqlite' } as const;

async function withLedger(dataDir, ledger, work) {
  const opened = await openLedger({ dataDir, ledger });
  return work(opened).finally(() => opened.close());
}

/** A dataDir whose ledger has rows in every table. */
async function usedDataDir() {
  const dataDir = new TestSite().path('data');
  thawSqlite('out-at-rest', dataDir);
  await withLedger(dataDir, SQLITE, async ({ notices, store: { db } }) => {
    await notices.isFirst('overdue 3 0');
    const sighting = { source: 'TG50012 inbox', version: 'a', seenAt: START };
    await db.insertInto('sightings').values(sighting).execute();
    await db.updateTable('files').set({ size: 19e9 }).where('id', '=', 1).execute();
  });
  return dataDir;
}

/** A site with one delivered batch and its receipt in SQLite, whose settings name PostgreSQL. */
async function usedSite() {
  const [site, ledger] = [new TestSite(), database.newLedger()];
  site.put('inbox/one', codBatch(1));
  await site.once();
  site.configure({}, { ledger });
  return { site, ledger, dataDir: site.path('data') };
}

test('every row of every table arrives, and the numbers go on', async () => {
  const [dataDir, ledger] = [await usedDataDir(), database.newLedger()];
  const [before, last] = await withLedger(dataDir, SQLITE, async (old) => {
    const added = await old.transaction(async ({ batches }) => {
      for (let i = 0; i < 600; i++) await batches.add(inbound()); // More than a page.
      return batches.add(inbound());
    });
    return [await contentsOf(old), added.id];
  });
  await moveLedger(dataDir, ledger);
  await withLedger(dataDir, ledger, async (moved) => {
    expect(await contentsOf(moved)).toEqual(before);
    expect((await moved.batches.add(inbound())).id).toBe(last + 1);
  });
});

test('a site goes on where it was, and only after `saigd migrate-ledger`', async () => {
  const { site } = await usedSite();
  await expect(site.once()).rejects.toThrow('run `saigd migrate-ledger` first');
  const { code, stdout } = await site.saigd('migrate-ledger');
  expect([code, stdout]).toEqual([0, expect.stringContaining('1 files, 2 batches')]);

  site.put('inbox/a', codBatch(1));
  site.put('inbox/b', codBatch(2));
  expect((await site.saigd('run', '--once')).code).toBe(0);
  expect(await site.states()).toEqual(['delivered', 'duplicate', 'delivered']);
  expect(site.list('out')).toEqual(['CODSNDIN-1.ndjson', 'CODSNDIN-4.ndjson']);
});

test('the old ledger takes nothing more, even from a command that had it open', async () => {
  const { site, ledger, dataDir } = await usedSite();
  await withLedger(dataDir, SQLITE, async (old) => {
    await moveLedger(dataDir, ledger);
    await expect(old.batches.add(inbound())).rejects.toMatchObject({
      message: expect.stringContaining('moved to PostgreSQL'),
    });
  });
  await expect(moveLedger(dataDir, database.newLedger())).rejects.toThrow('already been moved');
  site.configure();
  rmSync(site.path('data/ledger.sqlite'));
  await expect(site.once()).rejects.toThrow('is in PostgreSQL');
});

test('a running daemon and a ledger in use are refused, and nothing changes', async () => {
  const { site, ledger, dataDir } = await usedSite();
  site.configure();
  const daemon = site.start();
  await daemon.logged('daemon.started');
  await expect(moveLedger(dataDir, ledger)).rejects.toThrow('another saigd is already running');
  await daemon.stop();

  await withLedger(site.path('other'), ledger, (other) => other.batches.add(inbound()));
  await expect(moveLedger(dataDir, ledger)).rejects.toThrow('holds a ledger that is in use');
  site.put('inbox/two', codBatch(2));
  await site.once();
  expect(await site.states()).toEqual(['delivered', 'delivered']);
});

test.each([
  ['a row', 'create trigger cut after insert on', 'notices for each statement'],
  [
    'the commit',
    'create constraint trigger cut after insert on',
    'notices initially deferred for each row',
  ],
])('a move that fails at %s leaves nothing, and can be run again', async (_at, create, on) => {
  const [dataDir, ledger] = [await usedDataDir(), database.newLedger()];
  const { schema } = ledger;
  await withLedger(new TestSite().dir, ledger, async () => undefined);
  await database.query(`
    create function ${schema}.cut() returns trigger language plpgsql as 'begin raise ''cut''; end';
    ${create} ${schema}.${on} execute function ${schema}.cut()`);
  await expect(moveLedger(dataDir, ledger)).rejects.toThrow('P0001');
  expect(await database.query(`select id from ${schema}.batches`)).toEqual([]);
  await expect(openLedger({ dataDir, ledger })).rejects.toThrow('has not been moved');

  await database.query(`drop function ${schema}.cut cascade`);
  expect((await moveLedger(dataDir, ledger)).batches).toBeGreaterThan(0);
});

test('a move that died after its commit is finished, but a backup never replaces it', async () => {
  const { site, ledger, dataDir } = await usedSite();
  copyFileSync(site.path('data/ledger.sqlite'), site.path('backup'));
  const moved = await moveLedger(dataDir, ledger);
  rmSync(site.path('data/ledger.postgres'));
  await expect(openLedger({ dataDir, ledger: SQLITE })).rejects.toThrow('must run again');
  expect(await moveLedger(dataDir, ledger)).toEqual(moved);

  rmSync(site.path('data/ledger.postgres'));
  copyFileSync(site.path('backup'), site.path('data/ledger.sqlite'));
  await expect(moveLedger(dataDir, ledger)).rejects.toThrow('in use');
});

test.each([{ schema: 'Saigd' }, { takeoverSeconds: 1 }])('the settings refuse %j', (changes) => {
  const site = new TestSite({}, { ledger: database.newLedger(changes) });
  expect(() => readSettings(site.config)).toThrow(Object.keys(changes)[0]);
});
