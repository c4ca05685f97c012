import { sql } from 'kysely';
import { Archive } from '../../src/archive/archive.js';
import { lockDataDir } from '../../src/ledger/data-dir.js';
import type { Ledger } from '../../src/ledger/ledger.js';
import { moveLedger } from '../../src/ledger/move.js';
import { openLedger } from '../../src/ledger/open.js';
import { replay } from '../../src/operate/commands.js';
import { verifyArchive } from '../../src/operate/verify.js';
import { storyOf, viewOf } from '../../src/operate/views.js';
import { type TestPostgres, startPostgres } from '../support/postgres.js';
import { all } from './rows.js';
import { thaw, thawPostgres } from './version-1/frozen.js';
import { SCENES, type Scene } from './version-1/scenes.js';
import { ENGINES, type Engine, UpgradeSite } from './version-1/upgrade-site.js';

// The upgrade, from what commit ef31fb1 wrote. version-1/freeze.old.ts tells how that was made.

let server: TestPostgres;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server.close());

const newSite = (engine: Engine) => new UpgradeSite(server, engine).create();

async function withLedger<T>(site: UpgradeSite, work: (ledger: Ledger) => Promise<T>, now?) {
  const ledger = await openLedger(site.readSettings(), { now });
  return work(ledger).finally(() => ledger.close());
}

const archiveOf = (site: UpgradeSite) => new Archive(site.path('data'), Date.now);

async function expectSameStories(site: UpgradeSite, told) {
  await withLedger(site, async (ledger) => {
    const history = (await all(ledger.reports.history({}))).map(viewOf);
    expect(told).toMatchObject(history);
    for (const before of told) {
      // While a replay waits, the outputs that it will replace are no longer listed.
      const outputs = before.state === 'received' ? [] : before.outputs;
      const story = await storyOf(ledger, archiveOf(site), before.batch);
      expect(story).toMatchObject({ ...before, outputs });
    }
  });
}

async function expectFinishedOnce(site: UpgradeSite, scene: Scene, now: () => number) {
  for (const id of scene.replay ?? [])
    await withLedger(site, (ledger) => replay(ledger, id, 'operator'), now);
  const log = await site.once({ now });
  expect(log.filter(({ event }) => /^(delivery|upload|job)\.failed$/.test(event))).toEqual([]);
  expect((await site.batches()).map(({ state }) => state).join(' ')).toBe(scene.end);
  expect(site.take()).toEqual(scene.taken.toSorted());
  expect(await site.loaded()).toEqual(scene.loaded ?? []);
  expect(site.leftovers()).toEqual([]);
  await withLedger(site, async (ledger) => {
    const { outputs } = await storyOf(ledger, archiveOf(site), 1);
    expect(outputs.filter(({ type }) => type === 'postgres')).toHaveLength(scene.loaded ? 1 : 0);
    const archive = await verifyArchive(ledger, archiveOf(site), () => undefined);
    expect([archive.faults, archive.files > 0]).toEqual([[], true]);
  });
}

describe.each(ENGINES)('a ledger of version 1 in %s', (engine) => {
  test.concurrent.each(Object.keys(SCENES))(
    'tells the same, and finishes once: %s',
    async (name) => {
      const site = new UpgradeSite(server, engine);
      if (engine === 'postgres' || SCENES[name].loaded) await site.create();
      const { told, now } = await thaw(site, name);
      await expectSameStories(site, told);
      await expectFinishedOnce(site, SCENES[name], now);
    },
  );

  test('gets the tables and indexes of a new ledger', async () => {
    const schema = {
      sqlite: sql`select sql from sqlite_schema order by name`,
      postgres: sql`
        select concat_ws(' ', table_name, column_name, data_type, is_nullable, column_default, is_identity) as sql
        from information_schema.columns where table_schema = 'saigd'
        union select indexdef from pg_indexes where schemaname = 'saigd' order by 1`,
    }[engine];
    const [migrated, fresh] = [await newSite(engine), await newSite(engine)];
    await (engine === 'sqlite' ? thaw(migrated, 'in-at-rest') : thawPostgres(migrated));
    const schemaOf = (site) =>
      withLedger(site, async ({ store }) => (await schema.execute(store.db)).rows);
    expect(await schemaOf(migrated)).toEqual(await schemaOf(fresh));
  });
});

test('a command migrates nothing under a running daemon', async () => {
  const site = await newSite('sqlite');
  await thaw(site, 'in-at-rest');
  const lock = await lockDataDir(site.path('data'));
  const { code, stderr } = await site.saigd('history').finally(() => lock.release());
  expect([code, stderr]).toEqual([2, expect.stringContaining('an older saigd is running')]);
  expect((await site.saigd('history')).code).toBe(0);
});

describe('a move to PostgreSQL that version 1 began can end', () => {
  test.concurrent.each([
    ['before', undefined],
    ['after', 'moved-unmarked'],
  ])('where it died %s its commit', async (_when, copied) => {
    const site = await newSite('postgres');
    const { told, now } = await thaw(site, 'moved-unmarked', 'sqlite');
    await thawPostgres(site, copied);
    await expect(site.once({ now })).rejects.toThrow('run `saigd migrate-ledger` first');
    const { dataDir, ledger } = site.readSettings();
    expect(await moveLedger(dataDir, ledger as never)).toMatchObject({ files: 1, batches: 1 });
    await expectSameStories(site, told);
    await expectFinishedOnce(site, SCENES['in-partly-renamed'], now);
  });
});
