import { readSettings } from '../../src/config/settings.js';
import { openLedger } from '../../src/ledger/open.js';
import { cancel, dismiss, resume } from '../../src/operate/commands.js';
import { statusOf } from '../../src/operate/status.js';
import { codBatch, envelope } from '../support/batches.js';
import { startSftpServer } from '../support/sftp-server.js';
import { COD_ROUTE, TestSite } from '../support/site.js';

const DAY = 86_400_000;

async function withLedger(site: TestSite, work) {
  const { settings } = readSettings(site.config);
  const ledger = await openLedger(settings);
  const status = async (at = Date.now()) => (await statusOf(ledger, settings, at))[0];
  return work(ledger, status).finally(() => ledger.close());
}

test('status lists what needs attention, with its fix, in 80 columns', async () => {
  const deep = `blocked/${'a-long-folder-name/'.repeat(6)}`;
  const late = { class: 'NSLCDROP', deliver: COD_ROUTE.deliver, expect: { days: 'daily' } };
  const site = new TestSite({
    routes: [{ ...COD_ROUTE, deliver: [{ type: 'raw', dir: deep }] }, late],
  });
  await site.once({ now: () => Date.now() - 2 * DAY });
  site.put('blocked', 'not a folder');
  site.put(
    'inbox/a',
    codBatch(1) + codBatch(2, { claimed: 2 }) + envelope('x\n', { messageClass: 'IDSA28OP' }),
  );
  await site.once();

  const { code, stdout } = await site.saigd('status', '--check');
  expect([code, stdout.split('\n').filter((line) => line.length > 80)]).toEqual([1, []]);
  expect(stdout).toMatch(/^TG50012 +attention /m);
  for (const words of [
    /NSLCDROP was expected by/,
    /is failing, from CODSNDIN batch 1 on: .*ENOTDIR/,
    /IDSA28OP batch 3 \([^)]*ISIR[^)]*2027-28\) is held: .* `saigd cancel 3`/,
    /CODSNDIN batch 2 is rejected: .* `saigd dismiss 2`/,
  ])
    expect(stdout.replaceAll('\n  ', ' ')).toMatch(words);
  expect(await withLedger(site, (_, status) => status())).toMatchObject({
    state: 'ok',
    needsAttention: true,
    held: 1,
    rejected: 1,
    late: 1,
  });
});

test('a rejection needs attention until it is dismissed, or for a week', async () => {
  const site = new TestSite();
  site.put(
    'inbox/a',
    codBatch(1, { claimed: 2 }) +
      codBatch(2, { claimed: 2 }) +
      envelope('x\n', { messageClass: 'TRNINFOP' }),
  );
  await site.once();
  await withLedger(site, async (ledger, status) => {
    const after = async (days) => (await status(Date.now() + days * DAY)).rejected;
    expect([await after(6.9), await after(7.1)]).toEqual([2, 0]);
    await dismiss(ledger, 2, 'test');
    expect(await status()).toMatchObject({ rejected: 1, attention: [{ batch: 3 }, { batch: 1 }] });
    await expect(dismiss(ledger, 3, 'test')).rejects.toThrow('has no rejection to dismiss');
    await dismiss(ledger, 1, 'test');
    await cancel(ledger, 3, 'test');
  });
  expect(await site.saigd('status', '--check')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^TG50012 +ok /m),
  });
});

test('a file that waits for its name is shown, and needs attention only after a day', async () => {
  const site = new TestSite({
    routes: [{ ...COD_ROUTE, deliver: [{ type: 'raw', dir: 'out', name: 'A.TAP' }] }],
  });
  site.put('inbox/a', codBatch(1) + codBatch(2));
  await site.once();
  expect(
    await withLedger(site, async (_, status) => [await status(), await status(Date.now() + DAY)]),
  ).toMatchObject([
    {
      needsAttention: false,
      blocking: [],
      waitingForName: [{ batch: 2, reason: expect.stringContaining('A.TAP') }],
    },
    { attention: [{ event: 'delivery.stalled', batch: 2 }] },
  ]);
});

test('a refused log-in is one condition, which lasts until a poll gets through', async () => {
  const site = new TestSite();
  const server = await startSftpServer(site.dir);
  const events = () =>
    withLedger(site, async (_, status) => (await status()).attention.map(({ event }) => event));
  try {
    const transport = { ...server.settings(), mode: '0600' };
    site.put('wrong', 'wrong');
    site.configure({ transport: { ...transport, passwordFile: 'wrong' } });
    await site.once();
    await site.once();
    expect(await events()).toEqual(['login.refused']);
    await withLedger(site, (ledger) => resume(ledger, 'TG50012', 'test'));
    expect(await events()).toEqual(['login.refused']);
    site.configure({ transport });
    await site.once();
    expect(await events()).toEqual([]);
  } finally {
    await server.close();
  }
});
