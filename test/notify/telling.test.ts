import { mkdirSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { loadSite } from '../../src/config/load-site.js';
import { Daemon } from '../../src/daemon/daemon.js';
import { Log } from '../../src/log/log.js';
import { isStepEvent } from '../../src/operate/step-events.js';
import { useDatabase } from '../ledger/database.js';
import { codBatch, codPayload, envelope, receiptPayload } from '../support/batches.js';
import { parseLines } from '../support/saigd.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';
import { EMAIL, WEBHOOK, startMailServer, startWebhook } from './servers.js';

const unrouted = (text = 'x') => envelope(`${text}\n`, { messageClass: 'TRNINFOP' });
const RAW = { class: 'TRNINFOP', layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] };
const SEND = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
const DELIVERED = { events: ['default', 'batch.delivered'] };
const IN_AN_HOUR = () => new Date(Date.now() + 3_600_000).toISOString();
const names = (events) => events.map(({ event, ended }) => (ended ? `end ${ended}` : event));

/** A site with a JSON webhook. `run` is one `run --once`, and resolves to what was posted. */
async function hooked(mailbox = {}, channel = {}) {
  const hook = await startWebhook();
  const settings = { notify: [{ webhook: WEBHOOK, gatherSeconds: 0, ...channel }] };
  const site = new TestSite(mailbox, settings);
  site.put('hook', hook.url);
  const run = async (time?: string) => {
    await site.once(time ? { now: () => Date.parse(time) } : {});
    return hook.take();
  };
  return { site, hook, run, settings };
}

function query(site: TestSite, sql: string) {
  const ledger = new Database(site.path('data/ledger.sqlite'));
  try {
    return ledger.prepare(sql).pluck().get();
  } finally {
    ledger.close();
  }
}

describe('a condition is told once when it starts, and once when it ends', () => {
  test('held batches', async () => {
    const { site, run, settings } = await hooked();
    site.put('inbox/a', unrouted());
    expect(await run()).toMatchObject([
      { event: 'batch.held', batch: 1, fix: expect.stringMatching(/^Add a route.*saigd cancel 1/) },
    ]);
    site.put('inbox/b', unrouted('y'));
    expect([await run(), await run()]).toMatchObject([[{ event: 'batch.held', batch: 2 }], []]);
    site.configure({ routes: [RAW] }, settings);
    expect([await run(), await run(IN_AN_HOUR())]).toMatchObject([
      [{ ended: 'batch.held', message: 'TRNINFOP batch 2 is no longer held, nor is any like it' }],
      [],
    ]);
    expect(query(site, 'select (select count(*) from told) + count(*) from notifications')).toBe(0);
  });

  test('a failing delivery, upload, poll and send folder', async () => {
    const { site, run } = await hooked({
      routes: [COD_ROUTE, { ...RAW, deliver: [{ type: 'raw', dir: 'raw' }] }],
      send: SEND,
    });
    const broken = ['raw', 'outbox', 'send'];
    rmSync(site.path('outbox'), { recursive: true });
    for (const folder of broken) site.put(folder, 'not a folder');
    site.put('inbox/a', unrouted() + unrouted('y') + codBatch(1) + codBatch(2));
    expect(names(await run()).sort()).toEqual(['delivery.failed', 'send.failed', 'upload.failed']);
    rmSync(site.path('inbox'), { recursive: true });
    expect([names(await run()), await run()]).toEqual([['poll.failed'], []]);

    for (const folder of [...broken, 'inbox']) {
      rmSync(site.path(folder), { force: true });
      mkdirSync(site.path(folder));
    }
    expect(names(await run()).sort()).toEqual(
      ['delivery', 'poll', 'send', 'upload'].map((what) => `end ${what}.failed`),
    );
    expect(await run()).toEqual([]);
  });

  test('a file that has waited a day for its name, also that of a rejected batch', async () => {
    const deliver = [{ type: 'raw', dir: 'out', name: 'CANARY.TAP', passThrough: true }];
    const { site, run } = await hooked({
      routes: [{ class: 'CODSNDIN', layout: 'cod/send', deliver }],
    });
    site.put('out/CANARY.TAP', 'not loaded yet');
    site.put('inbox/a', codBatch(1, { claimed: 2 }));
    const told = [];
    for (const time of ['07T12', '08T11', '08T13', '09T13'])
      told.push(await run(`2026-01-${time}:00Z`));
    rmSync(site.path('out/CANARY.TAP'));
    told.push(await run('2026-01-09T14:00Z'));
    expect(told.map(names)).toEqual([
      ['batch.rejected'],
      [],
      ['delivery.stalled'],
      [],
      ['end delivery.stalled'],
    ]);
    expect(JSON.stringify(told)).not.toContain('CANARY');
  });

  test('a late class, which each further deadline makes late anew, and a late set', async () => {
    const route = { ...RAW, expect: { days: 'daily', by: '17:00' } };
    const parts = { ...RAW, class: 'NIGLOAOP', set: { parts: ['A', 'B'], lateAfterHours: 1 } };
    const { site, run } = await hooked(
      { routes: [route, parts] },
      { events: ['default', 'set.complete'] },
    );
    const part = (batchId) => envelope('', { messageClass: 'NIGLOAOP', batchId });
    site.put('inbox/a', part('A'));
    const told = [];
    for (const time of ['07T16', '07T18', '07T19', '08T18'])
      told.push(names(await run(`2026-01-${time}:00Z`)));
    site.put('inbox/a', unrouted() + part('B'));
    told.push(names(await run('2026-01-08T19:00Z')).sort());
    expect(told).toEqual([
      [],
      ['class.late', 'set.late'],
      [],
      ['class.late'],
      ['end class.late', 'end set.late', 'set.complete'],
    ]);
  });
});

test('batches that come together make one email, which an outage delays and no one else waits for', async () => {
  const mail = await startMailServer();
  const { site, run, settings } = await hooked();
  site.configure({}, { notify: [{ email: EMAIL, ...DELIVERED }, ...settings.notify] });
  site.put('smtp', mail.url());
  site.put('inbox/a', codBatch(1) + codBatch(2) + codBatch(3, { claimed: 2 }));
  mail.down = true;
  expect(names(await run())).toEqual(['batch.rejected']);
  mail.down = false;
  expect(await run()).toEqual([]);
  expect(mail.mails).toMatchObject([{ subject: 'saigd: 1 problem, 2 batches delivered' }]);
  expect(mail.mails[0].text).toMatch(
    /TG50012: CODSNDIN batch 3 is rejected: 2 errors, the first at .*\n`saigd show 3`/,
  );
});

test('a site that turns notifications on hears of what is wrong now, and not its history', async () => {
  const { site, run, settings } = await hooked({}, DELIVERED);
  site.configure();
  site.put('inbox/a', codBatch(1) + codBatch(2, { claimed: 2 }) + unrouted() + unrouted('y'));
  await run();
  expect(query(site, 'select count(*) from steps where untold > 0')).toBe(0);
  site.configure({}, settings);
  expect(await run()).toMatchObject([
    { event: 'batch.held', message: expect.stringContaining('one of 2 such batches') },
  ]);
});

test('no file name or batch id leaves the site', async () => {
  const events = ['default', 'file.archived', 'send.queued', 'batch.sent', 'file.incomplete'];
  const { site, run } = await hooked({ send: SEND }, { events });
  site.put('inbox/Canary Jones', codBatch(1, { batchId: 'CANARY' }).replace('CANARY', 'CANARY2'));
  site.put('inbox/Canary Smith', '');
  site.put('send/Canary Lee.csv', 'Canary,Lee\nCanary,Lee\n');
  site.put('send/Canary Wu', codPayload(2));
  const told = await run();
  expect(new Set(names(told))).toEqual(
    new Set([...events.slice(1), 'batch.rejected', 'send.rejected']),
  );
  expect(JSON.stringify(told)).not.toMatch(/canary/i);
});

test("a command gets each event with its log line's keys, again if it exits 75, and no end unasked", async () => {
  const site = new TestSite();
  const command = [
    'sh',
    '-c',
    'test -e "$0.on" || exit 75; printf "%s\\n" "$SAIGD_JSON" >> "$0"',
    site.path('told'),
  ];
  const events = [
    ...['held', 'rejected', 'duplicate', 'delivered', 'sent', 'refused'].map(
      (end) => `batch.${end}`,
    ),
    ...['send.queued', 'send.rejected', 'send.duplicate', 'receipt.sent', 'archive.damaged'],
  ];
  const routes = [COD_ROUTE, { ...RAW, class: 'CODRCTOP', layout: 'cod/receipt' }];
  site.configure({ routes, send: SEND }, { notify: { command, events } });
  site.put('inbox/a', codBatch(1).repeat(2) + codBatch(2, { claimed: 2 }) + unrouted());
  for (const [name, text] of Object.entries({ a: codPayload(7), b: codPayload(7), c: 'junk\n' }))
    site.put(`send/${name}`, text);
  const log = await site.once();
  expect(only(log, 'notify.failed')[0].message).toContain('sh exited with code 75');

  site.put('told.on', '');
  site.put('inbox/b', envelope(receiptPayload(7, 'R'), { messageClass: 'CODRCTOP' }));
  rmSync(only(log, 'file.archived').find(({ bytes }) => bytes > 1000).archive);
  site.configure({ routes: [...routes, RAW], send: SEND }, { notify: { command, events } });
  log.push(...(await site.once()));

  const sorted = (entries) =>
    entries.toSorted((a, b) => a.batch - b.batch || a.event.localeCompare(b.event));
  const logged = sorted(log.filter(({ event }) => isStepEvent(event)));
  expect(new Set(names(logged))).toEqual(new Set(events));
  expect(sorted(parseLines(site.read('told')))).toMatchObject(
    logged.map((entry) => ({
      ...entry,
      timestamp: expect.any(String),
      message: expect.any(String),
    })),
  );
});

test("a kill between a batch's commit and its log line loses nothing, and no child gets a secret", async () => {
  const { site, hook } = await hooked();
  const command = ['sh', '-c', 'echo "$SAIGD_EVENT$HOOK" >> "$0"', site.path('told')];
  site.configure(
    {},
    {
      notify: [
        { webhook: { urlEnv: 'HOOK' } },
        { command, events: ['batch.rejected', 'daemon.stopped'] },
      ],
    },
  );
  site.put('inbox/a', codBatch(1, { claimed: 2 }));
  const { env } = new Tripwire([{ at: /^ledger .*"findings" = /, kill: true }]);
  const killed = site.start({ env });
  expect([await killed.exited, await site.states()]).toEqual(['SIGKILL', ['rejected']]);
  expect(only(killed.log, 'batch.rejected')).toEqual([]);

  expect(await site.start({ env: { HOOK: hook.url }, args: ['--once'] }).exited).toBe(0);
  expect(names(hook.take())).toEqual(['batch.rejected']);
  expect(site.read('told')).toBe('batch.rejected\ndaemon.stopped\n');
});

test('a ledger that cannot be written is told of, once', async () => {
  const { site, hook } = await hooked({ schedule: '* * * * * *' });
  const tripwire = new Tripwire();
  const daemon = site.start({ env: tripwire.env });
  await until(() => tripwire.taken(/last_poll_at/).length > 0);
  tripwire.set({ at: /^ledger /, fail: 'SQLITE_FULL' });
  await until(() => hook.posts.length > 0);
  await daemon.stop();
  expect(names(hook.take())).toEqual(['job.failed']);
});

describe('two hosts', () => {
  const database = useDatabase();

  test('tell each thing once, and retry while a channel that hangs holds up no other', async () => {
    const { site, hook, settings } = await hooked({}, DELIVERED);
    const stuck = await startWebhook();
    [hook.status, stuck.status] = [500, 0];
    site.put('stuck', stuck.url);
    const notify = [{ webhook: { urlFile: 'stuck' }, timeoutSeconds: 600 }, ...settings.notify];
    site.configure({}, { notify, ledger: database.newLedger() });
    site.put('inbox/a', codBatch(1) + codBatch(2) + codBatch(3, { claimed: 2 }) + unrouted());
    const hosts = [];
    while (hosts.length < 2) hosts.push(await Daemon.open(loadSite(site.config), new Log()));
    const running = hosts.map((host) => host.run());
    const told = [];
    try {
      await until(() => hook.paths.length > 0 && stuck.paths.length > 0);
      hook.status = 200;
      await until(() => told.push(...hook.take()) >= 4);
      expect(stuck.paths).toHaveLength(1);
    } finally {
      stuck.hangUp();
      for (const host of hosts) host.stop();
      await Promise.all(running);
    }
    expect([...told, ...hook.take()].map(({ event, batch }) => `${batch} ${event}`).sort()).toEqual(
      ['1 batch.delivered', '2 batch.delivered', '3 batch.rejected', '4 batch.held'],
    );
  });
});
