import { symlinkSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { codBatch, envelope } from '../support/batches.js';
import { route } from '../support/routes.js';
import { TestSite, only, until } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

const raw = (dir) => [route({ type: 'raw', dir })];
const send = (dir) => [{ dir, to: 'TG71900', class: 'CODSNDIN' }];
const local = (inbox, outbox) => ({ type: 'directory', inbox, outbox });
const remote = (inbox, username = 'ours') => ({
  type: 'sftp',
  host: 'localhost',
  username,
  passwordEnv: 'P',
  knownHostsFile: 'k',
  inbox,
});

function siteWith(first, second?) {
  const site = new TestSite();
  symlinkSync('inbox', site.path('link'));
  symlinkSync('later', site.path('dangling'));
  symlinkSync('missing/../circle', site.path('circle'));
  const mailboxes = [{ id: 'TG50012', transport: local('inbox', 'outbox'), ...first }];
  if (second) mailboxes.push({ id: 'TG50013', transport: local('inbox2', 'outbox2'), ...second });
  site.configure({}, { mailboxes });
  return site;
}

describe('folders', () => {
  test.each([
    ['a send folder that is the outbox', { send: send('outbox') }, undefined, /own outbox/],
    ['a delivery into the inbox by a link', { routes: raw('link') }, undefined, /own inbox/],
    [
      'a link to an inbox that is yet to be made',
      { transport: local('later/in'), routes: raw('dangling/in') },
      undefined,
      /own inbox/,
    ],
    ['a delivery into the archive', { routes: raw('data/archive/x') }, undefined, /saigd's own/],
    ['an inbox that is dataDir', { transport: local('data') }, undefined, /already dataDir/],
    ['one inbox for two mailboxes', {}, { transport: local('link') }, /taken twice/],
    [
      'the same on a server',
      { transport: remote('/in') },
      { transport: remote('/x/../in/') },
      /taken twice/,
    ],
    [
      "a send folder that is another's rejected files",
      { send: send('s') },
      { send: send('s/rejected') },
      /rejected files/,
    ],
  ])('%s stops the daemon', (_name, first, second, cause) => {
    expect(() => loadSite(siteWith(first, second).config)).toThrow(cause);
  });

  test.each([
    ['a delivery into a send folder', { routes: raw('s'), send: send('s') }, undefined],
    ['a delivery into the outbox', { routes: raw('outbox') }, undefined],
    ["an outbox that is another's inbox", {}, { transport: local('outbox') }],
  ])('%s is refused by check, and is a warning of the daemon', async (_name, first, second) => {
    const site = siteWith(first, second);
    expect((await site.saigd('check')).code).toBe(2);
    expect(only(await site.once(), 'settings.doubtful')).toHaveLength(1);
  });

  test.each([
    ['one folder for two deliveries', { routes: raw('out') }, { routes: raw('out') }],
    ['a link that leads to itself', { routes: raw('circle') }, undefined],
    ['one outbox for two mailboxes', {}, { transport: local('inbox2', 'outbox') }],
    ["a delivery beside saigd's own folders", { routes: raw('data/delivered') }, undefined],
    [
      'one path for two accounts',
      { transport: remote('/in') },
      { transport: remote('/in', 'theirs') },
    ],
  ])('%s is good', (_name, first, second) => {
    expect(loadSite(siteWith(first, second).config, { strict: true }).doubts).toEqual([]);
  });
});

test.each([
  ['a misspelt key', 'logLvel: debug\n'],
  ['broken YAML', 'notify: [oops\n'],
  ['a broken time zone', 'timeZone: "UTC\n'],
])('status and pause work while the settings have %s', async (_name, mistake) => {
  const site = new TestSite();
  await site.once();
  const good = site.read('saigd.yaml');
  site.put('saigd.yaml', good + mistake);
  expect(await site.saigd('pause', 'TG50012')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('have a mistake'),
  });
  expect(JSON.parse((await site.saigd('status', '--json')).stdout)).toMatchObject([
    { mailbox: 'TG50012', state: 'paused' },
  ]);
});

test('an SSN in a name or an envelope shows nowhere, and the path of the archive stays whole', async () => {
  const site = new TestSite({ routes: [] }, { dataDir: 'd/111222333/data' });
  for (const name of ['900000001.26.dat', 'a 900000002.26', 'line 900000003', '900_00_0004'])
    site.put(`inbox/${name}`, name);
  site.put('inbox/b', envelope('x\n', { to: '900000005', batchId: '/900000006/' }) + codBatch(1));
  const log = await site.once();
  const shown = await Promise.all(
    [['history'], ...[1, 2, 3, 4, 5, 6].map((n) => ['show', `${n}`])].map((args) =>
      site.saigd(...args, '--json'),
    ),
  );
  expect(JSON.stringify([log, shown])).not.toMatch(/\b900.?00.?000\d/);
  for (const { archive } of only(log, 'file.archived')) expect(site.read(archive)).not.toBe('');
});

test('a mailbox that is renamed during a fetch does not take the file a second time', async () => {
  const mailbox = { schedule: '* * * * * *', routes: raw('out') };
  const site = new TestSite(mailbox);
  site.put('inbox/a', codBatch(1));
  const slow = new Tripwire([{ at: /^sync .*\.part$/, delayMs: 3000 }]);
  const daemon = site.start({ env: slow.env });
  await until(() => slow.trace().some(({ step }) => /^sync .*\.part$/.test(step)));
  slow.set();
  site.configure({ ...mailbox, id: 'TG50013' });
  daemon.child.kill('SIGHUP');
  await daemon.logged('settings.reloaded');
  site.put('inbox/b', codBatch(2));
  const archived = () =>
    only(daemon.log, 'file.archived').map(({ file, mailbox }) => `${file} ${mailbox}`);
  await until(() => archived().includes('b TG50013'));
  await daemon.stop();
  expect(archived()).toEqual(['a TG50012', 'b TG50013']);
});
