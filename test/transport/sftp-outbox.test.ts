import fs from 'node:fs';
import path from 'node:path';
import { codBatch, codPayload } from '../support/batches.js';
import { type Call, STATUS, startSftpServer } from '../support/sftp-server.js';
import { TestSite, only } from '../support/site.js';
import { closing, connect } from './support.js';

const SEND = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
const SENT = codBatch(7, { to: 'TG71900' });

const denied = (call: Call) => call.refuse(STATUS.PERMISSION_DENIED);
const at = (paths: RegExp, fault) => (call: Call) =>
  paths.test(call.args[0]) ? fault(call) : call.serve();
const missing = (call: Call) => call.refuse(STATUS.NO_SUCH_FILE);

/** The request is served or not, and its answer never comes. */
const cutOff = (served: boolean) => (call: Call) => {
  call.sftp.status = () => undefined;
  if (served) call.serve();
  call.sftp.end();
};

/** A site with one file to send. */
async function setUp(changes = {}) {
  const site = new TestSite();
  const server = await closing(startSftpServer(site.dir));
  const configure = (more = {}) =>
    site.configure({ transport: server.settings({ mode: '0600' as never, ...more }), send: SEND });
  configure(changes);
  site.put('send/a', codPayload(7));

  const taken: string[] = [];
  /** One run, after which the other side takes the real files. */
  async function run(faults = {}) {
    server.faults = faults;
    const log = await site.once();
    for (const name of site.list('outbox').filter((each) => each.endsWith('.dat'))) {
      taken.push(site.read(`outbox/${name}`));
      fs.rmSync(site.path('outbox', name));
    }
    return log;
  }
  const outcome = async () => [taken, await site.states('out'), site.list('outbox')];
  const clean = () => site.list('outbox').forEach((name) => fs.rmSync(site.path('outbox', name)));
  return { site, server, configure, run, outcome, clean };
}

const ONCE = [[SENT], ['sent'], []];
const UNLISTED = { opendir: at(/^\/outbox/, denied) };
const BLIND = { ...UNLISTED, lstat: at(/^\/outbox/, denied) };
const HIDING = { ...UNLISTED, lstat: at(/^\/outbox\/\./, missing) };

describe.each([{ hiddenPrefix: '_' }, { rename: false }])('after a change to %j', (changes) => {
  test.each([
    ['in the upload', { write: cutOff(true) }],
    ['at a refused rename', { rename: denied }],
    ['before the rename ran', { rename: cutOff(false) }],
    ['after the rename ran', { rename: cutOff(true) }],
  ])('a file that stopped %s goes once', async (_when, faults) => {
    const { configure, run, outcome } = await setUp();
    expect(only(await run(faults), 'upload.failed')).toHaveLength(1);
    configure(changes);
    await run();
    expect(await outcome()).toEqual(ONCE);
  });
});

describe.each([
  ['cannot be listed', UNLISTED],
  ['denies every look', BLIND],
  ['says that no file is there', HIDING],
])('an outbox that %s', (_what, server) => {
  test.each([
    ['in the upload', { write: cutOff(true) }],
    ['at a refused rename', { rename: denied }],
    ['before the rename ran', { rename: cutOff(false) }],
  ])('gets a file once that stopped %s', async (_when, faults) => {
    const { run, outcome } = await setUp();
    await run({ ...server, ...faults });
    await run(server);
    expect(await outcome()).toEqual(ONCE);
  });

  test('does not get it again after a rename whose answer was lost', async () => {
    const { run, outcome } = await setUp();
    await run({ ...server, rename: cutOff(true) });
    await run(server);
    expect(await outcome()).toEqual([[SENT], [server === UNLISTED ? 'sent' : 'uncertain'], []]);
  });

  test('gets it again where a cleaner follows a refused rename', async () => {
    const { run, outcome, clean } = await setUp();
    await run({ ...server, rename: denied });
    clean();
    await run(server);
    expect(await outcome()).toEqual(ONCE);
  });
});

test.each([
  ['a denial', STATUS.PERMISSION_DENIED, ONCE],
  ['no such file', STATUS.NO_SUCH_FILE, ONCE],
  ['no reason', STATUS.FAILURE, [[], ['uncertain'], []]],
])('a cleaner that comes with a rename that fails with %s sends nothing', async (_, code, end) => {
  const { run, outcome, clean } = await setUp();
  await run({ rename: (call: Call) => (clean(), call.refuse(code)) });
  await run();
  expect(await outcome()).toEqual(end);
});

test('a hidden file that cannot be removed is logged, and holds nothing up', async () => {
  const { run, outcome } = await setUp();
  await run({ write: cutOff(true) });
  expect(only(await run({ remove: denied }), 'file.unremoved')).toHaveLength(1);
  expect(await outcome()).toEqual([[SENT], ['sent'], [expect.stringMatching(/^\..*\.tmp$/)]]);
});

describe('with rename: false', () => {
  test('a refused open is tried again', async () => {
    const { run, outcome } = await setUp({ rename: false });
    await run({ open: denied });
    expect(await outcome()).toEqual([[], ['queued'], []]);
    await run({ rename: denied });
    expect(await outcome()).toEqual(ONCE);
  });

  test.each([
    ['a refused write', { write: denied }, []],
    ['a lost connection', { write: cutOff(true) }, [SENT]],
  ])('%s leaves it uncertain, and it is not sent again', async (_what, faults, taken) => {
    const { run, outcome } = await setUp({ rename: false });
    expect(only(await run(faults), 'batch.uncertain')).toHaveLength(1);
    await run();
    expect(await outcome()).toEqual([taken, ['uncertain'], []]);
  });

  test('a file of the same name is not replaced', async () => {
    const { site } = await setUp({ rename: false });
    site.put('outbox/CODSNDIN-1.dat', 'theirs');
    await site.once();
    expect([site.read('outbox/CODSNDIN-1.dat'), await site.states('out')]).toEqual([
      'theirs',
      ['queued'],
    ]);
  });

  test('a damaged archive opens no file', async () => {
    const { site, server, run, outcome } = await setUp({ rename: false });
    await run({ open: denied });
    const day = path.join('data/archive', site.list('data/archive')[0]);
    for (const name of site.list(day))
      site.put(`${day}/${name}`, site.read(`${day}/${name}`).replace('123450', '923450'));
    server.requests.length = 0;
    expect(only(await run(), 'upload.failed')[0].message).toContain('has changed');
    expect(server.requests).not.toContain('open');
    expect(await outcome()).toEqual([[], ['queued'], []]);
  });
});

test.each(['', '../', 'a/b'])('the settings refuse the hiddenPrefix %j', async (hiddenPrefix) => {
  const { site } = await setUp({ hiddenPrefix });
  await expect(site.once()).rejects.toThrow('hiddenPrefix');
});

describe('a trial upload', () => {
  test.each([
    [{}, ['open', 'rename', 'remove']],
    [{ hiddenPrefix: '_' }, ['open', 'rename', 'remove']],
    [{ rename: false }, ['open', 'remove']],
  ])('with %j uses hidden names only, and leaves nothing', async (changes, requests) => {
    const { site, server } = await setUp();
    const settings = server.settings(changes);
    const calls = [];
    for (const request of ['open', 'rename', 'remove']) {
      server.faults[request] = ({ args, serve }: Call) => {
        calls.push({ request, names: args.filter((arg) => typeof arg === 'string') });
        serve();
      };
    }
    const { check } = await connect(settings);
    await check();
    expect(calls).toEqual([]);
    expect((await check({ tryUpload: true })).at(-1)).toBe('outbox /outbox: it can be removed');
    expect(calls.map(({ request }) => request)).toEqual(requests);
    for (const name of calls.flatMap(({ names }) => names))
      expect(name).toMatch(new RegExp(`^/outbox/[${settings.hiddenPrefix}]saigd-.*\\.tmp$`));
    expect(site.list('outbox')).toEqual([]);
  });

  test.each([
    ['open', "`hiddenPrefix: '_'`"],
    ['rename', '`rename: false`'],
  ])('names the setting for a refused %s', async (request, setting) => {
    const { site, server } = await setUp();
    server.faults[request] = denied;
    const { check } = await connect(server.settings());
    await expect(check({ tryUpload: true })).rejects.toThrow(setting);
    expect(site.list('outbox')).toEqual([]);
  });
});
