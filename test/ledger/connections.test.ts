import { writeFileSync } from 'node:fs';
import { openLedger } from '../../src/ledger/open.js';
import { describeError } from '../../src/system/errors.js';
import { codBatch } from '../support/batches.js';
import { POSTGRES_PASSWORD, freePort } from '../support/postgres.js';
import { startProxy } from '../support/proxy.js';
import { scratch } from '../support/scratch.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';
import { installTdclient } from '../support/tdclient.js';
import { useDatabase } from './database.js';

const database = useDatabase();
const NO_SIGNAL = new AbortController().signal;

function ledgerAt(ports: number[], { user = 'saigd', query = '', ...changes } = {}) {
  const ledger = database.newLedger(changes);
  const hosts = ports.map((port) => `127.0.0.1:${port}`).join();
  writeFileSync(
    ledger.urlFile,
    `postgres://${user}:${POSTGRES_PASSWORD}@${hosts}/postgres?${query}`,
  );
  return ledger;
}

test('a closed and a silent host are passed over', async () => {
  const silent = await startProxy(database.port());
  silent.stall();
  const ports = [await freePort(), silent.port, database.port()];
  const settings = ledgerAt(ports, { query: 'connect_timeout=2' });
  const ledger = await openLedger({ dataDir: scratch(), ledger: settings });
  expect(await ledger.batches.get(1)).toBeUndefined();
  expect(silent.connections).toBeGreaterThan(0);
  await Promise.all([ledger.close(), silent.close()]);
});

test("where no host will do, the error gives each one's reason", async () => {
  const ports = [await freePort(), database.port()];
  const ledger = ledgerAt(ports, { query: 'target_session_attrs=standby' });
  const error = await openLedger({ dataDir: scratch(), ledger }).catch((thrown) => thrown);
  expect(describeError(error)).toMatch(
    RegExp(`:${ports[0]}: .*ECONNREFUSED.*:${ports[1]}: the server is not standby`),
  );
});

test('eight mailboxes that log in at once need no more than 14 connections', async () => {
  await database.query(
    `create role bounded login connection limit 14 password '${POSTGRES_PASSWORD}'`,
  );
  await database.query('grant create on database postgres to bounded');
  const site = new TestSite();
  const clients = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => installTdclient(site.path(`tdclient${n}`)));
  const mailboxes = clients.map((client, n) => {
    client.post('CODSNDIN', codBatch(n + 1));
    client.script({ query: { hold: true } });
    return { id: `TG5001${n}`, transport: client.settings(), routes: [COD_ROUTE] };
  });
  site.configure({}, { mailboxes, ledger: ledgerAt([database.port()], { user: 'bounded' }) });

  const running = site.once();
  await Promise.all(clients.map((client) => client.holding()));
  const holders = await database.query(
    `select count(*) as locks from pg_locks where locktype = 'advisory' group by pid`,
  );
  clients.forEach((client) => client.release());
  const log = await running;
  expect(holders).toEqual([{ locks: '8' }]);
  expect(log.filter(({ level }) => ['warn', 'error'].includes(level))).toEqual([]);
  expect(only(log, 'batch.delivered')).toHaveLength(8);
});

test('locks take turns within a host too, and are taken anew after their connection is cut', async () => {
  const ledger = await openLedger({ dataDir: scratch(), ledger: database.newLedger() });
  const story = [];
  const held = `from pg_locks where locktype = 'advisory'`;
  let second;
  await ledger.exclusively('login', NO_SIGNAL, async () => {
    second = ledger.exclusively('login', NO_SIGNAL, async () => {
      story.push(`second with ${(await database.query(`select ${held}`)).length} lock`);
    });
    await ledger.exclusively('other', NO_SIGNAL, async () => story.push('other'));
    await database.query(`select pg_terminate_backend(pid) ${held}`);
    await until(async () => (await database.query(`select ${held}`)).length === 0);
    story.push('first');
  });
  await second;
  expect(story).toEqual(['other', 'first', 'second with 1 lock']);
  expect(await database.query(`select ${held}`)).toEqual([]);
  await ledger.close();
});
