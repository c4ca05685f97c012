import { appendFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { AuditedSite } from '../support/audited-site.js';
import { codBatch } from '../support/batches.js';
import { STATUS } from '../support/sftp-server.js';
import { only } from '../support/site.js';

const LONG_AGO = 1_000_000_000;

function putOld(site: AuditedSite, content: string, modified = LONG_AGO) {
  site.put('inbox/a', content);
  utimesSync(site.path('inbox/a'), modified, modified);
}

/** Calls `act` just before the server answers the nth such request. */
function before({ server }: AuditedSite, request: string, nth: number, act: () => void) {
  server.faults[request] = (call) => {
    if (--nth === 0) act();
    call.serve();
  };
}

test('a file that grows under an old time is not taken until it has stopped', async () => {
  const site = await AuditedSite.open('sftp', { mailbox: { settleSeconds: 0.05 } });
  putOld(site, site.expectBatch());
  before(site, 'opendir', 2, () => {
    appendFileSync(site.path('inbox/a'), site.expectBatch());
    utimesSync(site.path('inbox/a'), LONG_AGO, LONG_AGO);
  });
  await site.once();
  expect([await site.states(), site.server.requests.includes('read')]).toEqual([[], false]);
  await site.recover();
  site.audit();
});

test('a file that grows while it is read is taken whole by the next poll', async () => {
  const site = await AuditedSite.open('sftp');
  putOld(site, site.expectBatch());
  before(site, 'read', 1, () => appendFileSync(site.path('inbox/a'), site.expectBatch()));
  expect(only(await site.once(), 'file.changed')).toHaveLength(1);
  await site.recover();
  site.audit();
});

test('a file that takes the place of one just archived is not removed unread', async () => {
  const site = await AuditedSite.open('sftp');
  putOld(site, site.expectBatch());
  let looks = 0;
  site.server.faults.lstat = (call) => {
    const afterReading = call.args[0] === '/inbox/a' && site.server.requests.includes('read');
    if (afterReading && ++looks === 2) site.put('inbox/a', site.expectBatch());
    call.serve();
  };
  await site.once();
  expect([await site.states(), site.list('inbox')]).toEqual([['delivered'], ['a']]);
  await site.recover();
  site.audit();
});

test('a file that the server drops once it is read is kept', async () => {
  const site = await AuditedSite.open('sftp');
  putOld(site, site.expectBatch());
  before(site, 'read', 1, () => rmSync(site.path('inbox/a')));
  await site.recover();
  site.audit();
});

describe('a file that cannot be removed', () => {
  const refuse = (call) => call.refuse(STATUS.PERMISSION_DENIED);

  test('is delivered once, also across a restart, and removed when that is allowed', async () => {
    const site = await AuditedSite.open('sftp');
    site.server.faults.remove = refuse;
    putOld(site, site.expectBatch() + site.expectBatch('R'));
    await site.once();
    expect(only(await site.once(), 'file.unremoved')).toHaveLength(1);
    expect((await site.saigd('run', '--once')).stdout).toContain('file.unremoved');
    site.server.faults = {};
    await site.recover();
    site.audit();
  });

  test('is told from its successor of the same size where the server gives no times', async () => {
    const site = await AuditedSite.open('sftp');
    site.server.faults.remove = refuse;
    putOld(site, site.expectBatch(), 0);
    await site.once();
    putOld(site, site.expectBatch(), 0);
    site.server.faults = {};
    await site.recover();
    site.audit();
  });
});

describe('an interrupted download', () => {
  const DETAILS = 10_000;
  const CUT_AT = 600_000;

  /** Resolves to the positions that the next poll reads from. */
  async function interrupt(site: AuditedSite, content: string) {
    putOld(site, content);
    site.server.faults.read = (call) => (call.args[1] < CUT_AT ? call.serve() : call.refuse());
    expect(only(await site.once(), 'file.failed')).toHaveLength(1);
    const positions: number[] = [];
    site.server.faults.read = (call) => (positions.push(call.args[1]), call.serve());
    return positions;
  }

  test('resumes where it stopped', async () => {
    const site = await AuditedSite.open('sftp');
    const positions = await interrupt(site, site.expectBatch('P', DETAILS));
    expect(only(await site.once(), 'file.resumed')[0].bytes).toBeGreaterThanOrEqual(CUT_AT);
    expect(positions.filter((at) => at > 100_000 && at < CUT_AT - 100_000)).toEqual([]);
    site.audit();
  });

  test.each([
    ['a new time', LONG_AGO + 60],
    ['the same size and time', LONG_AGO],
  ])('starts anew where the file has other bytes and %s', async (_, modified) => {
    const site = await AuditedSite.open('sftp');
    await interrupt(site, codBatch(1, { details: DETAILS, ssn: '900000002' }));
    const { size } = statSync(site.path('inbox/a'));
    putOld(site, site.expectBatch('P', DETAILS), modified);
    expect(statSync(site.path('inbox/a')).size).toBe(size);
    expect(only(await site.once(), 'file.resumed')).toEqual([]);
    site.audit();
  });
});
