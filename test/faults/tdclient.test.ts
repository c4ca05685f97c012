import { codBatch, codPayload, envelope, receiptAnswer } from '../support/batches.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';
import { TLS_SECRET, installTdclient } from '../support/tdclient.js';

// The daemon against a stand-in for TDClient. It has not met the real one.

const SENT = envelope(codPayload(5), { to: 'TG71900' });

function setUp(mailbox = {}) {
  const site = new TestSite();
  const client = installTdclient(site.path('tdclient'));
  site.configure(
    {
      transport: client.settings(),
      routes: [{ ...COD_ROUTE, receipt: undefined }],
      send: [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }],
      ...mailbox,
    },
    { logLevel: 'debug' },
  );
  return { site, client };
}

test('a batch is received, delivered and answered, a class with no route is left, and no secret is logged', async () => {
  const { site, client } = setUp({ unrouted: 'leave', routes: [COD_ROUTE] });
  client.post('CODSNDIN', codBatch(7));
  client.post('IDSA26OP', codBatch(8, { messageClass: 'IDSA26OP' }));
  client.post('../odd', 'odd');
  const log = await site.once();

  expect(site.list('out')).toEqual(['CODSNDIN-1.ndjson']);
  expect(client.sent().map(receiptAnswer)).toEqual(['00000007P']);
  expect(only(log, 'class.waiting')).toMatchObject([{ level: 'warn', class: 'IDSA26OP' }]);
  expect(only(log, 'file.left')[0].message).toContain('a class is not 8 letters or digits');
  expect(client.waiting()).toBe(2);
  expect(only(log, 'transport.note').length).toBeGreaterThan(0);
  expect(JSON.stringify(log)).not.toContain(TLS_SECRET);
  expect(site.list('data/spool/TG50012').filter((name) => !name.startsWith('.'))).toEqual([]);
});

test('what a run received before a bad exit is delivered', async () => {
  const { site, client } = setUp();
  client.post('CODSNDIN', codBatch(7));
  client.script({ receive: { silent: true, exitCode: 9 } });
  expect(only(await site.once(), 'poll.failed')[0].message).toContain('code 9');
  expect(await site.states()).toEqual(['delivered']);
});

test.each([
  ['SIGKILL', 'SIGKILL'],
  ['SIGTERM', 0],
] as const)('a receive in hand at %s is delivered whole after the restart', async (signal, end) => {
  const { site, client } = setUp();
  client.post('CODSNDIN', codBatch(7));
  client.script({ receive: { hold: true } });
  const daemon = site.start();
  await client.holding();
  const stopped = daemon.stop(signal);
  await (signal === 'SIGKILL' ? stopped : daemon.logged('daemon.stopping'));
  client.release();
  expect(await stopped).toBe(end);

  await site.once();
  expect(await site.states()).toEqual(['delivered']);
  expect(client.runs().some(({ overlapped }) => overlapped)).toBe(false);
});

test('a send in hand at SIGTERM finishes, and the next is not begun', async () => {
  const { site, client } = setUp();
  site.put('send/a', codPayload(5));
  site.put('send/b', codPayload(6));
  client.script({ send: { hold: true } });
  const daemon = site.start();
  await Promise.all([client.holding(), daemon.logged('send.queued', 2)]);
  const stopped = daemon.stop();
  await daemon.logged('daemon.stopping');
  client.release();

  expect(await stopped).toBe(0);
  expect([await site.states('out'), client.sent()]).toEqual([['sent', 'queued'], [SENT]]);
});

test('a send in hand at SIGKILL is uncertain, and goes again only on `saigd resend`', async () => {
  const { site, client } = setUp();
  site.put('send/a', codPayload(5));
  client.script({ send: { hold: true } });
  const daemon = site.start();
  await client.holding();
  await daemon.stop('SIGKILL');
  client.script({});
  client.release();

  expect(only(await site.once(), 'batch.uncertain')).toHaveLength(1);
  await site.once();
  expect([await site.states('out'), client.sent()]).toEqual([['uncertain'], [SENT]]);

  await site.saigd('resend', '1');
  await site.once();
  expect([await site.states('out'), client.sent()]).toEqual([['sent'], [SENT, SENT]]);
});

test('a send that ends without a word of success is uncertain, and is not repeated', async () => {
  const { site, client } = setUp();
  site.put('send/a', codPayload(5));
  client.script({ send: { silent: true } });
  await site.once();
  await site.once();
  expect([await site.states('out'), client.sent()]).toEqual([['uncertain'], [SENT]]);
});

test('a failed log-in is tried once, leaves a send queued, and ends with a new password', async () => {
  const { site, client } = setUp();
  site.put('send/a', codPayload(5));
  client.setPassword('expired');
  const log = [...(await site.once()), ...(await site.once())];
  expect([client.runs().length, only(log, 'login.refused').length]).toEqual([1, 1]);
  expect(await site.states('out')).toEqual(['queued']);
  expect(JSON.stringify([log, await site.batches()])).not.toContain(TLS_SECRET);

  client.setPassword('good');
  await site.once();
  expect(client.sent()).toEqual([SENT]);
});
