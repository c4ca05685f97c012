import { spawnSync } from 'node:child_process';
import { codBatch, codPayload, envelope, receiptAnswer } from '../support/batches.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';
import { TLS_SECRET, installTdclient } from '../support/tdclient.js';

// The daemon against a stand-in for TDClient. The real one cannot be had for tests.

const SENT = envelope(codPayload(5), { to: 'TG71900' });

function setUp(mailbox = {}, transport = {}) {
  const site = new TestSite();
  const client = installTdclient(site.path('tdclient'));
  site.configure(
    {
      transport: client.settings(transport),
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
  expect(spawnSync('grep', ['-rl', TLS_SECRET, site.dir]).status).toBe(1);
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

test('a send that ends with no sign of success is uncertain, and is not repeated', async () => {
  const { site, client } = setUp();
  site.put('send/a', codPayload(5));
  client.script({ send: { silent: true, exitCode: 1 } });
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

test('`extraArguments` go into the transfer of their own job', async () => {
  const extraArguments = { receive: ['UNCOMP=Y', 'AUTOEXT=3'], send: 'COMPRESS=Y' };
  const { site, client } = setUp({}, { extraArguments });
  client.post('CODSNDIN', codBatch(7));
  site.put('send/a', codPayload(5));
  await site.once();
  const last = (job) =>
    client
      .runs()
      .find((run) => run.job === job)
      .args.at(-1);
  expect(last('receive')).toMatch(/ receiveclass=CODSNDIN UNCOMP=Y AUTOEXT=3\)$/);
  expect(last('send')).toMatch(/secfile' COMPRESS=Y\)$/);
});

test.each([
  ['A=1) send=/x', 'must be one NAME=VALUE'],
  ['RECEIVE=/tmp/x', 'saigd sets itself'],
  ['new_passwd=x', 'never put a secret in this file'],
])('the extra argument %s is refused', async (argument, message) => {
  const { site } = setUp({}, { extraArguments: [argument] });
  await expect(site.once()).rejects.toThrow(message);
});

describe('a listing that proves nothing', () => {
  const asked = (client) =>
    client.runs().flatMap(({ args }) => /receiveclass=(\w+)/.exec(args.at(-1))?.[1] ?? []);
  const warnings = (log) => only(log, 'listing.doubtful').map(({ message }) => message);

  test('rows that cannot be read are warned of, and routed classes are asked for by name', async () => {
    const raw = { class: ['IDSA??OP', 'ZZ*', '*'], deliver: [{ type: 'raw', dir: 'raw' }] };
    const { site, client } = setUp({ routes: [{ ...COD_ROUTE, receipt: undefined }, raw] });
    client.post('CODSNDIN', codBatch(7));
    client.post('ZZTOP001', codBatch(8, { messageClass: 'ZZTOP001' }));
    client.script({ query: { row: 'TG71900  %  900112233' } });
    const log = await site.once();

    expect(await site.states()).toEqual(['delivered', 'delivered']);
    expect(asked(client)).toEqual(expect.arrayContaining(['CODSNDIN', 'IDSA26OP', 'ZZTOP001']));
    expect(asked(client).filter((name) => !/^(CODSNDIN|IDSA..OP|ZZTOP001)$/.test(name))).toEqual(
      [],
    );
    expect(warnings(log)[0]).toContain("2 row(s) of TDClient's listing cannot be read");
    expect(JSON.stringify(log)).not.toContain('900112233');
  });

  test('no listing is an empty mailbox only once a listing has been read', async () => {
    const { site, client } = setUp();
    client.post('CODSNDIN', codBatch(7));
    client.script({ query: { row: '' } });
    expect(warnings(await site.once())[0]).toContain('CODSNDIN was waiting but not listed');

    client.post('CODSNDIN', codBatch(8));
    client.script({});
    await site.once();
    expect(warnings(await site.once())).toEqual([]);
    expect(asked(client)).toEqual(['CODSNDIN', 'CODSNDIN']);
    expect(await site.states()).toEqual(['delivered', 'delivered']);
  });
});

test('`check --connect` reports each assumption, and takes nothing', async () => {
  const { site, client } = setUp();
  const report = async () => (await site.saigd('check', '--connect')).stdout;
  expect(await report()).toContain('assumption 4 is not seen: TDClient wrote no listing');

  client.post('CODSNDIN', codBatch(7));
  client.script({ check: { silent: true } }, { rewritesIni: true });
  const seen = await report();
  expect(seen).toMatch(/assumption 3 holds.* code 0, and did not print/);
  expect(seen).toContain("assumption 4 holds: the listing's 1 row(s) name CODSNDIN");
  expect(seen).toContain('which TDClient rewrote');
  expect(seen).toContain('assumption 7 is not seen');

  client.script({ query: { row: '% waits' } });
  expect(await report()).toMatch(/^warning .*assumption 4 does not hold/m);
  expect(new Set(client.runs().map(({ job }) => job))).toEqual(new Set(['check', 'query']));
  expect(client.waiting()).toBe(1);
});

describe('the guard against lock-outs', () => {
  const runsOf = (client, id) =>
    client.runs().filter(({ args }) => args.includes(`ftpuserid=${id}`));
  const ended = (pid) => until(() => !spawnSync('cat', [`/proc/${pid}/cmdline`]).stdout.length);

  test("one mailbox's changes to the ini file do not have another's password tried again", async () => {
    const { site, client } = setUp();
    const mailboxes = ['TG50012', 'FT50013'].map((id) => ({
      id,
      transport: client.settings(),
      routes: [COD_ROUTE],
    }));
    site.configure({}, { mailboxes });
    client.setPasswordOf('FT50013', 'expired');
    client.script({}, { rewritesIni: true });
    await site.once();
    await site.once();

    client.script({ query: { hold: true } }, { rewritesIni: true });
    const daemon = site.start();
    await client.holding();
    await daemon.stop('SIGKILL');
    client.script({}, { rewritesIni: true });
    client.release();
    await site.once();
    await site.once();
    expect(runsOf(client, 'FT50013')).toHaveLength(1);

    client.setPasswordOf('FT50013', 'good');
    expect(only(await site.once(), 'poll.finished')).toHaveLength(2);
  });

  async function refusedAfterKill() {
    const { site, client } = setUp();
    client.setPassword('expired');
    client.script({ query: { holdLogin: true } }, { rewritesIni: true });
    const daemon = site.start();
    await client.holding();
    await daemon.stop('SIGKILL');
    client.release();
    return { site, client };
  }

  test('a log-in that is refused after the daemon was killed is not tried again', async () => {
    const { site, client } = await refusedAfterKill();

    expect(only(await site.once(), 'login.refused')).toHaveLength(1);
    await site.once();
    expect(client.runs()).toHaveLength(1);
  });

  test('a password that is changed while no daemon runs is tried, after a kill too', async () => {
    const { site, client } = await refusedAfterKill();
    await ended(client.runs()[0].parent);

    client.setPassword('good');
    expect(only(await site.once(), 'poll.finished')).toHaveLength(1);
  });
});
