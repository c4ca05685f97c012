import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { types } from 'pg';
import { openLedger } from '../../src/ledger/open.js';
import { openPool } from '../../src/ledger/postgres-pool.js';
import { describeError } from '../../src/system/errors.js';
import { startProxy } from '../support/proxy.js';
import { scratch } from '../support/scratch.js';
import { TestSite, until } from '../support/site.js';
import { useDatabase } from './database.js';
import { file, inbound } from './rows.js';

const database = useDatabase();
const NO_SIGNAL = new AbortController().signal;

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((ledger) => ledger.close())));

async function open(ledger, dataDir = scratch()) {
  const one = await openLedger({ dataDir, ledger });
  opened.push(one);
  return one;
}

test('hosts that start at once make one ledger, in its own schema', async () => {
  const [settings, dataDir] = [database.newLedger({ schema: 'user' }), scratch()];
  const ledgers = await Promise.all([1, 2, 3].map(() => open(settings, dataDir)));
  expect(new Set(ledgers.map(({ id }) => id)).size).toBe(1);
  expect(await database.query('select id from "user".ledger')).toEqual([{ id: ledgers[0].id }]);
  expect(types.getTypeParser(types.builtins.INT8)('1')).toBe('1');
});

test('a dataDir and a ledger go with each other alone', async () => {
  const [settings, dataDir] = [database.newLedger(), scratch()];
  await (await open(settings, dataDir)).files.add(file());
  await expect(open(settings)).rejects.toThrow('every host must mount the same one');
  await expect(open(database.newLedger(), dataDir)).rejects.toThrow('check the database');
  await expect(open({ type: 'sqlite' }, dataDir)).rejects.toThrow('is in PostgreSQL');
});

test('a restart of the server fails what is in flight, and no more', async () => {
  const ledger = await open(database.newLedger());
  await Promise.all([ledger.batches.add(inbound()), ledger.batches.get(1)]);
  const cut = ledger.transaction(async ({ batches }) => {
    await batches.claim(1);
    await database.stop();
    await batches.get(1);
  });
  await expect(cut).rejects.toThrow();
  await expect(ledger.batches.get(1)).rejects.toThrow("the ledger's database cannot be reached");
  await database.start();
  expect(await ledger.batches.get(1)).toMatchObject({ attempt: 0 });
});

test('the transaction of a frozen host gives way, and is never committed', async () => {
  const ledger = await open(database.newLedger({ takeoverSeconds: 3 }));
  const batch = await ledger.batches.add(inbound());
  const frozen = ledger.transaction(async ({ batches }) => {
    await batches.advance(batch, 'delivering');
    await ledger.batches.claim(1); // Another host, which waits for the row.
  });
  await expect(frozen).rejects.toThrow();
  expect(await ledger.batches.get(1)).toMatchObject({ state: 'received', attempt: 1 });
});

test('a connection that goes silent is given up, and not used again', async () => {
  const proxy = await startProxy(database.port());
  const settings = { ...database.newLedger(), ...database.through(proxy.port) };
  const pool = openPool(settings, { max: 1, deadlineMs: 2000 });
  const client = await pool.connect();
  proxy.stall();
  await expect(client.query('select 1')).rejects.toThrow('did not answer in time');
  client.release();
  expect(pool.totalCount).toBe(0);
  await Promise.all([pool.end(), proxy.close()]);
});

test('exclusive work takes turns, however long it is, unless its host falls silent', async () => {
  const [settings, dataDir] = [database.newLedger({ takeoverSeconds: 3 }), scratch()];
  const proxy = await startProxy(database.port());
  const first = await open({ ...settings, ...database.through(proxy.port) }, dataDir);
  const second = await open(settings, dataDir);
  const story = [];
  const result = await first.exclusively('login', NO_SIGNAL, async () => {
    void second.exclusively('login', NO_SIGNAL, async () => story.push('second'));
    await second.exclusively('other', NO_SIGNAL, async () => story.push('other'));
    await sleep(2500);
    story.push('silent');
    proxy.stall();
    await until(() => story.length === 3);
    proxy.resume();
    return 'done';
  });
  expect([result, story]).toEqual(['done', ['other', 'silent', 'second']]);
  await proxy.close();
});

test.each([
  ['a wrong password', () => `postgres://nobody:canary@127.0.0.1:${database.port()}/postgres`],
  ['a URL that cannot be read', () => 'postgres://nobody:canary#@127.0.0.1:port/postgres'],
])('the error for %s does not hold it', async (_what, url) => {
  const urlFile = path.join(scratch(), 'url');
  writeFileSync(urlFile, url(), { mode: 0o600 });
  const error = await open(database.newLedger({ urlFile })).catch((thrown) => thrown);
  expect(error).toHaveProperty('message');
  expect(describeError(error)).not.toContain('canary');
});

test('a daemon on SQLite loads nothing of PostgreSQL', async () => {
  const site = new TestSite();
  site.put('list.js', `process.on('exit', () => console.error(Object.keys(require.cache).join()))`);
  const host = site.start({
    args: ['--once'],
    env: { NODE_OPTIONS: `-r ${site.path('list.js')}` },
  });
  expect(await host.exited).toBe(0);
  expect(host.stderr()).toContain('node_modules/kysely/');
  expect(host.stderr()).not.toMatch(/node_modules\/(pg|graphile-worker)\//);
});
