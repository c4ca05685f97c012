import { rmSync } from 'node:fs';
import { codBatch, receiptAnswer } from '../support/batches.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';

/** Its command notes each run, fails while `fail` exists, and hangs while `hang` does. */
function siteWithCommand(timeoutSeconds = 600) {
  const site = new TestSite();
  const script = `cd "$0"; echo $SAIGD_DELIVERY_ID >> runs; while [ -e hang ]; do sleep 0.1; done; [ ! -e fail ]`;
  const deliver = [
    { type: 'command', command: ['/bin/sh', '-c', script, site.dir], timeoutSeconds },
  ];
  const mailbox = { routes: [{ ...COD_ROUTE, deliver }] };
  site.configure(mailbox);
  site.put('inbox/a', codBatch(7));
  site.put('runs', '');
  return { site, mailbox };
}

const answers = (site: TestSite) =>
  site.list('outbox').map((name) => receiptAnswer(site.read(`outbox/${name}`)));

test('a command that hangs and then fails is retried with back-off until it works', async () => {
  const { site } = siteWithCommand(2);
  site.put('hang', '');
  site.put('fail', '');
  const daemon = site.start();
  const hung = await daemon.logged('delivery.failed');
  rmSync(site.path('hang'));
  const failed = await daemon.logged('delivery.failed', 2);
  expect(answers(site)).toEqual([]);
  rmSync(site.path('fail'));
  await daemon.logged('receipt.sent');

  expect([hung, failed]).toMatchObject([
    { retrySeconds: 1, message: expect.stringContaining('time limit') },
    { retrySeconds: 2 },
  ]);
  expect(answers(site)).toEqual(['00000007P']);
});

test('a command that a kill or a stop interrupts runs again under the same id', async () => {
  const { site } = siteWithCommand();
  site.put('hang', '');
  for (const [runs, signal] of (['SIGKILL', 'SIGTERM'] as const).entries()) {
    const daemon = site.start();
    await until(() => site.read('runs').split('\n').length === runs + 2);
    await daemon.stop(signal);
  }
  rmSync(site.path('hang'));
  await site.once();
  expect(site.read('runs')).toBe('CODSNDIN-1\n'.repeat(3));
  expect(answers(site)).toEqual(['00000007P']);
  expect(site.list('data/work').filter((name) => name.startsWith('batch'))).toEqual([]);
});

test.each([
  ['its mailbox is turned off', { enabled: false }],
  ['its route is removed', { routes: [] }],
])('a batch whose command has failed does not pass for delivered when %s', async (_, change) => {
  const { site, mailbox } = siteWithCommand();
  site.put('fail', '');
  await site.once();
  site.configure({ ...mailbox, ...change });
  expect(only(await site.once(), 'batch.held')).toMatchObject([{ batch: 1 }]);

  site.configure(mailbox);
  rmSync(site.path('fail'));
  await site.once();
  expect(answers(site)).toEqual(['00000007P']);
});
