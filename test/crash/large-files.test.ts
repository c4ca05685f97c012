import { statSync } from 'node:fs';
import { AuditedSite, failuresIn } from '../support/audited-site.js';
import { only, until } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

/** Just over the 32 MiB from which a file or batch counts as large. */
const LARGE = { details: 290_000 };

/** Slows a step's writes to one in two seconds, and waits until it is under way. */
async function startSlowed(site: AuditedSite, at: RegExp) {
  const tripwire = new Tripwire([{ at, from: 2, delayMs: 2000 }]);
  const daemon = site.start({ env: tripwire.env });
  await until(() => tripwire.taken(at).length > 0);
  return { daemon, tripwire };
}

/** Stops the daemon, which must not go on for more than the write in hand and one that races it. */
async function expectPromptStop({ daemon, tripwire }, at: RegExp) {
  const before = tripwire.taken(at).length;
  expect(await daemon.stop()).toBe(0);
  expect(tripwire.taken(at).length - before).toBeLessThanOrEqual(3);
  expect(failuresIn(daemon.log)).toEqual([]);
}

test('a large batch holds up no small one, and SIGTERM in its fetch or decode loses nothing', async () => {
  const site = await AuditedSite.open();
  const large = site.receive('P', LARGE);
  expect(statSync(site.path(large)).size).toBeGreaterThan(32 * 2 ** 20);

  const fetching = /^write .*\.part$/;
  const first = await startSlowed(site, fetching);
  const small = site.receive();
  await first.daemon.logged('receipt.sent');
  await expectPromptStop(first, fetching);
  expect(only(first.daemon.log, 'file.archived')).toMatchObject([{ file: small.slice(6) }]);

  const decoding = /^write .*\/out\/\.saigd-\w+-3-/;
  const second = await startSlowed(site, decoding);
  expect(only(second.daemon.log, 'file.resumed')[0].bytes).toBeGreaterThan(0);
  site.receive('R'); // A good one is checked as soon, but then waits its turn at the folder.
  await site.saigd('poll');
  await second.daemon.logged('receipt.sent');
  await expectPromptStop(second, decoding);
  expect(await site.states()).toEqual(['delivered', 'received', 'rejected']);
  expect(site.leftovers()).toEqual([]);

  await site.recover();
  site.audit();
});

test('SIGTERM in a large upload shows the other side nothing, and loses nothing', async () => {
  const site = await AuditedSite.open();
  site.send({ details: 60_000 });
  const uploading = /^write .*\/outbox\//;
  await expectPromptStop(await startSlowed(site, uploading), uploading);
  expect([site.outstanding(), await site.states('out')]).toEqual([1, ['queued']]);

  await site.recover();
  site.audit();
});

test('SIGTERM while the batches of a file are being entered leaves the file where it is', async () => {
  const site = await AuditedSite.open();
  site.receive('P'.repeat(20_000), { details: 0 });
  const tripwire = new Tripwire();
  const daemon = site.start({ env: tripwire.env });
  await until(() => tripwire.taken(/^sync .*\/archive\/[\d-]+$/).length > 0);

  expect(await daemon.stop()).toBe(0);
  expect([await site.states(), site.list('inbox')]).toEqual([[], ['file-000001']]);
});
