import { AuditedSite } from '../support/audited-site.js';
import { only } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

/** Restarts the daemon, as systemd does, until it stays alive. */
async function restartUntilAlive(site: AuditedSite, deadlyStep: RegExp) {
  const { env } = new Tripwire([{ at: deadlyStep, kill: true }]);
  for (let deaths = 0; deaths < 10; deaths++) {
    const { exited, log } = site.start({ env, args: ['--once'] });
    if ((await exited) !== 'SIGKILL') return { deaths, log };
  }
  throw new Error('the daemon goes on dying');
}

test('a batch that kills the process each time is set aside, and the others are delivered', async () => {
  const site = await AuditedSite.open();
  site.receive('PPPPPP');
  const { deaths, log } = await restartUntilAlive(site, /^write .*\/out\/\.saigd-\w+-2-/);

  expect(deaths).toBe(5);
  expect(only(log, 'batch.quarantined')).toMatchObject([{ batch: 2 }]);
  expect(await site.states()).toEqual(Array(6).fill('delivered').with(1, 'quarantined'));
  expect([site.outstanding(), site.leftovers()]).toEqual([1, []]);

  expect(await site.recover()).toBe(1);
  site.audit();
});

test('a file to send that kills the process each time is set aside too', async () => {
  const site = await AuditedSite.open();
  site.send({ claimed: 0 });
  const { deaths, log } = await restartUntilAlive(site, /^write .*\/work\/.*\/\w{8}(-\w+){4}$/);

  expect(deaths).toBe(5);
  expect(only(log, 'send.rejected')[0].message).toContain('died 5 times');
  site.audit();
});
