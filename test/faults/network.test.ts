import { getEventListeners } from 'node:events';
import { readdirSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { dueJobs } from '../../src/daemon/dispatch.js';
import { runJob } from '../../src/daemon/jobs.js';
import { openContext } from '../../src/daemon/open-context.js';
import { planBatches } from '../../src/inbound/plan.js';
import { Log } from '../../src/log/log.js';
import { AuditedSite } from '../support/audited-site.js';
import { type FaultProxy, startProxy } from '../support/proxy.js';
import { STATUS } from '../support/sftp-server.js';
import { only } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

let proxy: FaultProxy | undefined;
afterEach(() => proxy?.close());

async function behindProxy(mailbox = {}, transport = {}) {
  const site = await AuditedSite.open('sftp');
  proxy = await startProxy(site.server.port);
  site.reconfigure(mailbox, { ...transport, port: proxy.port });
  return site;
}

test('one daemon outlives resets and stalls at every request, and the next poll finishes the work', async () => {
  const site = await behindProxy({ schedule: '* * * * * *' }, { timeoutSeconds: 3 });
  const { server } = site;
  const daemon = site.start();

  proxy.afterBytes(1, () => proxy.reset());
  await daemon.logged('poll.failed');

  // The server does as it was asked, but its answer is lost.
  for (const request of ['readdir', 'read', 'close', 'remove', 'write', 'rename'] as const) {
    server.faults[request] = (call) => {
      server.faults = {};
      proxy.stall();
      call.serve();
      proxy.resume();
    };
    site.receive();
    await site.caughtUp();
    expect(server.faults).toEqual({});
  }

  server.faults.read = () => (server.faults = {});
  site.receive();
  await site.caughtUp();
  expect(JSON.stringify(only(daemon.log, 'file.failed'))).toContain('no answer for 3 s');

  await daemon.logged('receipt.sent', 7);
  expect([await daemon.stop(), daemon.stderr()]).toEqual([0, '']);
  site.audit();
});

test('a poll that is slow is not overlapped by the ticks that it misses', async () => {
  const site = await AuditedSite.open('sftp', { mailbox: { schedule: '* * * * * *' } });
  const { server } = site;
  let listingsMeanwhile;
  server.faults.opendir = (call) => {
    server.faults = {};
    setTimeout(() => {
      listingsMeanwhile = server.requests.filter((request) => request === 'opendir').length - 1;
      call.serve();
    }, 2500);
  };
  site.receive();
  await site.start().logged('receipt.sent');
  expect(listingsMeanwhile).toBe(0);
  site.audit();
});

test('200 polls and their uploads leave no open file or listener behind', async () => {
  const site = await AuditedSite.open();
  const { signal } = new AbortController();
  const context = await openContext(loadSite(site.config), new Log(), { signal });
  const mailbox = 'TG50012';
  const openFiles = [];
  for (let polls = 0; polls < 200; polls++) {
    if (polls % 10 === 0) site.receive();
    await runJob(context, { kind: 'poll', mailbox });
    await planBatches(context);
    for (let jobs; (jobs = await dueJobs(context, 1)).length > 0;)
      for (const job of jobs) await runJob(context, job);
    openFiles.push(readdirSync('/dev/fd').length);
  }
  await context.ledger.close();
  expect(openFiles.at(-1)).toBeLessThanOrEqual(openFiles[0] + 2);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
  site.audit();
});

test('on a slow disk, the server keeps a file until all of it is written and synced', async () => {
  const site = await AuditedSite.open('sftp');
  const tripwire = new Tripwire([{ at: /^(write|sync) .*\.part$/, delayMs: 100 }]);
  let whenRemoved;
  site.server.faults.remove = (call) => {
    whenRemoved = tripwire.taken(/^(write|sync) .*\.part$/);
    call.serve();
  };
  site.receive('P', { details: 2000 });
  await site.start({ env: tripwire.env, args: ['--once'] }).exited;
  expect(whenRemoved).toEqual(tripwire.taken(/^(write|sync) .*\.part$/));
  expect(whenRemoved.at(-1)).toMatch(/^sync/);
  site.audit();
});

describe('a receipt stays pending', () => {
  test.each([
    ['the outbox is read-only', 'open', (call) => call.args[0].startsWith('/outbox')],
    ['a write fails', 'write', () => true],
    ['only the close fails', 'close', (_, server) => server.requests.includes('write')],
    ['the rename is refused', 'rename', () => true],
  ] as const)('while %s', async (_, request, applies) => {
    const site = await AuditedSite.open('sftp');
    const { server } = site;
    server.faults[request] = (call) =>
      applies(call, server) ? call.refuse(STATUS.PERMISSION_DENIED) : call.serve();
    site.receive();
    const log = [...(await site.once()), ...(await site.once())];
    expect(only(log, 'upload.failed').length).toBeGreaterThanOrEqual(2);
    expect([only(log, 'receipt.sent'), site.outstanding()]).toEqual([[], 1]);

    server.faults = {};
    await site.recover();
    site.audit();
  });

  test('until it is renamed, on a server that lists no hidden names', async () => {
    const site = await AuditedSite.open('sftp');
    site.server.faults.rename = (call) => {
      site.server.faults.readdir = ({ refuse }) => refuse(STATUS.EOF);
      call.refuse();
    };
    site.receive();
    await site.once();
    await site.once();
    expect(await site.states('out')).toEqual(['sending']);
    delete site.server.faults.rename;
    await site.recover();
    site.audit();
  });
});

test('a file that breaks the connection each time does not starve those behind it', async () => {
  const site = await behindProxy();
  const deadly = site.receive();
  site.receive();
  site.server.faults.open = (call) =>
    call.args[0] === `/${deadly}` ? proxy.reset() : call.serve();
  const context = await openContext(loadSite(site.config), new Log());
  for (let polls = 0; polls < 3; polls++)
    await runJob(context, { kind: 'poll', mailbox: 'TG50012' });
  await context.ledger.close();
  expect(site.list('inbox')).toEqual([deadly.slice('inbox/'.length)]);
});

test('no number of unreadable files starves those behind them', async () => {
  const site = await AuditedSite.open('sftp');
  for (let files = 0; files < 30; files++) site.put(`inbox/a-${files}`, 'unreadable');
  site.receive();
  site.server.faults.open = (call) =>
    call.args[0].startsWith('/inbox/a-') ? call.refuse(STATUS.PERMISSION_DENIED) : call.serve();
  expect(only(await site.once(), 'file.failed')).toHaveLength(30);
  expect(site.outstanding()).toBe(0);
});
