import { rmSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { checkSite } from '../../src/daemon/check/check-settings.js';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { saigd } from '../support/saigd.js';
import { STATUS, startSftpServer } from '../support/sftp-server.js';
import { TestSite, only } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

const FIXED = { dir: 'send', name: 'OUT.DAT' };
const COD = { dir: 'send', to: 'TG50012', class: 'CODSNDIN' };
const FIRST = envelope('first\n', { messageClass: 'TRNINFIN' });
const SECOND = envelope('second\n', { messageClass: 'AAAAAAIN' });
const TRANSPORTS = { directory: undefined, sftp: {}, 'sftp without renames': { rename: false } };

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

async function sender(send, transport = 'directory') {
  const site = new TestSite();
  const sftp = TRANSPORTS[transport];
  const server = sftp && (await startSftpServer(site.dir));
  if (server) servers.push(server);
  const configure = (send) =>
    site.configure({
      routes: [],
      duplicateWindowDays: 0, // The window would hide a file that is taken twice.
      send,
      ...(server && { transport: { ...server.settings(sftp), mode: '0600' } }),
    });
  configure(send);
  return { site, server, configure };
}

/** Takes the file, as its reader would. */
function take(site) {
  if (!site.list('outbox').includes('OUT.DAT')) return [];
  const text = site.read('outbox/OUT.DAT');
  rmSync(site.path('outbox/OUT.DAT'));
  return [text];
}

async function runKilledAt(site, at, from = 1) {
  const { env } = new Tripwire([{ at, from, kill: true }], { sftp: at.source.startsWith('^sftp') });
  expect(await site.start({ env, args: ['--once'] }).exited).toBe('SIGKILL');
}

test("a participation schedule gets ED's name, with the batch number of its header", async () => {
  const name = 'LSR00876543{date:DDMMYYYY}{batchNumber}';
  const { site } = await sender([{ dir: 'send', to: 'TG79363', class: 'WKPARTIN', name }]);
  const { stdout } = await saigd(['sample', 'participation/weekly']);
  site.put('send/a', stdout.replace(/^H\d{3}/, 'H007'));
  await site.once({ now: () => Date.UTC(2008, 8, 29) });
  expect(site.list('outbox')).toEqual(['LSR0087654329092008007']);
});

test("a name is the flag's, else that of the folder for the class, else the folder's own", async () => {
  const { site } = await sender([
    { dir: 'send', name: '{file}-{class:lower}.{seq:3}' },
    { ...COD, dir: 'cod', name: 'cod{seq:2}.dat' },
  ]);
  site.put('send/spring.txt', FIRST + codBatch(7) + FIRST.replace('first', 'more') + SECOND);
  await site.once();
  site.put('a', codBatch(8));
  await site.saigd('send', 'a', '--mailbox', 'TG50012', '--name', 'own-{number}');
  await site.saigd('resend', '2');
  await site.once();
  expect(site.list('outbox')).toEqual([
    'cod01.dat',
    'cod02.dat',
    'own-5',
    'spring-aaaaaain.001',
    'spring-trninfin.001',
    'spring-trninfin.002',
  ]);
});

describe.each(Object.keys(TRANSPORTS))('over %s', (transport) => {
  test('uploads that want one name take turns, and overwrite nothing', async () => {
    const { site } = await sender([FIXED], transport);
    const all = [FIRST, SECOND, codBatch(7)];
    all.forEach((batch, index) => site.put(`send/${index}`, batch));
    site.put('outbox/OUT.DAT', 'unread');
    const log = await site.once();
    expect([only(log, 'delivery.waiting').length, only(log, 'upload.failed')]).toEqual([3, []]);
    expect([take(site), site.list('outbox')]).toEqual([['unread'], []]);

    // All three find the name free at once.
    const taken = [];
    for (let turn = 1; turn <= 3; turn++) {
      expect(only(await site.once(), 'upload.failed')).toEqual([]);
      expect((await site.states('out')).filter((state) => state === 'sent')).toHaveLength(turn);
      taken.push(...take(site));
    }
    expect([taken.sort(), site.list('outbox')]).toEqual([all.sort(), []]);
  });
});

describe('a kill loses, doubles and reorders no batch of a file whose batches share a name', () => {
  const SENDING = /^ledger .*"steps".*"sending"/;
  test.each([
    ['directory', /^rename .*archive/, 2],
    ['directory', /^ledger .*into "batches"/, 1],
    ['directory', SENDING, 1],
    ['directory', /^rename .*outbox/, 1],
    ['directory', /^ledger .*waits until/, 1],
    ['sftp', /^sftp write/, 1],
    ['sftp', /^sftp rename/, 1],
  ])('over %s, at %s', async (transport, at, from) => {
    const { site } = await sender([FIXED], transport);
    site.put('send/a', FIRST + SECOND);
    await runKilledAt(site, at, from);
    const taken = take(site);
    for (let run = 0; run < 3; run++) taken.push(...(await site.once().then(() => take(site))));
    expect([taken, await site.states('out')]).toEqual([
      [FIRST, SECOND],
      ['sent', 'sent'],
    ]);
    expect([site.list('send'), site.list('outbox')]).toEqual([[], []]);
  });

  test("and takes no other file under the name for the batch's own", async () => {
    const { site } = await sender([FIXED]);
    site.put('send/a', FIRST);
    await runKilledAt(site, SENDING);
    site.put('outbox/OUT.DAT', 'of another program');
    await site.once();
    expect([take(site), await site.states('out')]).toEqual([['of another program'], ['sending']]);
    await site.once();
    expect([take(site), site.list('outbox')]).toEqual([[FIRST], []]);
  });

  test('without renames, leaves the batch uncertain and its file alone', async () => {
    const { site } = await sender([FIXED], 'sftp without renames');
    site.put('send/a', FIRST + SECOND);
    await runKilledAt(site, /^sftp write/);
    await site.once();
    expect([take(site), await site.states('out')]).toEqual([[FIRST], ['uncertain', 'queued']]);
    await site.once();
    expect(take(site)).toEqual([SECOND]);
  });
});

test('a running daemon sends the next file once the reader has taken the last', async () => {
  const { site } = await sender([FIXED]);
  site.put('send/a', FIRST + SECOND);
  const daemon = site.start();
  await daemon.logged('delivery.waiting');
  expect(take(site)).toEqual([FIRST]);
  await daemon.logged('batch.sent', 2);
  expect(take(site)).toEqual([SECOND]);
});

test('check says that a name means nothing to TDClient', () => {
  const transport = { type: 'tdclient', installDir: 'inbox', network: 'test', secfile: 'secfile' };
  const { config } = new TestSite({ transport, send: [FIXED] });
  expect(checkSite(loadSite(config))).toContainEqual(
    expect.objectContaining({
      verdict: 'warning',
      message: expect.stringContaining('name has no effect'),
    }),
  );
});

test('a server that hides its outbox gets no name that another file could have', async () => {
  const { site, server, configure } = await sender([{ ...COD, ...FIXED }], 'sftp without renames');
  const deny = (call) =>
    call.args[0].startsWith('/outbox') ? call.refuse(STATUS.PERMISSION_DENIED) : call.serve();
  server.faults = { lstat: deny, stat: deny, opendir: deny };
  site.put('outbox/OUT.DAT', 'unread');
  site.put('send/a', codPayload(7));
  expect(only(await site.once(), 'upload.failed')[0].message).toContain(
    'put {number} or {seq} in the name',
  );

  configure([{ ...COD, name: 'OUT.{seq:3}' }]);
  await site.once();
  expect([site.read('outbox/OUT.DAT'), site.read('outbox/OUT.001')]).toEqual([
    'unread',
    codBatch(7),
  ]);
});
