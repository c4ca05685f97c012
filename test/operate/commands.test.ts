import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { codBatch, codPayload, envelope, receiptAnswer } from '../support/batches.js';
import { saigd } from '../support/saigd.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const DAY = 86_400_000;
const json = async (site, ...args) => JSON.parse((await site.saigd(...args, '--json')).stdout);
const archive = (site) =>
  readdirSync(site.path('data/archive'), { recursive: true }).filter((name) => name.includes('/'));
const UNROUTED = envelope('x\n', { messageClass: 'TRNINFOP' });

describe('the reports', () => {
  const site = new TestSite();
  beforeAll(async () => {
    site.put('inbox/a', codBatch(1) + codBatch(2, { claimed: 3 }) + UNROUTED);
    await site.once({ now: () => Date.parse('2026-03-01T12:00Z') });
  });

  test('status counts what needs attention', async () => {
    expect(await json(site, 'status')).toMatchObject([
      {
        mailbox: 'TG50012',
        state: 'ok',
        running: false,
        lastGoodPoll: '2026-03-01T12:00:00.000Z',
        nextPoll: expect.stringMatching(/[05]:00\.000Z$/),
        held: 1,
        failing: 0,
      },
    ]);
  });

  test('history filters by class, state and date', async () => {
    const batches = async (...filter) =>
      (await json(site, 'history', ...filter)).map(({ batch }) => batch);
    expect(
      await batches('--class', 'codsnd*', '--since', '2026-03-01', '--until', '2026-03-01'),
    ).toEqual([1, 2]);
    expect(await batches('--state', 'held')).toEqual([3]);
    expect(await batches('--since', '2026-03-02')).toEqual([]);
    expect((await site.saigd('history', '--limit', '4')).stdout).toMatch(
      /^BATCH .*\n2 +2026-03-01 12:00:00 +TG50012 +in +CODSNDIN +rejected/,
    );
  });

  test('show tells the story with findings and hashes', async () => {
    expect(await json(site, 'show', '2')).toMatchObject({
      state: 'rejected',
      findings: [{ line: 3, field: 'total_record_count' }, { field: 'type_thd_record_count' }],
      files: [{ name: 'a', sha256: archive(site)[0].split('/')[1] }],
      receipts: [{ receiptStatus: 'R', state: 'sent' }],
      steps: [{ step: 'received' }, { step: 'rejected' }],
    });
    expect(await site.saigd('show', '99')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no batch 99'),
    });
  });
});

test('replay delivers under new settings, is recorded, and sends a receipt only for news', async () => {
  const site = new TestSite();
  site.put('inbox/a', codBatch(1, { details: 2 }).replace('20260301', '20261301'));
  await site.once();
  site.configure({ routes: [{ ...COD_ROUTE, onError: 'skip' }] });
  for (const replay of [1, 2]) {
    await saigd(['replay', '1', '-c', site.config], { env: { SUDO_USER: `operator${replay}` } });
    await site.once();
  }
  expect(site.list('out')).toEqual(['CODSNDIN-1.ndjson']);
  expect(site.list('outbox').map((name) => receiptAnswer(site.read(`outbox/${name}`)))).toEqual([
    '00000001R',
    '00000001P',
  ]);
  const { steps } = await json(site, 'show', '1');
  expect(steps.filter(({ step }) => step === 'replay').map(({ by }) => by)).toEqual([
    'operator1',
    'operator2',
  ]);
});

test('resend sends the same bytes under a new name, and confirm ends the wait for a receipt', async () => {
  const site = new TestSite({ send: [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN' }] });
  site.put('send/a', codPayload(1));
  await site.once();
  expect(await site.saigd('replay', '1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('use `saigd resend '),
  });
  await site.saigd('resend', '1');
  await site.once();
  expect(site.list('outbox')).toEqual(['CODSNDIN-1-1.dat', 'CODSNDIN-1.dat']);
  expect(site.read('outbox/CODSNDIN-1-1.dat')).toBe(codBatch(1, { to: 'TG71900' }));

  await site.saigd('confirm', '1');
  expect(only(await site.once({ now: () => Date.now() + 2 * DAY }), 'receipt.overdue')).toEqual([]);
});

test('cancel stops a queued batch, whose file can then be handed in again, and no sent one', async () => {
  const site = new TestSite();
  site.put('a.dat', codPayload(1));
  const send = () =>
    site.saigd('send', 'a.dat', '--mailbox', 'TG50012', '--to', 'TG71900', '--class', 'CODSNDIN');
  await send();
  await site.saigd('cancel', '1');
  await send();
  await site.once();
  expect([await site.states('out'), site.list('outbox')]).toEqual([
    ['cancelled', 'sent'],
    ['CODSNDIN-2.dat'],
  ]);
  expect(await site.saigd('cancel', '2')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('gone too far'),
  });
});

test('a pause holds across a restart, and resume polls at once', async () => {
  const site = new TestSite({ schedule: '0 0 1 1 *' });
  await saigd(['pause', '-c', site.config], { env: { SUDO_USER: 'operator' } });
  site.put('inbox/a', codBatch(1));
  await site.once();
  expect(site.list('inbox')).toEqual(['a']);

  const daemon = site.start();
  await daemon.logged('daemon.started');
  expect(await json(site, 'status')).toMatchObject([
    {
      state: 'paused',
      running: true,
      nextPoll: null,
      lastCommand: { command: 'pause', by: 'operator' },
    },
  ]);
  await site.saigd('resume', '--mailbox', 'tg50012');
  await daemon.logged('receipt.sent');
});

test('a poll of all mailboxes passes over a paused one, and a poll of that one is refused', async () => {
  const mailboxes = ['TGA0001', 'TGA0002'].map((id) => ({
    id,
    transport: { type: 'directory', inbox: id },
  }));
  const site = new TestSite({}, { mailboxes });
  await site.saigd('pause', 'TGA0001');
  expect(await json(site, 'poll')).toEqual({ command: 'poll', mailboxes: ['TGA0002'] });
  expect(await site.saigd('poll', 'TGA0001')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('use `saigd resume '),
  });
});

test('verify finds a changed and a missing file', async () => {
  const site = new TestSite();
  for (const id of [1, 2, 3]) site.put(`inbox/${id}`, codBatch(id));
  await site.once();
  const [changed, missing] = archive(site)
    .sort()
    .map((name) => site.path('data/archive', name));
  writeFileSync(changed, codBatch(9));
  rmSync(missing);
  const { code, stdout } = await site.saigd('verify', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      files: 3,
      faults: [
        { archive: changed, fault: 'changed' },
        { archive: missing, fault: 'missing' },
      ],
    },
  ]);
});

test('retention is off by default, and then removes only what is old and finished', async () => {
  const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN' }];
  const site = new TestSite({ send });
  const inDays = (days) => site.once({ now: () => Date.now() + days * DAY });
  site.put('inbox/done', codBatch(1));
  site.put('inbox/partly-held', codBatch(2) + UNROUTED);
  await site.once();
  site.put('send/unanswered', codBatch(3, { to: 'TG71900' }));
  await inDays(0);
  await inDays(400);
  expect(archive(site)).toHaveLength(3);

  site.configure({ send }, { retention: { archiveDays: 30 } });
  await inDays(29);
  expect(archive(site)).toHaveLength(3);
  expect(only(await inDays(32), 'archive.purged')).toMatchObject([{ files: 1 }]);
  expect(archive(site).map((name) => site.read(`data/archive/${name}`))).not.toContain(codBatch(1));
  expect(await site.saigd('replay', '1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('retention has removed'),
  });
});

test('a copy of dataDir restores the history, the archive and the memory of duplicates', async () => {
  const [site, restored] = [new TestSite(), new TestSite()];
  site.put('inbox/a', codBatch(1));
  await site.once();
  cpSync(site.path('data'), restored.path('data'), { recursive: true });
  rmSync(site.path('data'), { recursive: true });

  expect((await restored.saigd('verify')).code).toBe(0);
  restored.put('inbox/a', codBatch(1));
  await restored.once();
  expect(await restored.states()).toEqual(['delivered', 'duplicate']);
});
