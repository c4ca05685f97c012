import { readdirSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { cancel, replay } from '../../src/operate/commands.js';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { answers, route, visible } from '../support/routes.js';
import { TestSite, only } from '../support/site.js';
import { operate, rowsOf, take } from './reader.js';

const BANNER = { type: 'raw', dir: 'banner', name: 'LOAD.TAP', passThrough: true };
const ANALYSTS = { type: 'ndjson', dir: 'analysts' };
const bad = (id) => codBatch(id, { claimed: 5 });
const badPayload = (id) => codPayload(id, { claimed: 5 });
const unknown = (id) => envelope(codPayload(id), { messageClass: 'SAMPLEOP' });
const anyClass = (more = {}, banner = BANNER) => ({
  routes: [{ class: 'SAMPLEOP', deliver: [banner, ANALYSTS], ...more }],
});

test('good and bad batches pass in order, and a broken envelope does not', async () => {
  const site = new TestSite({ routes: [route(BANNER, ANALYSTS)] });
  const broken = codBatch(3).replace('O*N95TG50012', 'O*N95TG50013');
  site.put('inbox/a', bad(1) + codBatch(2) + broken + bad(4));
  const [loaded, log] = [[], []];
  for (let round = 0; round < 3; round++) {
    log.push(...(await site.once()));
    loaded.push(take(site, 'banner/LOAD.TAP'));
  }
  expect(loaded).toEqual([badPayload(1), codPayload(2), badPayload(4)]);
  expect(await site.states()).toEqual(['rejected', 'delivered', 'rejected', 'rejected']);
  expect([site.list('banner'), site.list('analysts')]).toEqual([[], ['CODSNDIN-2.ndjson']]);
  expect(only(log, 'batch.passed').map(({ batch }) => batch)).toEqual([1, 4]);
  expect(answers(site).sort()).toEqual(['00000001R', '00000002P', '00000003R', '00000004R']);
});

test('a rejected batch passes once, though it is sent again or replayed', async () => {
  const site = new TestSite({ routes: [route(BANNER, ANALYSTS)] });
  site.put('inbox/a', bad(1));
  await site.once();
  take(site, 'banner/LOAD.TAP');
  site.put('inbox/b', bad(1));
  const log = await site.once();
  await operate(site, replay, 1);
  log.push(...(await site.once()));
  expect([await site.states(), site.list('banner')]).toEqual([['rejected', 'rejected'], []]);
  expect(only(log, 'batch.passed')).toEqual([]);
});

test('a rejected batch that is sent again is checked again, and passes only if the first did not', async () => {
  const site = new TestSite(anyClass({ layout: 'cod/receipt' }));
  site.put('inbox/a', unknown(1) + unknown(2));
  await site.once();
  site.configure(anyClass({ layout: 'cod/send' }));
  site.put('inbox/b', unknown(1) + unknown(2));
  await site.once();
  expect(site.list('analysts')).toEqual(['SAMPLEOP-3.ndjson', 'SAMPLEOP-4.ndjson']);

  await operate(site, cancel, 2);
  expect(take(site, 'banner/LOAD.TAP')).toBe(codPayload(1));
  await site.once();
  expect(take(site, 'banner/LOAD.TAP')).toBe(codPayload(2));
  expect(await site.states()).toEqual(['rejected', 'cancelled', 'delivered', 'delivered']);
  expect((await rowsOf(site, 3))[0].reason).toBe('it got the same payload as batch 1');
});

test('a held batch does not pass again when its delivery moves, but does to one that is added', async () => {
  const site = new TestSite(anyClass());
  site.put('inbox/a', unknown(1) + unknown(2));
  await site.once();
  const moved = { ...BANNER, dir: 'moved' };
  site.configure(anyClass({}, moved));
  await site.once();
  expect(take(site, 'moved/LOAD.TAP')).toBe(codPayload(2));

  const added = { type: 'raw', dir: 'added', passThrough: true };
  site.configure(anyClass({ layout: 'cod/send', deliver: [added, moved] }));
  await site.once();
  expect([site.list('moved'), site.list('added').length]).toEqual([[], 2]);
  expect(await site.states()).toEqual(['delivered', 'delivered']);
  expect((await rowsOf(site, 1))[1].place).toBe(site.path('banner'));
});

test('a batch with no layout passes, is held, and does not pass again when it goes on', async () => {
  const site = new TestSite(anyClass());
  site.put('inbox/a', unknown(1) + unknown(2));
  await site.once();
  expect(await site.states()).toEqual(['held', 'held']);
  await operate(site, replay, 1);
  await site.once();
  expect(take(site, 'banner/LOAD.TAP')).toBe(codPayload(1));

  site.configure(anyClass({ layout: 'cod/send' }));
  await site.once();
  expect(take(site, 'banner/LOAD.TAP')).toBe(codPayload(2));
  await site.once();
  expect([await site.states(), site.list('banner')]).toEqual([['delivered', 'delivered'], []]);
  expect(site.list('analysts')).toHaveLength(2);
});

test('a batch that is already held passes once the route says so, and not before', async () => {
  const site = new TestSite(anyClass({}, { ...BANNER, passThrough: false }));
  site.put('inbox/a', unknown(1) + unknown(2));
  await site.once();
  expect(site.list('banner')).toEqual([]);
  site.configure(anyClass());
  await site.once();
  expect(take(site, 'banner/LOAD.TAP')).toBe(codPayload(1));

  site.configure({ routes: [] });
  await site.once();
  expect(visible(site, 'banner')).toEqual([]);
  site.configure(anyClass());
  await site.once();
  expect(site.list('banner').map((name) => site.read(`banner/${name}`))).toEqual([codPayload(2)]);
});

test('while a rejected batch is owed, it keeps its reason and its file, and can be cancelled', async () => {
  const routes = [route({ ...BANNER, create: false })];
  const site = new TestSite({ routes }, { retention: { archiveDays: 1 } });
  site.put('inbox/a', bad(1));
  site.put('inbox/b', bad(2));
  await site.once();
  const [{ reason }] = await site.batches();
  await site.once({ now: () => Date.now() + 5 * 86_400_000 });
  expect(reason).not.toContain('banner');
  expect((await rowsOf(site, 1))[0].reason).toContain('banner is missing');

  await operate(site, cancel, 1);
  site.configure({ routes: [route({ ...BANNER, dir: 'moved' })] });
  await site.once();
  expect(take(site, 'moved/LOAD.TAP')).toBe(badPayload(2));
  expect(await site.states()).toEqual(['cancelled', 'rejected']);
  await expect(operate(site, cancel, 2)).rejects.toThrow('gone too far');
});

test('a batch whose archived file is gone leaves the line', async () => {
  const site = new TestSite({ routes: [route({ ...BANNER, create: false })] });
  site.put('inbox/a', bad(1));
  await site.once();
  for (const day of readdirSync(site.path('data/archive')))
    rmSync(site.path('data/archive', day), { recursive: true });
  site.configure({ routes: [route(BANNER)] });
  site.put('inbox/b', bad(2));
  const log = await site.once();
  expect(only(log, 'archive.damaged')).toHaveLength(1);
  expect(take(site, 'banner/LOAD.TAP')).toBe(badPayload(2));
});

test('a check that keeps failing holds up no batch that passes through', async () => {
  const site = new TestSite({ routes: [route(BANNER, ANALYSTS)] });
  await site.once();
  const run = (sql) => new Database(site.path('data/ledger.sqlite')).exec(sql).close();
  run(`create trigger fault before update of state on batches when new.state = 'delivering'
    begin select raise(abort, 'a fault'); end`);
  site.put('inbox/a', codBatch(1));
  await site.once();
  expect([take(site, 'banner/LOAD.TAP'), await site.states()]).toEqual([
    codPayload(1),
    ['received'],
  ]);
  run('drop trigger fault');
  await site.once();
  expect([site.list('banner'), await site.states()]).toEqual([[], ['delivered']]);
});

test('a command that passes through does not wait for files that fail', async () => {
  const site = new TestSite();
  const command = ['sh', '-c', `cat "$0" >> ${site.path('loaded')}`];
  const deliver = [{ ...ANALYSTS, create: false }];
  site.configure({ routes: [route(...deliver, { type: 'command', command, passThrough: true })] });
  site.put('inbox/a', codBatch(1) + bad(2));
  await site.once();
  expect(site.read('loaded')).toBe(codPayload(1) + badPayload(2));
  expect(await site.states()).toEqual(['delivering', 'rejected']);
});
