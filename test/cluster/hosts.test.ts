import { readFileSync, renameSync, rmSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { checkConnections } from '../../src/daemon/check/check-connections.js';
import { useDatabase } from '../ledger/database.js';
import { codBatch, receiptAnswer } from '../support/batches.js';
import { scratch } from '../support/scratch.js';
import { startSftpServer } from '../support/sftp-server.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';

const database = useDatabase();
const EVERY_SECOND = '* * * * * *';
const NEVER = '0 0 29 2 *';

function arrive(site: TestSite, ...fileIds: number[]) {
  for (const id of fileIds) {
    site.put('arriving', codBatch(id, { details: 3 }));
    renameSync(site.path('arriving'), site.path(`inbox/${String(id).padStart(2, '0')}`));
  }
}

/** Takes each file away as it appears, as a real reader does, so that a second copy shows. */
function reader(site: TestSite, folder: string) {
  const taken = [];
  const take = () => {
    for (const name of site.list(folder).filter((each) => !each.startsWith('.'))) {
      taken.push(readFileSync(site.path(folder, name), 'utf8'));
      rmSync(site.path(folder, name));
    }
    return taken;
  };
  return take;
}

test('through a kill, a freeze and a database restart, all is done once', async () => {
  const ledger = database.newLedger({ takeoverSeconds: 4 });
  const schema = `${ledger.schema}_loads`;
  const load = { type: 'postgres', urlFile: ledger.urlFile, schema };
  const route = { ...COD_ROUTE, deliver: [...COD_ROUTE.deliver, load] };
  const site = new TestSite({ schedule: EVERY_SECOND, routes: [route] }, { ledger });
  const [delivered, receipts] = [reader(site, 'out'), reader(site, 'outbox')];
  const receipted = (count) =>
    until(() => (delivered(), receipts().length >= count), `${count} receipts`);

  /** Holds loads up inside their transactions, and resolves when these batches are that far. */
  async function stuckMidBatch(...fileIds: number[]) {
    const blocker = await database.connect();
    await blocker.query(`begin; lock table ${schema}.cod_send_thd`);
    const waiting = async () =>
      (await database.query(`select 1 from pg_locks where not granted`)).length;
    arrive(site, ...fileIds);
    await until(async () => (await waiting()) >= fileIds.length, 'loads to wait');
    return () => blocker.end();
  }

  const killed = site.start();
  arrive(site, 1);
  await receipted(1);
  let release = await stuckMidBatch(2, 3);
  await killed.stop('SIGKILL');
  await release();

  const frozen = site.start();
  await receipted(3);
  release = await stuckMidBatch(4, 5);
  frozen.child.kill('SIGSTOP');
  await release();

  const third = site.start();
  await receipted(5);
  frozen.child.kill('SIGCONT');

  release = await stuckMidBatch(6, 7);
  await database.stop();
  await release();
  arrive(site, 8, 9);
  await database.start();
  await receipted(9);
  await until(async () => (await site.states('out')).every((state) => state === 'sent'));
  expect(await Promise.all([frozen.stop(), third.stop()])).toEqual([0, 0]);

  const fileIds = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  expect(receipts().map(receiptAnswer).sort()).toEqual(fileIds.map((id) => `0000000${id}P`));
  expect(delivered()).toHaveLength(9);
  expect(new Set(delivered()).size).toBe(9);
  expect(
    await database.query(`select count(*)::int from ${schema}.cod_send_thd group by batch`),
  ).toEqual(fileIds.map(() => ({ count: 3 })));
  expect(await site.states()).toEqual(fileIds.map(() => 'delivered'));
  expect(['inbox', 'out', 'outbox'].flatMap((folder) => site.list(folder))).toEqual([]);
  expect(only(third.log, 'batch.delivered').length).toBeGreaterThanOrEqual(2);
  expect(frozen.stderr() + third.stderr()).toBe('');
}, 240_000);

test('hosts that start together poll once a tick, and `run --once` ends beside them', async () => {
  const site = new TestSite(
    { schedule: '*/2 * * * * *' },
    { ledger: database.newLedger(), logLevel: 'debug' },
  );
  const hosts = [site.start(), site.start()];
  await Promise.all(hosts.map((host) => host.logged('daemon.started')));
  const polls = () => hosts.flatMap(({ log }) => only(log, 'poll.finished'));
  await until(() => polls().length >= 8);
  const times = polls()
    .map(({ timestamp }) => Date.parse(timestamp))
    .sort();
  // Past the polls of the two starts, four more take four ticks, and not two.
  expect(times[7] - times[3]).toBeGreaterThan(5000);

  arrive(site, 1);
  expect(await site.saigd('run', '--once')).toMatchObject({ code: 0, stderr: '' });
  expect(site.list('outbox').map((name) => receiptAnswer(site.read(`outbox/${name}`)))).toEqual([
    '00000001P',
  ]);
  expect(await Promise.all(hosts.map((host) => host.stop()))).toEqual([0, 0]);
  expect(hosts.flatMap(({ log }) => log.filter(({ level }) => level === 'error'))).toEqual([]);
});

test('a refused log-in is tried by one host alone', async () => {
  const server = await startSftpServer(scratch());
  const { host, port, username, passwordFile, hostKey, inbox, outbox } = server.settings();
  const transport = { type: 'sftp', host, port, username, passwordFile, hostKey, inbox, outbox };
  server.login = (request) => void setTimeout(() => request.reject(['password']), 300);
  const site = new TestSite({ schedule: NEVER, transport }, { ledger: database.newLedger() });
  const checks = await Promise.all([1, 2, 3].map(() => checkConnections(loadSite(site.config))));
  await server.close();
  expect(checks.flat().map(({ verdict }) => verdict)).toEqual(['failed', 'failed', 'failed']);
  expect(server.logins.filter((method) => method === 'password')).toHaveLength(1);
});

test('an outage during a batch is no crash, and does not hold up a stop', async () => {
  const ledger = database.newLedger({ takeoverSeconds: 60 });
  const script = `echo >> tries; [ -e go ] && exit 0; until [ -e go ]; do sleep 0.05; done; exit 1`;
  const site = new TestSite();
  const command = ['sh', '-c', `cd "$0"; ${script}`, site.dir];
  const route = { class: 'CODSNDIN', layout: 'none', deliver: [{ type: 'command', command }] };
  site.configure({ schedule: NEVER, routes: [route] }, { ledger });
  arrive(site, 1);
  const host = site.start();
  await until(() => site.list('.').includes('tries'));
  await database.query(`
    create table ${ledger.schema}.seen (crashes integer);
    create rule note as on update to ${ledger.schema}.deliveries where new.attempt > old.attempt
      do also insert into ${ledger.schema}.seen values (new.crashes)`);

  await database.stop();
  site.put('go', '');
  await until(() =>
    only(host.log, 'job.failed').find(({ message }) => /^deliver command/.test(message)),
  );
  await database.start();
  await host.logged('batch.delivered');
  expect(await database.query(`select * from ${ledger.schema}.seen`)).toEqual([{ crashes: 1 }]);

  await database.stop();
  expect([await host.stop(), host.stderr()]).toEqual([0, '']);
});
