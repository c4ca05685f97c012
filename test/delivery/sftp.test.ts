import { rmSync, utimesSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { checkConnections } from '../../src/daemon/check/check-connections.js';
import { replay, resume } from '../../src/operate/commands.js';
import { codBatch, codPayload } from '../support/batches.js';
import { startProxy } from '../support/proxy.js';
import { route, visible } from '../support/routes.js';
import { PASSWORD, STATUS, startSftpServer } from '../support/sftp-server.js';
import { TestSite, only, until } from '../support/site.js';
import { operate, take } from './reader.js';

let site, server, sftp;
const FIXED = { name: 'LOAD.TAP' };
const passwordsSent = () => server.logins.filter((method) => method === 'password').length;
const deliverTo = (...deliveries) =>
  site.configure({
    routes: [route(...deliveries.map((own) => ({ type: 'raw', dir: '/outbox', sftp, ...own })))],
  });

beforeEach(async () => {
  site = new TestSite();
  server = await startSftpServer(site.path('server'));
  const { host, port, username, passwordFile, hostKey } = server.settings();
  sftp = { host, port, username, passwordFile, hostKey };
});
afterEach(() => server.close());

test('a server gets the same raw, csv and ndjson files as a folder here', async () => {
  const types = ['raw', 'csv', 'ndjson'];
  deliverTo(...types.flatMap((type) => [{ type }, { type, dir: 'here', sftp: undefined }]));
  site.put('inbox/a', codBatch(1, { details: 3000 }) + codBatch(2, { claimed: 5 }));
  await site.once();
  const contents = (dir) => site.list(dir).map((name) => [name, site.read(`${dir}/${name}`)]);
  expect(contents('server/outbox')).toEqual(contents('here'));
  expect(site.list('here')).toHaveLength(5);
});

test('files wait their turn over one connection', async () => {
  deliverTo({ ...FIXED, sftp: { ...sftp, hiddenPrefix: '_' } });
  site.put('inbox/a', codBatch(1) + codBatch(2));
  const daemon = site.start();
  await daemon.logged('delivery.waiting');
  expect(site.list('server/outbox')).toEqual(['LOAD.TAP', expect.stringMatching(/^_saigd-/)]);
  expect(take(site, 'server/outbox/LOAD.TAP')).toBe(codPayload(1));
  await until(() => only(daemon.log, 'batch.delivered').length === 2);
  expect([site.read('server/outbox/LOAD.TAP'), passwordsSent()]).toEqual([codPayload(2), 1]);
  expect(await daemon.stop()).toBe(0);
});

test('a connection that the server ends between two batches is no failure', async () => {
  const proxy = await startProxy(server.port);
  const deliver = [{ type: 'raw', dir: '/outbox', sftp: { ...sftp, port: proxy.port } }];
  site.configure({ schedule: '* * * * * *', routes: [route(...deliver)] });
  site.put('inbox/a', codBatch(1));
  const daemon = site.start();
  await daemon.logged('batch.delivered');
  proxy.reset();
  site.put('inbox/b', codBatch(2));
  await daemon.logged('batch.delivered', 2).finally(() => proxy.close());
  expect([only(daemon.log, 'delivery.failed'), passwordsSent()]).toEqual([[], 2]);
});

test("a replay replaces its own file, and not another batch's of the same size and time", async () => {
  deliverTo(FIXED);
  server.faults.close = ({ serve }) => {
    for (const name of site.list('server/outbox').filter((name) => name.startsWith('.')))
      utimesSync(site.path('server/outbox', name), 1000, 1000);
    serve();
  };
  site.put('inbox/a', codBatch(1));
  await site.once();
  await operate(site, replay, 1);
  await site.once();
  expect(await site.states()).toEqual(['delivered']);

  rmSync(site.path('server/outbox/LOAD.TAP'));
  site.put('inbox/b', codBatch(2));
  await site.once();
  await operate(site, replay, 1);
  await site.once();
  expect(take(site, 'server/outbox/LOAD.TAP')).toBe(codPayload(2));
});

test('a refused password is sent once, for all deliveries and restarts, until resume', async () => {
  deliverTo({}, { dir: '/inbox' });
  site.put('server/password', 'wrong');
  site.put('inbox/a', codBatch(1));
  const log = [...(await site.once()), ...(await site.once())];
  await checkConnections(loadSite(site.config));
  expect([passwordsSent(), only(log, 'login.refused').length]).toEqual([1, 1]);
  await operate(site, resume, 'TG50012');
  await site.once();
  expect(passwordsSent()).toBe(2);

  site.put('server/password', PASSWORD);
  await site.once();
  expect(await site.states()).toEqual(['delivered']);
});

test.each(['write', 'close', 'rename'])(
  'after a refused %s the file comes once',
  async (request) => {
    deliverTo(FIXED);
    server.faults[request] = ({ refuse }) => refuse(STATUS.PERMISSION_DENIED);
    site.put('inbox/a', codBatch(1, { details: 3000 }));
    const [failed] = only(await site.once(), 'delivery.failed');
    expect([failed.message.includes('rename: false'), visible(site, 'server/outbox')]).toEqual([
      false,
      [],
    ]);
    server.faults = {};
    await site.once();
    expect(take(site, 'server/outbox/LOAD.TAP')).toBe(codPayload(1, { details: 3000 }));
    expect([site.list('server/outbox'), await site.states()]).toEqual([[], ['delivered']]);
  },
);

test('a rename whose answer is lost is not repeated, though the reader has the file', async () => {
  deliverTo(FIXED);
  server.faults.rename = ({ serve, sftp: channel }) => {
    channel.status = () => channel.end();
    serve();
  };
  site.put('inbox/a', codBatch(1));
  expect(only(await site.once(), 'delivery.failed')).toHaveLength(1);
  expect(take(site, 'server/outbox/LOAD.TAP')).toBe(codPayload(1));
  server.faults = {};
  await site.once();
  expect([site.list('server/outbox'), await site.states()]).toEqual([[], ['delivered']]);
});

test('check --connect logs in, tells of a missing folder, and prints a key to pin', async () => {
  const unpinned = { dir: '/inbox', sftp: { ...sftp, hostKey: undefined } };
  deliverTo({}, { dir: '/new' }, { dir: '/share', create: false }, unpinned);
  expect(() => loadSite(site.config)).toThrow('needs hostKey or knownHostsFile');
  const results = await checkConnections(loadSite(site.config, { allowUnpinnedHosts: true }));
  expect(results.slice(-4).map(({ verdict, message }) => `${verdict} ${message}`)).toEqual([
    `ok logged in; sftp://tg50012@127.0.0.1:${server.port}/outbox is there`,
    expect.stringMatching(/^ok .*new does not exist, and will be created/),
    expect.stringMatching(/^failed .*share does not exist/),
    expect.stringContaining(server.fingerprint),
  ]);
});

test("settings are refused that would deliver into the mailbox's inbox, or without a rename", () => {
  const transport = { ...sftp, type: 'sftp', inbox: '/inbox', outbox: '/outbox' };
  site.configure({ transport, routes: [route({ type: 'raw', dir: '/inbox/', sftp })] });
  expect(() => loadSite(site.config)).toThrow('saigd would take back what it writes');
  deliverTo({ sftp: { ...sftp, rename: false } });
  expect(() => loadSite(site.config)).toThrow('the reader could take half a file');
});
