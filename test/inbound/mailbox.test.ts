import { rmSync, symlinkSync } from 'node:fs';
import { codBatch, envelope } from '../support/batches.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const later = (seconds) => ({ now: () => Date.now() + seconds * 1000 });

describe('a file with a header but no trailer', () => {
  const whole = codBatch(1);

  test('is left to arrive, and delivered once it has', async () => {
    const site = new TestSite();
    site.put('inbox/a', whole.slice(0, 200));
    expect(only(await site.once(), 'file.incomplete')).toHaveLength(1);
    expect([site.list('inbox'), await site.states()]).toEqual([['a'], []]);

    site.put('inbox/a', whole);
    await site.once();
    expect(await site.states()).toEqual(['delivered']);
  });

  test('is warned of once, and rejected when its time is up', async () => {
    const site = new TestSite({ incompleteAfterSeconds: 600 });
    site.put('inbox/a', whole.slice(0, 200));
    await site.once();
    expect(only(await site.once(later(500)), 'file.incomplete')).toEqual([]);
    expect(site.list('inbox')).toEqual(['a']);

    await site.once(later(700));
    expect([site.list('inbox'), await site.states()]).toEqual([[], ['rejected']]);
  });
});

describe('unrouted: leave', () => {
  const other = envelope('x\n', { messageClass: 'TRNINFOP' });

  test('leaves a file of an unrouted class, warns, and takes it once it is routed', async () => {
    const site = new TestSite({ unrouted: 'leave' });
    site.put('inbox/a', other);
    expect(only(await site.once(), 'file.left')).toMatchObject([
      { level: 'warn', class: 'TRNINFOP' },
    ]);
    expect([site.list('inbox'), await site.states()]).toEqual([['a'], []]);

    site.configure({
      unrouted: 'leave',
      routes: [{ class: 'TRNINFOP', deliver: { type: 'raw', dir: 'out' } }],
    });
    await site.once();
    expect(site.list('out')).toEqual(['TRNINFOP-1.dat']);
  });

  test('takes a file that also holds a routed batch, and holds the other', async () => {
    const site = new TestSite({ unrouted: 'leave' });
    site.put('inbox/a', other + codBatch(1));
    await site.once();
    expect(await site.states()).toEqual(['held', 'delivered']);
  });
});

describe('environment', () => {
  const routes = [{ class: 'NS*', layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] }];
  test.each([
    [
      'test',
      { messageClass: 'NSLCDROP', to: 'TGA0001' },
      { messageClass: 'NSTCDROP', to: 'TGA0001' },
    ],
    [
      'test',
      { messageClass: 'NSXXXXXX', to: 'TG71900' },
      { messageClass: 'NSXXXXXX', to: 'TGS2700' },
    ],
    [
      'production',
      { messageClass: 'NSTCDROP', to: 'TGA0001' },
      { messageClass: 'NSLCDROP', to: 'TGA0001' },
    ],
  ])('%s leaves %j in the mailbox', async (environment, foreign, own) => {
    const site = new TestSite({ id: 'TGA0001', routes }, { environment });
    site.put('inbox/foreign', envelope('x\n', foreign));
    site.put('inbox/own', envelope('x\n', own));
    expect(only(await site.once(), 'file.left')[0].message).toContain(
      `environment: ${environment}`,
    );
    expect([site.list('inbox'), site.list('out')]).toEqual([
      ['foreign'],
      [`${own.messageClass}-1.dat`],
    ]);
  });
});

test('a symbolic link in an inbox is not followed', async () => {
  const site = new TestSite();
  site.put('elsewhere', codBatch(1));
  symlinkSync(site.path('elsewhere'), site.path('inbox/link'));
  await site.once();
  expect([await site.states(), site.list('inbox')]).toEqual([[], ['link']]);
});

test('nothing is fetched onto a disk that is too full', async () => {
  const site = new TestSite({}, { minFreeMegabytes: 1e11 });
  site.put('inbox/a', codBatch(1));
  expect(only(await site.once(), 'file.failed')[0].message).toMatch(/MB free, and needs/);
  expect(site.list('inbox')).toEqual(['a']);
});

test('a failing mailbox holds up no other, and a disabled one is not polled', async () => {
  const site = new TestSite();
  const mailbox = (id, inbox, more = {}) => ({
    id,
    settleSeconds: 0,
    transport: { type: 'directory', inbox, outbox: 'outbox' },
    routes: [COD_ROUTE],
    ...more,
  });
  site.configure(
    {},
    {
      mailboxes: [
        mailbox('TGA0001', 'gone'),
        mailbox('TGA0002', 'inbox'),
        mailbox('TGA0003', 'off', { enabled: 'no' }),
      ],
    },
  );
  site.put('inbox/a', codBatch(1));
  site.put('off/a', codBatch(2));
  const log = await site.once();
  expect(only(log, 'poll.failed')).toMatchObject([
    { mailbox: 'TGA0001', message: expect.stringContaining('gone') },
  ]);
  expect(only(log, 'batch.delivered')).toMatchObject([{ mailbox: 'TGA0002' }]);
  expect(site.list('off')).toEqual(['a']);
});

test("another ledger's undelivered output is never overwritten", async () => {
  const site = new TestSite({ routes: [{ ...COD_ROUTE, receipt: undefined }] });
  site.put('inbox/a', codBatch(1));
  await site.once();
  const first = site.read('out/CODSNDIN-1.ndjson');

  rmSync(site.path('data'), { recursive: true });
  site.put('inbox/a', codBatch(2));
  expect(only(await site.once(), 'delivery.failed')[0].message).toContain(
    'CODSNDIN-1.ndjson exists',
  );
  expect([site.list('out'), site.read('out/CODSNDIN-1.ndjson')]).toEqual([
    [expect.stringMatching(/^\.saigd-/), 'CODSNDIN-1.ndjson'],
    first,
  ]);
});
