import { rmSync } from 'node:fs';
import { isLocked } from '../../src/ledger/data-dir.js';
import { codBatch } from '../support/batches.js';
import { parseLines, saigd } from '../support/saigd.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';

const YEARLY = '0 0 1 1 *';

test('the daemon polls at start and on schedule, refuses a twin, and stops on SIGTERM', async () => {
  const site = new TestSite({ schedule: '* * * * * *' });
  site.put('inbox/a', codBatch(1));
  const daemon = site.start();
  await daemon.logged('receipt.sent');
  site.put('inbox/b', codBatch(2));
  await daemon.logged('receipt.sent', 2);

  expect(await site.saigd('run', '--once')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already running'),
  });
  expect(await daemon.stop()).toBe(0);
  expect(daemon.log.at(-1)).toMatchObject({
    level: 'info',
    event: 'daemon.stopped',
    timestamp: expect.stringMatching(/Z$/),
  });
});

test('SIGTERM loses none of a thousand lines that a slow reader has yet to take', async () => {
  const site = new TestSite({ routes: [] });
  site.put('inbox/a', codBatch(1).repeat(1001));
  const daemon = site.start();
  daemon.child.stdout.pause();
  await until(() => site.list('inbox').length === 0);
  daemon.child.kill('SIGTERM');
  await until(() => !isLocked(site.path('data')));
  daemon.child.stdout.resume();
  expect(await daemon.exited).toBe(0);
  expect([only(daemon.log, 'batch.duplicate').length, daemon.log.at(-1).event]).toEqual([
    1000,
    'daemon.stopped',
  ]);
});

test('SIGHUP takes good settings, and keeps the old ones in place of bad settings or layouts', async () => {
  const site = new TestSite({ routes: [], schedule: YEARLY });
  site.put('inbox/a', codBatch(1));
  const daemon = site.start();
  await daemon.logged('batch.held');

  site.configure({ schedule: YEARLY });
  daemon.child.kill('SIGHUP');
  await daemon.logged('receipt.sent');

  site.put('layouts/cod/send.yaml', 'title: Broken\nrecords: 7\n');
  const bad = [
    [{ settleSeconds: 'soon' }],
    [{}, { layoutDirs: ['layouts'] }],
    [{}, { dataDir: 'moved' }],
  ];
  for (const [index, settings] of bad.entries()) {
    site.configure(...settings);
    daemon.child.kill('SIGHUP');
    await daemon.logged('settings.refused', index + 1);
  }
  const causes = ['settleSeconds', 'send.yaml:2', 'dataDir cannot change'];
  expect(only(daemon.log, 'settings.refused').map(({ message }) => message)).toEqual(
    causes.map((cause) => expect.stringContaining(cause)),
  );

  site.configure();
  site.put('inbox/b', codBatch(2));
  await site.saigd('poll');
  await daemon.logged('receipt.sent', 2);
});

test('run --once exits 0 for held and repeated batches, 1 for a rejection, 2 for bad settings', async () => {
  const site = new TestSite({ routes: [] });
  site.put('inbox/a', codBatch(1, { claimed: 2 }).repeat(2));
  const codes = [(await site.saigd('run', '--once')).code];
  for (const mailbox of [{}, { id: 'x' }]) {
    site.configure(mailbox);
    codes.push((await site.saigd('run', '--once')).code);
  }
  expect(codes).toEqual([0, 1, 2]);
});

test('the listener serves metrics and health on loopback', async () => {
  const site = new TestSite({ schedule: '* * * * * *' }, { listen: { port: 0 } });
  site.put('inbox/a', codBatch(1) + codBatch(1, { messageClass: 'TRNINFOP' }));
  const daemon = site.start();
  const { port, message } = await daemon.logged('listener.started');
  const get = (route) =>
    fetch(`http://127.0.0.1:${port}${route}`, { headers: { connection: 'close' } });
  await Promise.all([daemon.logged('receipt.sent'), daemon.logged('batch.held')]);

  expect(message).toContain('127.0.0.1');
  const metrics = await (await get('/metrics')).text();
  expect(metrics).toContain('saigd_events_total{event="batch.delivered",mailbox="TG50012"} 1\n');
  expect(metrics).toContain('saigd_events_total{event="batch.rejected",mailbox="TG50012"} 0\n');
  expect(metrics).toContain('saigd_batches{mailbox="TG50012",condition="held"} 1\n');
  expect([(await get('/healthz')).status, (await get('/')).status]).toEqual([200, 200]);

  rmSync(site.path('inbox'), { recursive: true });
  await until(async () => (await get('/healthz')).status === 503);
  expect(await daemon.stop()).toBe(0);
});

test('the notification command hears of a rejection and not of a delivery', async () => {
  const site = new TestSite();
  const script = 'require("fs").appendFileSync(process.argv[1], process.env.SAIGD_JSON + "\\n")';
  site.configure(
    { routes: [COD_ROUTE] },
    { notify: { command: [process.execPath, '-e', script, site.path('told')] } },
  );
  site.put('inbox/a', codBatch(1) + codBatch(2, { claimed: 2 }));
  await site.saigd('run', '--once');
  expect(parseLines(site.read('told'))).toMatchObject([{ event: 'batch.rejected', batch: 2 }]);
});

test("the demo plays a school's day, and the commands that it suggests work", async () => {
  const site = new TestSite();
  const { code, stdout } = await saigd(['demo'], { env: { TMPDIR: site.dir } });
  expect(code).toBe(0);
  expect(stdout).toContain('student-system/ now holds 2627ESAR.TAP, 2728ESAR.TAP, cod-001.xml');
  expect(stdout).toMatch(/The office is told:\n.*rejects 1 award/);

  const cwd = /^ {2}cd (.*)$/m.exec(stdout)[1];
  const find = /^ {2}saigd (find .*)$/m.exec(stdout)[1];
  expect((await saigd(find.split(' '), { cwd })).stdout).toContain('line 1: student_ssn');
});
