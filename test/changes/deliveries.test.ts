import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { answers, route, visible } from '../support/routes.js';
import { TestSite, only, until } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

const raw = (dir) => ({ type: 'raw', dir });
const FAILS = { type: 'command', command: ['false'] };
const counts = (file) => ({
  type: 'command',
  command: ['sh', '-c', `echo $SAIGD_DELIVERY_ID >>${file}`],
});

async function after(deliver, ...fileIds) {
  const site = new TestSite({ routes: [route(...deliver)] });
  site.put('blocked', 'not a folder');
  site.put('inbox/a', fileIds.map((id) => codBatch(id)).join(''));
  return Object.assign(site, { log: await site.once() });
}

/** Kills a daemon once it has recorded that batch 1 is about to be renamed. */
async function killedBeforeRename() {
  const site = new TestSite({ routes: [route(raw('out'))] });
  site.put('inbox/a', codBatch(1));
  const { env } = new Tripwire([{ at: /^ledger .*\["publishing"/, kill: true }]);
  expect(await site.start({ env, args: ['--once'] }).exited).toBe('SIGKILL');
  return site;
}

describe('a route that changes while a batch is half delivered', () => {
  test('owes a new delivery, repeats no finished one, and forgets one that is gone', async () => {
    const site = await after([raw('one'), FAILS], 7);
    rmSync(site.path('one/CODSNDIN-1.dat'));
    site.configure({ routes: [route(raw('one'), raw('two'))] });
    await site.once();
    expect([site.list('one'), site.read('two/CODSNDIN-1.dat')]).toEqual([[], codPayload(7)]);
    expect([await site.states(), answers(site)]).toEqual([['delivered'], ['00000007P']]);
  });

  test('is done with it when its one failing delivery goes', async () => {
    const site = await after([raw('one'), FAILS], 7);
    site.configure({ routes: [route(raw('one'))] });
    expect(only(await site.once(), 'batch.delivered')).toHaveLength(1);
    expect(answers(site)).toEqual(['00000007P']);
  });

  test('knows a folder under another name', async () => {
    const site = await after([raw('one'), FAILS], 7);
    rmSync(site.path('one/CODSNDIN-1.dat'));
    symlinkSync('one', site.path('link'));
    site.configure({ routes: [route(raw('link'))] });
    await site.once();
    expect([site.list('one'), await site.states()]).toEqual([[], ['delivered']]);
  });

  test('holds it while the route is gone, and then goes on where it stopped', async () => {
    const site = await after([raw('one'), raw('blocked')], 7);
    rmSync(site.path('one/CODSNDIN-1.dat'));
    site.configure({ routes: [] });
    expect(only(await site.once(), 'batch.held')).toHaveLength(1);
    site.configure({ routes: [route(raw('one'), raw('two'))] });
    await site.once();
    expect([site.list('one'), site.list('two')]).toEqual([[], ['CODSNDIN-1.dat']]);
  });

  test('removes the hidden files that waited in a folder which it has lost', async () => {
    const site = new TestSite({ routes: [route(raw('one'))] });
    site.put('one/CODSNDIN-1.dat', 'of an earlier installation');
    site.put('inbox/a', codBatch(7));
    await site.once();
    site.configure({ routes: [route(raw('two'))] });
    await site.once();
    expect([site.list('one'), site.list('two')]).toEqual([['CODSNDIN-1.dat'], ['CODSNDIN-1.dat']]);
  });
});

describe('a hidden file that is gone', () => {
  test('is written again where its rename had not run', async () => {
    const site = new TestSite({ routes: [route(raw('out'))] });
    site.put('out/CODSNDIN-1.dat', 'of an earlier installation');
    site.put('inbox/a', codBatch(7) + codBatch(8));
    await site.once();
    rmSync(site.path('out'), { recursive: true });
    await site.once();
    expect(site.list('out').map((name) => site.read(`out/${name}`))).toEqual([
      codPayload(7),
      codPayload(8),
    ]);
  });

  test('proves nothing in the empty folder that an unmounted share leaves', async () => {
    const site = await killedBeforeRename();
    renameSync(site.path('out'), site.path('share'));
    mkdirSync(site.path('out'));
    expect(only(await site.once(), 'delivery.failed')[0].message).toContain('is not the folder');
    expect(answers(site)).toEqual([]);

    renameSync(site.path('share'), site.path('out'));
    await site.once();
    expect([site.list('out'), answers(site)]).toEqual([['CODSNDIN-1.dat'], ['00000001P']]);
  });

  test('does not hold up a batch whose folder has left the route', async () => {
    const site = await killedBeforeRename();
    rmSync(site.path('out'), { recursive: true });
    site.configure({ routes: [route(raw('two'))] });
    await site.once();
    expect([site.list('two'), answers(site)]).toEqual([['CODSNDIN-1.dat'], ['00000001P']]);
  });
});

describe('a failing destination', () => {
  test('holds up no other delivery of its batches, and is tried once by --once', async () => {
    const site = await after([raw('out'), FAILS], 1, 2, 3);
    expect(visible(site, 'out')).toHaveLength(3);
    expect(only(site.log, 'delivery.failed')).toMatchObject([{ batch: 1 }]);
    const [status] = JSON.parse((await site.saigd('status', '--json')).stdout);
    expect(status).toMatchObject({
      pending: 3,
      blocking: [{ batch: 1, destination: 'command false' }],
    });
  });

  test('holds up a command only if it is a folder, whose files the command may read', async () => {
    const site = new TestSite();
    site.put('blocked', 'not a folder');
    site.put('inbox/a', codBatch(1));
    site.configure({ routes: [route(raw('blocked'), FAILS, counts(site.path('ran')))] });
    await site.once();
    expect(site.list('.')).not.toContain('ran');
    site.configure({ routes: [route(raw('out'), FAILS, counts(site.path('ran')))] });
    await site.once();
    expect(site.read('ran')).toBe('CODSNDIN-1\n');
  });

  test('gets its batches in ledger order once it is back', async () => {
    const site = await after([raw('blocked')], 1, 2, 3, 4, 5, 6);
    rmSync(site.path('blocked'));
    site.put('inbox/b', codBatch(7));
    const delivered = only(await site.once(), 'batch.delivered').map(({ batch }) => batch);
    expect(delivered).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  test('that is a silent database holds up neither its own route nor another', async () => {
    const silent = createServer((socket) => socket.on('error', () => {}).unref())
      .listen(0, '127.0.0.1')
      .unref();
    await until(() => silent.listening);
    const urgent = { class: 'URGENTIN', deliver: [raw('urgent')] };
    const site = new TestSite({
      routes: [route({ type: 'postgres', urlFile: 'url' }, raw('out')), urgent],
    });
    site.put('url', `postgres://u:p@127.0.0.1:${(silent.address() as AddressInfo).port}/d`);
    const batches = Array.from({ length: 40 }, (_, index) => codBatch(index + 1));
    site.put('inbox/a', batches.join('') + envelope('now\n', { messageClass: 'URGENTIN' }));
    const daemon = site.start();
    await until(() => visible(site, 'urgent').length === 1 && visible(site, 'out').length === 40);
    expect([await daemon.stop(), answers(site)]).toEqual([0, []]);
    silent.close();
  });

  test('is left by cancel, which says what was delivered and lets the next batch go', async () => {
    const refusesFirst = { type: 'command', command: ['sh', '-c', '[ $SAIGD_BATCH != 1 ]'] };
    const site = await after([raw('out'), refusesFirst], 1, 2);
    const { stdout } = await site.saigd('cancel', '1');
    expect(stdout).toContain(
      `delivered to raw ${site.path('out')}; perhaps or partly delivered to command sh`,
    );
    await site.once();
    expect([await site.states(), answers(site)]).toEqual([
      ['cancelled', 'delivered'],
      ['00000002P'],
    ]);
  });
});

test('the replay of a quarantined batch repeats no command that had finished', async () => {
  const site = new TestSite();
  const kills = {
    type: 'command',
    command: ['sh', '-c', `[ -e ${site.path('fixed')} ] || kill -9 $PPID`],
  };
  site.configure({ routes: [route(counts(site.path('first')), kills, counts(site.path('last')))] });
  site.put('inbox/a', codBatch(1));
  while ((await site.start({ args: ['--once'] }).exited) === 'SIGKILL');
  expect([
    await site.states(),
    site.list('data/work').filter((name) => name.startsWith('batch')),
  ]).toEqual([['quarantined'], []]);

  site.put('fixed', '');
  await site.saigd('replay', '1');
  await site.once();
  expect([site.read('first'), site.read('last')]).toEqual(['CODSNDIN-1\n', 'CODSNDIN-1\n']);
});

test('the replay of a batch that was quarantined before its check does not skip the check', async () => {
  const site = new TestSite();
  site.put('inbox/a', codBatch(1, { claimed: 9 }));
  const { env } = new Tripwire([{ at: /^ledger .*"crashes" = "crashes" \+/, kill: true }]);
  for (const dir of ['one', 'two', 'one', 'one', 'one']) {
    site.configure({ routes: [route(raw(dir))] });
    expect(await site.start({ env, args: ['--once'] }).exited).toBe('SIGKILL');
  }
  await site.once();
  expect(await site.states()).toEqual(['quarantined']);

  await site.saigd('replay', '1');
  await site.once();
  expect([site.list('one'), answers(site)]).toEqual([[], ['00000001R']]);
});

test('files that are written again beside a published one leave no hidden copy of it', async () => {
  const site = new TestSite({ routes: [route({ type: 'csv', dir: 'out' })] });
  site.put('out/CODSNDIN-1.THD.csv', 'of an earlier installation');
  site.put('inbox/a', codBatch(1));
  await site.once();
  for (const name of site.list('out')) if (name.startsWith('.')) rmSync(site.path('out', name));
  await site.once();
  rmSync(site.path('out/CODSNDIN-1.THD.csv'));
  await site.once();
  expect(site.list('out')).toEqual(
    ['THD', 'ZZZ', 'header'].map((type) => `CODSNDIN-1.${type}.csv`),
  );
});

test('a file that was not renamed is written again, though the sync after the others failed', async () => {
  const site = new TestSite({ routes: [route({ type: 'csv', dir: 'out' })] });
  site.put('inbox/a', codBatch(1));
  site.put('out/other', '');
  const refusing = new Tripwire([
    { at: /^rename .*\.THD\.csv$/, fail: 'EIO' },
    { at: /^sync .*\/out$/, from: 2, fail: 'EIO' },
  ]);
  await site.start({ env: refusing.env, args: ['--once'] }).exited;
  expect(refusing.trace().filter(({ edge }) => edge === 'fail')).toHaveLength(2);
  expect(site.list('out')).toContain('CODSNDIN-1.header.csv');

  // The reader takes what is in place, and a cleaner the rest.
  for (const name of site.list('out')) rmSync(site.path('out', name));
  await site.once();
  expect(site.list('out')).toEqual(['CODSNDIN-1.THD.csv', 'CODSNDIN-1.ZZZ.csv']);
  expect(await site.states()).toEqual(['delivered']);
});

test('a folder that fails after the rename, leaves the route and returns gets no second copy', async () => {
  const site = new TestSite({ routes: [route(raw('out'), FAILS)] });
  site.put('inbox/a', codBatch(1));
  const killed = new Tripwire([{ at: /^rename .*\/out\//, kill: true }]);
  await site.start({ env: killed.env, args: ['--once'] }).exited;
  rmSync(site.path('out/CODSNDIN-1.dat'));

  renameSync(site.path('out'), site.path('unmounted'));
  site.configure({ routes: [route(FAILS)] });
  await site.once();
  renameSync(site.path('unmounted'), site.path('out'));
  site.configure({ routes: [route(raw('out'))] });
  await site.once();
  expect([site.list('out'), await site.states()]).toEqual([[], ['delivered']]);
});

test('a folder that leaves the route while it is being written in is swept after a kill', async () => {
  const site = new TestSite({ routes: [route({ type: 'csv', dir: 'old' })] });
  site.put('inbox/a', codBatch(1));
  // The folder is made slowly, so the reload comes before the first file.
  const tripwire = new Tripwire([
    { at: /^mkdir .*\/old$/, delayMs: 2000 },
    { at: /^create .*\/old\//, kill: true },
  ]);
  const daemon = site.start({ env: tripwire.env });
  await until(() => tripwire.trace().some(({ step }) => step.endsWith('/old')));
  site.configure({ routes: [route(raw('new'))] });
  daemon.child.kill('SIGHUP');
  await until(() => daemon.child.signalCode ?? visible(site, 'new').length);
  await daemon.stop('SIGKILL');
  await site.once();
  expect([site.list('old'), site.list('new')]).toEqual([[], ['CODSNDIN-1.dat']]);
});
