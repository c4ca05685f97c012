import { writeFileSync } from 'node:fs';
import { AuditedSite } from '../support/audited-site.js';
import { PASSWORD } from '../support/sftp-server.js';
import { only } from '../support/site.js';

const tries = ({ server }: AuditedSite) =>
  server.logins.filter((method) => method !== 'none').length;

/** A receipt and a batch wait to go out, a file waits to come in, and the password is wrong. */
async function lockedOut(options = {}) {
  const site = await AuditedSite.open('sftp', options);
  site.server.faults.write = (call) => call.refuse();
  site.receive();
  site.send();
  await site.once();
  expect(await site.states('out')).toEqual(['queued', 'queued']);
  site.server.faults = {};
  site.server.logins.length = 0;
  site.receive();
  writeFileSync(site.server.passwordFile, 'wrong');
  return site;
}

test('a refused log-in is tried once, through polls, uploads and a kill, until the password changes', async () => {
  const site = await lockedOut({ mailbox: { schedule: '* * * * * *' } });
  const first = site.start();
  await first.logged('login.blocked', 3);
  await first.stop('SIGKILL');
  const second = site.start();
  await second.logged('login.blocked', 3);
  expect(tries(site)).toBe(1);
  expect(only([...first.log, ...second.log], 'login.refused')).toHaveLength(1);

  writeFileSync(site.server.passwordFile, PASSWORD);
  await site.caughtUp();
  site.audit();
});

test('each `saigd resume` allows one more try', async () => {
  const site = await lockedOut();
  await site.once();
  await site.saigd('resume');
  await site.once();
  await site.once();
  expect(tries(site)).toBe(2);
});

test('a refusal that a full ledger cannot record is not tried again either', async () => {
  const site = await lockedOut({ mailbox: { schedule: '* * * * * *' } });
  const fix = site.failLedgerOn('update of refused_credentials on mailboxes');
  const daemon = site.start();
  await daemon.logged('poll.failed', 3);
  fix();
  await daemon.logged('login.blocked');
  expect(tries(site)).toBe(1);
});
