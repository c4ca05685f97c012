import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { codBatch, codPayload, envelope, receiptPayload } from '../support/batches.js';
import { answers, route, visible } from '../support/routes.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

const to = (peer, dir = 'send') => ({ dir, to: peer, class: 'CODSNDIN', layout: 'cod/send' });
const SENDER = {
  routes: [{ class: 'CODRCTOP', layout: 'cod/receipt' }],
  send: [to('TG71900'), to('TG88888', 'other')],
};
const OUTBOX_2 = { transport: { type: 'directory', inbox: 'inbox', outbox: 'outbox2' } };
const DAY = 86_400_000;

let receipts = 0;
const receipt = (fileId, status, from = 'TG71900') =>
  envelope(receiptPayload(fileId, status, `20260301040506${String(++receipts).padStart(6, '0')}`), {
    messageClass: 'CODRCTOP',
    to: from,
  });

async function step(site, file, content, options?) {
  site.put(file, content);
  return site.once(options);
}

async function afterSending(...folders) {
  const site = new TestSite(SENDER);
  for (const folder of folders) await step(site, `${folder}/a`, codPayload(7));
  return site;
}

describe('an outbox that changes', () => {
  test('gets a file whose rename the old one refused', async () => {
    const site = new TestSite(SENDER);
    site.put('outbox/CODSNDIN-1.dat', 'of an earlier installation');
    await step(site, 'send/a', codPayload(7));
    mkdirSync(site.path('outbox2'));
    site.configure({ ...SENDER, ...OUTBOX_2 });
    expect(only(await site.once(), 'file.unremoved')).toHaveLength(1);
    expect([site.list('outbox2'), await site.states('out')]).toEqual([
      ['CODSNDIN-1.dat'],
      ['sent'],
    ]);
  });

  test('leaves a file uncertain whose rename may have run in the old one', async () => {
    const site = new TestSite(SENDER);
    site.put('send/a', codPayload(7));
    const { env } = new Tripwire([{ at: /^rename .*outbox/, kill: true }]);
    await site.start({ env, args: ['--once'] }).exited;
    mkdirSync(site.path('outbox2'));
    site.configure({ ...SENDER, ...OUTBOX_2 });
    await site.once();
    expect([site.list('outbox2'), await site.states('out')]).toEqual([[], ['uncertain']]);
  });
});

test('the empty folder that an unmounted share leaves is no proof that a file was sent', async () => {
  const site = new TestSite(SENDER);
  site.put('send/a', codPayload(7));
  const { env } = new Tripwire([{ at: /^ledger .*"steps".*"sending"/, kill: true }]);
  await site.start({ env, args: ['--once'] }).exited;
  renameSync(site.path('outbox'), site.path('share'));
  mkdirSync(site.path('outbox'));
  await site.once();
  expect([site.list('outbox'), await site.states('out')]).toEqual([[], ['uncertain']]);
});

test('a hidden upload that a cleaner takes after a refused rename is uploaded again', async () => {
  const site = new TestSite(SENDER);
  site.put('outbox/CODSNDIN-1.dat', 'of an earlier installation');
  await step(site, 'send/a', codPayload(7));
  for (const name of site.list('outbox')) rmSync(site.path('outbox', name));
  await site.once();
  expect(site.read('outbox/CODSNDIN-1.dat')).toBe(codBatch(7, { to: 'TG71900' }));
});

test('a file that cannot go holds back its correction, but nothing for another peer', async () => {
  const site = new TestSite(SENDER);
  site.put('outbox/CODSNDIN-1.dat', 'of an earlier installation');
  await step(site, 'send/a', codPayload(7));
  await step(site, 'send/b', codPayload(8));
  await step(site, 'other/c', codPayload(9));
  expect(await site.states('out')).toEqual(['sending', 'queued', 'sent']);

  expect((await site.saigd('cancel', '1')).stdout).toContain('it was not sent');
  await site.once();
  expect(site.list('outbox')).toEqual([1, 2, 3].map((number) => `CODSNDIN-${number}.dat`));
});

test('the work of a mailbox that has left the settings shows in the log and in status', async () => {
  const site = new TestSite(SENDER);
  rmSync(site.path('outbox'), { recursive: true });
  await step(site, 'send/a', codPayload(7));
  site.configure({ ...SENDER, id: 'TG50021' });
  expect(only(await site.once(), 'mailbox.missing')).toMatchObject([
    { mailbox: 'TG50012', batches: 1 },
  ]);
  expect(JSON.parse((await site.saigd('status', '--json')).stdout)).toMatchObject([
    { mailbox: 'TG50021' },
    { mailbox: 'TG50012', state: 'removed', pending: 1 },
  ]);
});

test('a file that was archived and not yet removed is not taken again under a corrected mailbox id', async () => {
  const site = new TestSite();
  site.put('inbox/a', codBatch(7));
  const { env } = new Tripwire([{ at: /^ledger .*into "files"/, kill: true }]);
  await site.start({ env, args: ['--once'] }).exited;
  site.configure({ id: 'TG50021' });
  await site.once();
  expect([site.list('inbox'), await site.states()]).toEqual([[], ['held']]);
});

test.each(['\uFEFF', '\r\n', '\uFEFF\n\n'])(
  'a wrapped file goes without the %j before its header',
  async (before) => {
    const site = new TestSite(SENDER);
    await step(site, 'send/a', before + codBatch(7, { to: 'TG71900' }));
    expect(site.read('outbox/CODSNDIN-1.dat')).toBe(codBatch(7, { to: 'TG71900' }));
  },
);

describe('a File ID that is used again', () => {
  test('is held back for the same peer, however late, and not for another', async () => {
    const site = await afterSending('send', 'other');
    const log = await step(site, 'send/b', codPayload(7, { details: 2 }), {
      now: () => Date.now() + 99 * DAY,
    });
    expect(only(log, 'send.duplicate')[0].message).toContain('numbered 00000007, as batch 1 was');
    expect(await site.states('out')).toEqual(['sent', 'sent', 'duplicate']);
  });

  test('goes where the first was refused', async () => {
    const site = await afterSending('send');
    await step(site, 'inbox/r', receipt(7, 'R'));
    await step(site, 'send/b', codPayload(7, { details: 2 }));
    expect(await site.states('out')).toEqual(['refused', 'sent']);
  });

  test('is told by `send --json`', async () => {
    const site = await afterSending('send');
    site.put('again', codPayload(7));
    const { stdout } = await site.saigd(
      'send',
      'again',
      '--json',
      '--mailbox',
      'TG50012',
      '--to',
      'TG71900',
      '--class',
      'CODSNDIN',
    );
    expect(JSON.parse(stdout)).toMatchObject({ state: 'duplicate', duplicateOf: 1 });
  });

  test('is delivered with a warning when it is received', async () => {
    const site = new TestSite();
    await step(site, 'inbox/a', codBatch(7));
    const log = await step(site, 'inbox/b', codBatch(7, { details: 2 }));
    expect(only(log, 'batch.findings')[0].message).toContain('00000007, as it did batch 1');
    expect(await site.states()).toEqual(['delivered', 'delivered']);
  });
});

describe('a receipt that comes', () => {
  test.each([
    ['its sender', 'TG88888', ['sent', 'acknowledged'], 'batch.acknowledged'],
    ['a stranger', 'TG77777', ['sent', 'sent'], 'receipt.unmatched'],
    ['our own mailbox', 'TG50012', ['sent', 'sent'], 'receipt.ambiguous'],
  ])('naming %s is matched by peer', async (_name, from, states, event) => {
    const site = await afterSending('send', 'other');
    expect(only(await step(site, 'inbox/r', receipt(7, 'P', from)), event)).toHaveLength(1);
    expect(await site.states('out')).toEqual(states);
  });

  test('from a third mailbox says which batch it might have meant', async () => {
    const site = await afterSending('send');
    const log = await step(site, 'inbox/r', receipt(7, 'P', 'TG77777'));
    expect(only(log, 'receipt.unmatched')[0].message).toContain(
      'it names TG77777, and batch 1 with that File ID went to TG71900',
    );
  });

  test('passes over a batch that no longer waits for one', async () => {
    const site = await afterSending('send');
    await site.saigd('confirm', '1');
    await step(site, 'send/b', codPayload(7, { details: 2 }));
    await site.saigd('resend', '2');
    await site.once();
    await step(site, 'inbox/r', receipt(7, 'P'));
    expect(await site.states('out')).toEqual(['sent', 'acknowledged']);
  });

  test('withdraws a resend that is still queued, but answers no file that has never left', async () => {
    const site = await afterSending('send');
    renameSync(site.path('outbox'), site.path('away'));
    await site.saigd('resend', '1');
    await step(site, 'send/b', codPayload(8));
    await step(site, 'inbox/r', receipt(7, 'P') + receipt(8, 'P'));
    renameSync(site.path('away'), site.path('outbox'));
    await site.once();
    expect([await site.states('out'), site.list('outbox')]).toEqual([
      ['acknowledged', 'sent'],
      ['CODSNDIN-1.dat', 'CODSNDIN-2.dat'],
    ]);
  });

  test('is matched by the replay that first reads it, and by no later one', async () => {
    const site = await afterSending('send');
    site.configure({
      routes: [{ class: 'CODRCTOP', layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] }],
    });
    await step(site, 'inbox/r', receipt(7, 'R'));
    site.configure(SENDER);
    for (const [command, state] of [
      ['replay 2', 'refused'],
      ['resend 1', 'sent'],
      ['replay 2', 'sent'],
    ]) {
      await site.saigd(...command.split(' '));
      await site.once();
      expect(await site.states('out')).toEqual([state]);
    }
  });

  test.each(['none', 'cod/send'])(
    'is not answered by a catch-all route with layout %s',
    async (layout) => {
      const site = new TestSite({
        routes: [{ ...route({ type: 'raw', dir: 'out' }), class: '*', layout }],
      });
      await step(site, 'inbox/r', receipt(7, 'P') + codBatch(8));
      expect((await site.batches()).filter(({ receiptFor }) => receiptFor)).toMatchObject([
        { receiptFor: 2 },
      ]);
    },
  );
});

describe('a receipt that goes', () => {
  const WRONG = { routes: [{ ...COD_ROUTE, layout: 'nslds/borrower-balance' }] };

  test('as an R is withdrawn while it is unsent, when a replay succeeds', async () => {
    const site = new TestSite(WRONG);
    rmSync(site.path('outbox'), { recursive: true });
    await step(site, 'inbox/a', codBatch(7));
    site.configure();
    await site.saigd('replay', '1');
    await site.once();
    mkdirSync(site.path('outbox'));
    await site.once();
    expect([answers(site), await site.states('out')]).toEqual([
      ['00000007P'],
      ['cancelled', 'sent'],
    ]);
  });

  test('answers the resend of a rejected batch anew', async () => {
    const site = new TestSite(WRONG);
    await step(site, 'inbox/a', codBatch(7));
    site.configure();
    await step(site, 'inbox/b', codBatch(7));
    expect([visible(site, 'out').length, answers(site).at(-1)]).toEqual([1, '00000007P']);
  });

  test.each([
    [true, 2],
    [false, 1],
  ])('with repeat: %s answers a batch and its duplicate %d time(s)', async (repeat, times) => {
    const site = new TestSite({
      routes: [{ ...COD_ROUTE, receipt: { ...COD_ROUTE.receipt, repeat } }],
    });
    for (const name of ['a', 'b']) await step(site, `inbox/${name}`, codBatch(7));
    expect([visible(site, 'out').length, answers(site)]).toEqual([
      1,
      Array(times).fill('00000007P'),
    ]);
  });
});
