import { chmodSync, mkdirSync, utimesSync } from 'node:fs';
import { AuditedSite } from '../support/audited-site.js';
import { codPayload } from '../support/batches.js';
import { COD_ROUTE, only, until } from '../support/site.js';
import { type Rule, Tripwire } from '../support/tripwire.js';

const EVERY_SECOND = { mailbox: { schedule: '* * * * * *' } };

/** A running daemon on which faults come and go. */
async function running() {
  const site = await AuditedSite.open('directory', EVERY_SECOND);
  const tripwire = new Tripwire();
  const daemon = site.start({ env: tripwire.env });
  await daemon.logged('daemon.started');

  /** Feeds a batch under a fault, waits for `times` such events, and lets the daemon catch up. */
  async function endure(
    rules: Rule[],
    event: string,
    { times = 2, feed = () => void site.receive(), fix = () => {} } = {},
  ) {
    const start = daemon.log.length;
    const events = () => only(daemon.log.slice(start), event);
    tripwire.set(...rules);
    feed();
    await until(() => events().length >= times, event);
    tripwire.set();
    fix();
    await site.caughtUp();
    site.audit();
    return events().slice(0, times);
  }
  return { site, daemon, endure };
}

const retries = (code: string) =>
  [1, 2].map((retrySeconds) => ({ retrySeconds, message: expect.stringContaining(code) }));

test('a full, failing or read-only folder is retried with back-off, with no R and no restart', async () => {
  const { site, daemon, endure } = await running();
  const full = await endure([{ at: /^write .*\/out\//, fail: 'ENOSPC' }], 'delivery.failed');
  expect(full).toMatchObject(retries('ENOSPC'));
  expect(Date.parse(full[1].timestamp) - Date.parse(full[0].timestamp)).toBeGreaterThan(500);

  // No mode keeps root out, so for root the folder is as on a read-only mount.
  const mount = process.getuid() === 0 ? [{ at: /^create .*\/out\//, fail: 'EACCES' }] : [];
  chmodSync(site.path('out'), 0o500);
  const fix = () => chmodSync(site.path('out'), 0o700);
  expect(await endure(mount, 'delivery.failed', { fix })).toMatchObject(retries('EACCES'));

  const outbox = [{ at: /^write .*\/outbox\//, fail: 'ENOSPC' }];
  expect(await endure(outbox, 'upload.failed')).toMatchObject(retries('ENOSPC'));

  for (const [at, event] of [
    [/^sync .*\/out\/\./, 'delivery.failed'],
    [/^rename .*\/out\//, 'delivery.failed'],
    [/^rename .*\/outbox\//, 'upload.failed'],
    [/^write .*\.part$/, 'file.failed'],
    [/^sync .*\.part$/, 'file.failed'],
    [/^sync .*\/archive\//, 'file.failed'],
  ] as const)
    await endure([{ at, fail: 'EIO' }], event, { times: 1 });

  const wrapping = [{ at: /^write .*\/work\/.*\/\w{8}(-\w+){4}$/, fail: 'ENOSPC' }];
  await endure(wrapping, 'file.failed', { times: 1, feed: () => site.send() });
  expect(await daemon.stop()).toBe(0);
});

test('a ledger that fills up at any record loses and doubles nothing, and needs no restart', async () => {
  const { site, daemon, endure } = await running();
  for (const [record, event] of [
    ['into "files"', 'file.failed'],
    ['"steps".*"delivering"', 'delivery.failed'],
    ['"steps".*"delivered"', 'delivery.failed'],
    ['"steps".*"sending"', 'upload.failed'],
    ['"steps".*"sent"', 'upload.failed'],
  ])
    await endure([{ at: new RegExp(`^ledger .*${record}`), fail: 'SQLITE_FULL' }], event, {
      times: 1,
    });
  await daemon.logged('receipt.sent', 5);
  expect(await daemon.stop()).toBe(0);
  site.audit();
});

test('tries that a full ledger cannot record are not taken for deaths', async () => {
  const site = await AuditedSite.open();
  site.put('blocked', 'not a folder');
  site.configure({ routes: [{ ...COD_ROUTE, deliver: [{ type: 'raw', dir: 'blocked' }] }] });
  site.receive();
  await site.once();
  site.failLedgerOn('update of failures on batches');
  for (let tries = 0; tries < 7; tries++)
    expect(only(await site.once(), 'job.failed')[0].message).toContain('cannot be recorded');
  expect(await site.states()).toEqual(['delivering']);
});

test('what a killed `saigd send` left is removed by a later one, once it is a day old', async () => {
  const site = await AuditedSite.open();
  for (const name of ['send-killed', 'send-running'])
    mkdirSync(site.path('data/work', name), { recursive: true });
  utimesSync(site.path('data/work/send-killed'), 1, 1);
  site.put('payload', codPayload(1));
  await site.saigd(
    'send',
    'payload',
    '--mailbox',
    'TG50012',
    '--to',
    'TG71900',
    '--class',
    'CODSNDIN',
  );
  expect(site.list('data/work')).toEqual(['send-running']);
});
