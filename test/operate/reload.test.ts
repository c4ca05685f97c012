import { hostname } from 'node:os';
import { loadSite } from '../../src/config/load-site.js';
import { openLedger } from '../../src/ledger/open.js';
import { requestReload } from '../../src/operate/reload.js';
import { useDatabase } from '../ledger/database.js';
import { codBatch } from '../support/batches.js';
import { TestSite, only, until } from '../support/site.js';

const database = useDatabase();
const NEVER = '0 0 29 2 *';

test("reload gives the daemon's own answer, or says that there is no daemon", async () => {
  const site = new TestSite({ routes: [], schedule: NEVER });
  expect(await site.saigd('reload')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no daemon is running'),
  });

  site.put('inbox/a', codBatch(1));
  const daemon = site.start();
  await daemon.logged('batch.held');
  // These settings are sound, and only a running daemon can object to them.
  site.configure({ schedule: NEVER }, { listen: { port: 0 } });
  expect(await site.saigd('reload', '--wait', '90')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('the old settings stay: listen cannot change'),
  });

  site.configure({ schedule: NEVER });
  expect(await site.saigd('reload', '--this-host', '--wait', '90')).toMatchObject({
    code: 0,
    stdout: `${hostname()}: ${site.config} is reloaded\n`,
  });
  await daemon.logged('batch.delivered');
});

test('with several hosts each daemon answers, but not what is older than it or for another host', async () => {
  const site = new TestSite({ schedule: NEVER }, { ledger: database.newLedger() });
  const { settings } = loadSite(site.config);
  const ledger = await openLedger(settings);
  try {
    const options = { actor: 'tester', thisHost: false, waitSeconds: 0 };
    await expect(requestReload(ledger, settings, options)).rejects.toThrow('none is running');

    const daemons = [site.start(), site.start()];
    for (const daemon of daemons) await daemon.logged('daemon.started');
    await ledger.reloads.request('tester', 'elsewhere');
    const request = await ledger.reloads.request('tester', null);
    await until(async () => (await ledger.reloads.answersTo(request)).length === 2);
    for (const daemon of daemons) {
      await daemon.stop();
      expect(only(daemon.log, 'settings.reloaded')).toHaveLength(1);
    }
  } finally {
    await ledger.close();
  }
});
