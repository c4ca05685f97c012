import { loadSite } from '../../src/config/load-site.js';
import { readSettings } from '../../src/config/settings.js';
import { recordSettings } from '../../src/daemon/audit.js';
import { openContext } from '../../src/daemon/open-context.js';
import { pollingStatusOf } from '../../src/daemon/polling-status.js';
import { RUNS_AS_DAEMON } from '../../src/ledger/notices.js';
import { openLedger } from '../../src/ledger/open.js';
import { Log } from '../../src/log/log.js';
import { TestSite, until } from '../support/site.js';

test('`status --check` misses a daemon that has stopped, but none after `run --once`', async () => {
  const site = new TestSite();
  const daemon = site.start();
  await daemon.logged('daemon.started');
  const ledger = await openLedger(readSettings(site.config).settings);
  await until(() => ledger.notices.givenAt(RUNS_AS_DAEMON)).finally(() => ledger.close());
  await daemon.stop();
  expect(await site.saigd('status', '--check')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/the daemon has stopped\n.*systemctl start saigd/),
  });
  await site.once();
  expect((await site.saigd('status', '--check')).code).toBe(0);
});

test('a poll that only a new schedule names is not missed until its time has come', async () => {
  const day = (time) => Date.parse(`2026-01-${time}:00Z`);
  const site = new TestSite({ schedule: '0 7 * * 1' });
  await site.once({ now: () => day('05T07:01') });
  site.configure({ schedule: '0 7 * * *' });
  const context = await openContext(loadSite(site.config), new Log(), {
    now: () => day('08T12:00'),
  });
  const { ledger, settings } = context;
  await recordSettings(context);
  await ledger.notices.isFirst(RUNS_AS_DAEMON);
  const isMissed = async (time) =>
    (await pollingStatusOf(ledger, settings, { now: day(time), running: true }))[0].needsAttention;
  const seen = [await isMissed('08T15:00'), await isMissed('09T08:59'), await isMissed('09T09:01')];
  await ledger.close();
  expect(seen).toEqual([false, false, true]);
});

test.each([
  ['*/5 * * * *', 'Fri 09:00', {}, false],
  ['*/5 * * * *', 'Fri 10:01', {}, true],
  ['*/5 * * * *', 'Fri 10:01', { paused: 1 }, false],
  ['0 7 * * 1-5', 'Mon 08:59', {}, false],
  ['0 7 * * 1-5', 'Mon 09:01', {}, true],
])('on %s, polled on Friday at 07:00 and seen on %s %j: missed is %s', async (...row) => {
  const [schedule, seen, state, missed] = row;
  const site = new TestSite({ schedule }, { timeZone: 'America/Chicago' });
  const { settings } = readSettings(site.config);
  const time = (text) =>
    Date.parse(`${text.replace('Fri ', '2026-01-09T').replace('Mon ', '2026-01-12T')}:03-06:00`);
  const ledger = await openLedger(settings);
  await ledger.notices.isFirst(RUNS_AS_DAEMON);
  await ledger.mailboxes.set('TG50012', { lastPollAt: time('Fri 07:00'), ...state });
  const [status] = await pollingStatusOf(ledger, settings, { now: time(seen), running: null });
  await ledger.close();
  expect(status).toMatchObject({
    needsAttention: missed,
    attention: missed ? [{ event: 'poll.missed' }] : [],
  });
});
