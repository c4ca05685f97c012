import { existsSync } from 'node:fs';
import { loadSite } from '../../src/config/load-site.js';
import { readSettings } from '../../src/config/settings.js';
import { openContext } from '../../src/daemon/open-context.js';
import { addStep } from '../../src/ledger/steps.js';
import { Log, entryOf } from '../../src/log/log.js';
import { collect, registerChannels } from '../../src/notify/collect.js';
import { sendWaiting } from '../../src/notify/sender.js';
import { needingAttention } from '../../src/operate/attention.js';
import { envelope } from '../support/batches.js';
import { TestSite } from '../support/site.js';
import { EMAIL, WEBHOOK, startWebhook } from './servers.js';

const MINUTE = 60_000;

let context;
afterEach(() => context.ledger.close());

/** The notifier's steps on a real ledger, with no daemon around them and a clock to set. */
async function notifying(site: TestSite) {
  const clock = { now: Date.now() };
  context = await openContext(loadSite(site.config), new Log(), { now: () => clock.now });
  const { ledger } = context;
  const channels = () => ledger.channels.identify(context.settings.notify);
  return {
    clock,
    async configure(notify) {
      site.configure({}, { notify });
      context = { ...context, settings: readSettings(site.config).settings };
      await registerChannels(context);
    },
    async find(...events) {
      const found = events.map((event) => [event, entryOf(event, '', { mailbox: 'TG50012' })]);
      await ledger.conditions.record('poll', new Map(found));
      await collect(context);
    },
    /** For each entry of `notify`, the events that wait for it. */
    waiting: async () =>
      Promise.all(
        (await channels()).map(async ({ id }) =>
          (await ledger.notifications.waiting(id)).map(({ event }) => event),
        ),
      ),
    async send() {
      for (const channel of await channels()) await sendWaiting(context, channel, true);
    },
  };
}

test('a poll that fails every other time is told twice, and is over after an hour without it', async () => {
  const { clock, configure, find, waiting } = await notifying(new TestSite());
  await configure({ webhook: WEBHOOK });
  const thrice = ['poll.failed', 'condition.ended', 'poll.failed'];
  for (let polls = 0; polls < 20; polls++) {
    clock.now += 10 * MINUTE;
    await (polls % 2 ? find() : find('poll.failed'));
  }
  clock.now += 59 * MINUTE;
  await find();
  expect(await waiting()).toEqual([thrice]);
  clock.now += MINUTE;
  await find();
  await find('poll.failed');
  await find();
  expect(await waiting()).toEqual([[...thrice, 'condition.ended', ...thrice.slice(0, 2)]]);
});

test('what waits follows its entry through a new order, a removal and a corrected address', async () => {
  const { configure, find, waiting } = await notifying(new TestSite());
  const to = (name, events) => ({ email: { ...EMAIL, to: `${name}@example.edu` }, events });
  const [office, it, itToo] = [
    to('office', 'file.failed'),
    to('it', 'poll.failed'),
    to('it', 'send.failed'),
  ];
  await configure([office, it, itToo]);
  const after = async (...notify) => {
    await configure(notify);
    await find('file.failed', 'poll.failed', 'send.failed');
    return (await waiting()).map(String);
  };
  expect(await after(office, it, itToo)).toEqual(['file.failed', 'poll.failed', 'send.failed']);
  expect(await after(itToo, office, it)).toEqual(['send.failed', 'file.failed', 'poll.failed']);
  expect(await after(it, office)).toEqual(['poll.failed', 'file.failed']);
  expect(await after(to('aid', 'login.refused'), it)).toEqual(['file.failed', 'poll.failed']);
  expect(await after(office, to('aid', 'login.refused'), it)).toEqual([
    'file.failed',
    'file.failed',
    'poll.failed',
  ]);
  expect(await context.ledger.channels.all()).toHaveLength(3);
});

test('a command that always exits 1 runs once for each event, and needs attention for a day', async () => {
  const site = new TestSite();
  const { clock, configure, find, send } = await notifying(site);
  const pager = (file) => ({
    command: ['sh', '-c', 'echo $SAIGD_EVENT >> "$0"; exit 1', site.path(file)],
  });
  await configure([pager('first'), pager('second')]);
  const attention = [];
  for (const minutes of [0, 10, 10, 24 * 60, 10, 120]) {
    clock.now += minutes * MINUTE;
    await find('poll.failed');
    await send();
    attention.push((await needingAttention(context.ledger, context.settings, clock.now)).length);
  }
  expect(attention).toEqual([3, 3, 3, 1, 1, 1]);
  for (const file of ['first', 'second'])
    expect(site.read(file)).toBe('poll.failed\nnotify.failed\ncondition.ended\n');
});

test('a command that cannot be started gets its event once it can', async () => {
  const site = new TestSite();
  const { configure, find, send } = await notifying(site);
  await configure({ command: site.path('missing') });
  await find('poll.failed');
  await send();
  await configure({ command: ['touch', site.path('told')] });
  await send();
  expect(existsSync(site.path('told'))).toBe(true);
});

test('a batch that each start holds anew is told again only after a replay', async () => {
  const site = new TestSite();
  site.put('inbox/a', envelope('x\n', { messageClass: 'TRNINFOP' }));
  await site.once();
  const { configure, find, waiting } = await notifying(site);
  await configure({ webhook: WEBHOOK });
  const { batches, store } = context.ledger;
  const told = [];
  for (const isReplayed of [false, false, true]) {
    if (isReplayed)
      await addStep(store, { mailbox: 'TG50012', batch: 1, step: 'replay', actor: 'a' });
    const held = await batches.get(1);
    await batches.advance(await batches.advance(held, 'received'), 'held', { reason: held.reason });
    await find();
    told.push((await waiting())[0].length);
  }
  expect(told).toEqual([1, 1, 2]);
});

test('the others hear of a channel that has failed five times, and when it works again', async () => {
  const [site, hook] = [new TestSite(), await startWebhook()];
  const { clock, configure, find, send, waiting } = await notifying(site);
  await configure([{ webhook: WEBHOOK }, { email: EMAIL, events: 'notify.failed' }]);
  const told = [];
  for (let tries = 1; tries <= 7; tries++) {
    if (tries === 6) site.put('hook', hook.url);
    clock.now += 5 * MINUTE;
    await find('poll.failed');
    told.push((await waiting())[1].length);
    await send();
  }
  expect(told).toEqual([0, 0, 0, 0, 0, 1, 2]);
  expect(hook.take()).toMatchObject([{ event: 'poll.failed' }]);
});

test('a flood is counted, and takes a bounded place in the ledger', async () => {
  const [site, hook] = [new TestSite(), await startWebhook()];
  site.put('hook', hook.url);
  site.put('inbox/a', envelope('x\n', { messageClass: 'TRNINFOP' }));
  await site.once();
  const { configure, find, send, waiting } = await notifying(site);
  await configure({ webhook: WEBHOOK, events: 'batch.duplicate' });
  for (const copies of [600, 50]) {
    await context.ledger.transaction(async ({ store }) => {
      for (let copy = 0; copy < copies; copy++)
        await addStep(store, { mailbox: 'TG50012', batch: 1, step: 'duplicate' });
    });
    await find();
  }
  expect((await waiting())[0]).toHaveLength(101);
  await send();
  expect(hook.take().slice(99)).toMatchObject([{ batch: 1 }, { more: 550 }]);
});
