import { setTimeout as sleep } from 'node:timers/promises';
import { keyOf } from '../../src/daemon/jobs.js';
import { SharedQueue } from '../../src/daemon/queue/shared-queue.js';
import { Log } from '../../src/log/log.js';
import { useDatabase } from '../ledger/database.js';
import { startProxy } from '../support/proxy.js';
import { only, until } from '../support/site.js';

const database = useDatabase();
const POLL = { kind: 'poll', mailbox: 'TG50012' } as const;
const batch = (id: number, size = 'small') => ({ kind: 'process', batch: id, size }) as const;

const hosts = [];
afterEach(() => Promise.all(hosts.splice(0).map((host) => host.stop())));

/** A queue whose jobs run until the test ends them. */
async function startHost(settings) {
  const [started, log, running] = [[], [], new Map()];
  const endAll = () => running.forEach((end) => end());
  const run = (job) =>
    new Promise<void>((resolve) => {
      started.push(keyOf(job));
      running.set(keyOf(job), () => (running.delete(keyOf(job)), resolve()));
    });
  const queue = await SharedQueue.open(settings, {
    log: new Log([(entry) => log.push(entry)]),
    run,
    abandon: endAll,
  });
  let stopped;
  const stop = () => {
    stopped ??= queue.stop();
    endAll();
    return stopped;
  };
  hosts.push({ stop });
  return { queue, started, running, log, endAll, stop };
}

/** What the daemon's loop does: adds the jobs that are due, again and again, until `check`. */
function adding(host, jobs, check) {
  return until(() => host.queue.add(jobs).then(check, () => false), String(check));
}

const rowsIn = async ({ schema }, table) =>
  (await database.query(`select * from ${schema}.${table}`)).length;

test('batches spread over the hosts, small ones pass large ones, and nothing is left', async () => {
  const settings = database.newLedger({ takeoverSeconds: 12 });
  const [a, b] = [await startHost(settings), await startHost(settings)];
  const jobs = [1, 2, 3].map((id) => batch(id, 'large'));
  jobs.push(...[4, 5, 6, 7, 8, 9, 10, 11].map((id) => batch(id)));
  await Promise.all([a.queue.add(jobs), b.queue.add(jobs)]);
  await until(() => a.running.size === 5 && b.running.size === 5);
  expect([...a.started, ...b.started]).not.toContain('process 3');
  expect(await a.queue.isIdle()).toBe(false);

  await until(() => (a.endAll(), b.endAll(), a.queue.isIdle()));
  expect([...a.started, ...b.started].sort()).toEqual(jobs.map(keyOf).sort());
  expect(await rowsIn(settings, 'jobs')).toBe(0);
  await until(async () => (await rowsIn(settings, 'leases')) === 0);
});

test('a poll that is asked for while it runs follows once, and never beside it', async () => {
  const settings = database.newLedger();
  const [a, b] = [await startHost(settings), await startHost(settings)];
  const polls = () => a.started.length + b.started.length;
  await a.queue.add([POLL]);
  await until(polls);
  for (let tick = 0; tick < 3; tick++) await b.queue.add([POLL]);
  expect([polls(), await rowsIn(settings, 'jobs')]).toEqual([1, 1]);
  await adding(b, [], () => (a.endAll(), b.endAll(), b.queue.isIdle()));
  expect(polls()).toBe(2);
});

test('a host that stops hands its poll on', async () => {
  const settings = database.newLedger();
  const a = await startHost(settings);
  await adding(a, [POLL], () => a.running.size);
  const b = await startHost(settings);
  await a.stop();
  await until(() => b.running.has('poll TG50012'));
});

test('a host that is cut off loses its jobs, a poll included, and drops them', async () => {
  const settings = database.newLedger({ takeoverSeconds: 3 });
  const proxy = await startProxy(database.port());
  const a = await startHost({ ...settings, ...database.through(proxy.port) });
  await a.queue.add([POLL, batch(1)]);
  await until(() => a.running.size === 2);
  const b = await startHost(settings);

  proxy.stall();
  await adding(b, [batch(1)], () => b.running.size === 2);
  proxy.resume();
  await until(() => a.running.size === 0);
  expect(only(a.log, 'job.lost')).not.toEqual([]);
  await a.stop();
  await proxy.close();
  expect(only(b.log, 'job.recovered').map(({ job }) => job)).toEqual(
    expect.arrayContaining(['poll TG50012', 'process 1']),
  );
});

test('a live host keeps its job through a long outage, but not one that ended in it', async () => {
  const settings = database.newLedger({ takeoverSeconds: 8 });
  const a = await startHost(settings);
  await a.queue.add([batch(1), batch(2)]);
  await until(() => a.running.size === 2);
  // As graphile-worker leaves a job that has run for five hours.
  await database.query(`
    update ${settings.schema}._private_jobs set locked_at = null, locked_by = null
    where key = 'process 1'`);

  await database.stop();
  a.running.get('process 2')();
  await sleep(8000);
  await database.start();

  const b = await startHost(settings);
  await adding(b, [batch(1), batch(2)], () => a.started.length + b.started.length === 3);
  expect([...a.started, ...b.started].sort()).toEqual(['process 1', 'process 2', 'process 2']);
  expect(only([...a.log, ...b.log], 'job.recovered').map(({ job }) => job)).toEqual(['process 2']);

  await b.stop();
  await adding(a, [batch(3)], () => a.running.has('process 3'));
  expect(a.running.has('process 1')).toBe(true);
});
